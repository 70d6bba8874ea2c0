namespace FairBandits.Simulation;

/// <summary>A run of an algorithm, or of the log's own policy, over a log.</summary>
internal sealed class LogRun(Cell cell, int replicate) : Run(cell, replicate)
{
    protected override Loop CreateLoop()
    {
        var problem = Cell.Problem;
        var random = Cell.Seeds.Subject(Replicate);
        var algorithm = Cell.Subject.Options switch
        {
            LoggedPolicy => null,
            SamplerOptions sampler => new SampledPlay(
                Create(Cell.Subject, () => sampler.Create(problem, random)), problem, Cell.Seeds.Choices(Replicate)),
            var stated => Create(Cell.Subject, () => ((AlgorithmOptions)stated).Create(problem, random)),
        };
        return new LogLoop(Cell, algorithm, Cell.Seeds.Audit(Replicate));
    }
}

/// <summary>Stands for whatever made a log's decisions. Its chances are read from the log.</summary>
[Component(Name, "The policy that made a log's decisions.")]
internal sealed record LoggedPolicy : AlgorithmOptions
{
    public const string Name = "logged";

    public override IAlgorithm Create(Problem problem, RandomStream random) => throw new NotSupportedException();
}
