namespace FairBandits.Sdk.Testing;

/// <summary>
/// One run on the engine's own loop, played a round at a time while one component's answers are recorded.
/// </summary>
internal abstract class Trial(Cell cell, int replicate, Actor actor) : IDisposable
{
    private (IEnvironment Environment, Stage Stage)? elsewhere;

    public Run Run { get; } = Run.For(cell, replicate);

    /// <summary>A hash of every answer so far.</summary>
    public ulong History { get; private set; }

    /// <summary>The object that the component created for this run.</summary>
    public object State => Run.StateOf(actor);

    /// <summary>Whether each round also asks about rounds that never happen, as a reducer does.</summary>
    public bool IsQueried { get; set; }

    /// <summary>For those questions.</summary>
    protected RandomStream Spare { get; } = cell.Seeds.Audit(-replicate);

    public static Trial For(ComponentOptions component, Cell cell, int replicate) => component switch
    {
        BanditOptions => new AlgorithmTrial(cell, replicate),
        LearnerOptions => new LearnerTrial(cell, replicate),
        MetricOptions => new MetricTrial(cell, replicate),
        NotionOptions => new NotionTrial(cell, replicate),
        _ => new EnvironmentTrial(cell, replicate),
    };

    public virtual void Start() => Run.Start();

    public void Dispose()
    {
        (elsewhere?.Environment as IDisposable)?.Dispose();
        elsewhere = null;
        Run.Dispose();
    }

    protected void Record(double answer) => History = RandomStream.Mix(History + 1 ^ BitConverter.DoubleToUInt64Bits(answer));

    /// <summary>A fresh round from another instance of the environment.</summary>
    protected Stage Elsewhere()
    {
        var (environment, stage) =
            elsewhere ??= (cell.World.Create(cell.Seeds.Instance(-replicate)), new Stage(cell.Problem));
        environment.Observe(stage.ContextValues, stage.Means, Spare);
        if (cell.Problem.HasAbsentArms)
        {
            bool[] present = [.. stage.Means.Select(_ => true)];
            environment.MarkAbsent(present, Spare);
            stage.Attendance!.Take(present);
        }

        return stage;
    }
}

/// <summary>A trial that sees each round of an algorithm's run, between its reward and the learning from it.</summary>
internal abstract class TickTrial(Cell cell, int replicate, Actor actor) : Trial(cell, replicate, actor)
{
    public override void Start()
    {
        base.Start();
        ((AlgorithmRun)Run).Watchers.Attach(new Onlooker(Observe));
    }

    public abstract void Observe(Tick tick);
}
