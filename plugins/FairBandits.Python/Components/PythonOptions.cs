namespace FairBandits.Python.Components;

// The prototypes of Python components. The engine derives a type from one of them for each class that a file declares.

public record PythonAlgorithmOptions : AlgorithmOptions
{
    private readonly PythonClass source;

    internal PythonAlgorithmOptions(PythonClass source) => this.source = source;

    public override void Assess(Problem problem, Assessment assessment) => source.Assess(this, problem, assessment);

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        PythonBandit.Create(source, this, problem, random);
}

public record PythonFairAlgorithmOptions : FairAlgorithmOptions
{
    private readonly PythonClass source;

    internal PythonFairAlgorithmOptions(PythonClass source) => this.source = source;

    public override void Assess(Problem problem, Assessment assessment) => source.Assess(this, problem, assessment);

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        PythonBandit.Create(source, this, problem, random);
}

public record PythonSamplerOptions : SamplerOptions
{
    private readonly PythonClass source;

    internal PythonSamplerOptions(PythonClass source) => this.source = source;

    public override bool DrawChangesState => source.Has("choose");

    public override void Assess(Problem problem, Assessment assessment) => source.Assess(this, problem, assessment);

    public override ISampler Create(Problem problem, RandomStream random) =>
        PythonBandit.Create(source, this, problem, random);
}

public record PythonLearnerOptions : LearnerOptions
{
    // Python keeps three generators for each learner, two of them as saved states.
    private const double GeneratorBytes = 32_000;

    private readonly PythonClass source;

    internal PythonLearnerOptions(PythonClass source) => this.source = source;

    public override bool IsExact(Problem problem) => source.Ask("is_exact", this, problem) is ["true"];

    public override double Bound(Problem problem) =>
        double.Parse(source.Ask("bound", this, problem)[0], System.Globalization.CultureInfo.InvariantCulture);

    public override double StateBytes(Problem problem) => GeneratorBytes;

    public override void Assess(Problem problem, Assessment assessment) => source.Assess(this, problem, assessment);

    public override ILearner Create(Problem problem, RandomStream random) =>
        new PythonLearner(source, this, problem, random);
}

public record PythonEnvironmentOptions : EnvironmentOptions
{
    private readonly PythonClass source;

    internal PythonEnvironmentOptions(PythonClass source) => this.source = source;

    public override World Prepare(Assessment assessment)
    {
        var described = source.Ask(source.Command("world", this, problem: null).ToJsonString());
        int arms = (int)described["arms"]!;
        var functions = Problems.ReadClass(described["functions"]!);
        var rewards = Problems.ReadRewards(described["rewards"]!);
        if (functions.Dimension > 0 && !source.Has("observe"))
            throw new RefusalException("it has contexts, so it needs observe() in place of means().");
        return new World(arms, functions, rewards,
            random => new PythonEnvironment(source, this, arms, functions.Dimension, rewards, random))
        {
            ArmNames = described["armNames"].TextList(),
            Drifts = (bool)described["drifts"]!,
            Reacts = (bool)described["reacts"]!,
        };
    }
}
