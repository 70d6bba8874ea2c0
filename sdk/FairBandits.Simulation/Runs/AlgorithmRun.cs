using System.Runtime.CompilerServices;

namespace FairBandits.Simulation;

/// <summary>The state of an algorithm's run. Its loops are in TickLoop.cs, CohortLoop.cs and LeapLoop.cs.</summary>
internal sealed partial class AlgorithmRun(Cell cell, int replicate) : Run(cell, replicate)
{
    private readonly RandomStream contextStream = cell.Seeds.Contexts(replicate);
    private readonly RandomStream rewardStream = cell.Seeds.Rewards(replicate);
    private readonly RandomStream choiceStream = cell.Seeds.Choices(replicate);
    private readonly long[] pulls = new long[cell.Problem.Arms];

    // Start sets these, so that a plugin that throws or hangs while being created fails its run like any other.
    private Stage stage;
    private Distribution distribution = null!;
    private IEnvironment environment = null!;
    private IAlgorithm algorithm = null!;
    private Audit audit = null!;
    private Tick tick = null!;
    private Watchers watchers = null!;
    private Action<AlgorithmRun, long> loop = null!;

    private double[][][] reportedCurves = [];
    private long auditedRevision;
    private double totalReward;
    private Phase phase;

    private enum Phase : byte
    {
        Environment,
        Algorithm,
        Watcher,
    }

    public override Actor Acting => phase switch
    {
        Phase.Environment => Cell.Environment,
        Phase.Watcher => watchers.Acting ?? Cell.Subject,
        _ => Cell.Subject,
    };

    public override double Cost => audit?.Ledger.RegretThrough(Round) ?? 0;

    public override bool HasErred => FirstUnfairRound is not null;

    public long? FirstUnfairRound => audit?.Ledger.FirstUnfairRound;

    public Audit Audit => audit;

    public Watchers Watchers => watchers;

    /// <summary>The contexts and means of the last round played.</summary>
    public Stage Stage => stage;

    /// <summary>The distribution of the last round played.</summary>
    public Distribution Distribution => distribution;

    public ReadOnlySpan<long> Pulls => pulls;

    public override void Start()
    {
        stage = new Stage(Cell.Problem);
        distribution = stage.NewDistribution();
        environment = Keep(Cell.World.Create(Cell.Seeds.Instance(Replicate)));
        reportedCurves = [.. Cell.World.ArmValues.Select(_ => pulls.Select(_ => new double[Marks.Length]).ToArray())];

        phase = Phase.Algorithm;
        if (Cell.Subject.Options is SamplerOptions sampler)
        {
            StartSampler(Keep(sampler.Create(Cell.Problem, Cell.Seeds.Subject(Replicate))));
        }
        else
        {
            var options = (AlgorithmOptions)Cell.Subject.Options;
            StartAlgorithm(Keep(options.Create(Cell.Problem, Cell.Seeds.Subject(Replicate))));
        }

        var stated = Cell.Subject.Options is SamplerOptions ? null : distribution;
        var intervals = AlgorithmWrapper.Find<IIntervalSource>(StateOf(Cell.Subject));
        tick = new Tick(stage.Contexts, stage.Means, stated, intervals, Cell.Problem.Places)
        {
            ArmNames = Cell.Info.ArmNames,
        };

        watchers = new Watchers(Cell, Marks.Length);
        phase = Phase.Watcher;
        watchers.Start(this);
        string loopName = Cell.Problem.IsPlain ? nameof(PlayTicks) : nameof(PlayCohorts);
        loop = LoopCopies.For(loopName, environment, algorithm, watchers.Any);
        if (!Cell.Problem.IsPlain)
            StartCohorts();
        StartLeaping();
    }

    protected override void Play(long untilRound) => loop(this, untilRound);

    protected override void ReadCurves(int checkpoint)
    {
        phase = Phase.Environment;
        for (int index = 0; index < reportedCurves.Length; index++)
        {
            for (int arm = 0; arm < pulls.Length; arm++)
                reportedCurves[index][arm][checkpoint] = Watchers.Reading(environment.ArmValue(index, arm));
        }

        phase = Phase.Watcher;
        watchers.ReadCurves(checkpoint);
    }

    protected override RunResult Finish()
    {
        var ledger = audit.Ledger;
        double regret = Cost;
        ledger.Settle(Round + 1);
        double audited = audit.RoundsAudited(Round);
        return watchers.AddTo(new RunResult
        {
            Play = new PlayTotals(
                regret,
                totalReward,
                audited > 0 ? ledger.UnfairRounds : null,
                ledger.FirstUnfairRound,
                audited > 0 ? ledger.UnequalTieRounds : null,
                audit.UniformRounds(Round)),
            ArmCurves = reportedCurves,
            Arms = [.. pulls.Select((count, arm) =>
                new ArmOutcome((double)count / Round, ledger.PassedOverRounds[arm] / audited))],
        });
    }

    private void StartAlgorithm(IAlgorithm state)
    {
        algorithm = state;
        audit = stage.Attendance is { } attendance
            ? new CohortAudit(stage.Means, attendance, distribution)
            : new ExactAudit(stage.Means, distribution);
    }

    private void StartSampler(ISampler sampler)
    {
        algorithm = stage.Attendance is null
            ? new DrawnArm(sampler, choiceStream)
            : new DrawnCohort(sampler, stage, choiceStream);
        if (Cell.Info.IsUnaudited)
        {
            audit = new NoAudit(stage, distribution);
            return;
        }

        audit = new EstimatedAudit(stage, distribution, sampler, Cell.Seeds.Audit(Replicate), Cell.Problem.Horizon)
        {
            Cohorts = algorithm as DrawnCohort,
        };
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Notify(int arm, double reward, bool moved)
    {
        tick.SetPull(0, arm, reward);
        Notify(moved);
    }

    private void Notify(bool moved)
    {
        tick.Round = Round;
        tick.Regret = audit.Ledger.RegretPerRound;
        tick.IsUnfair = audit.Ledger.IsUnfair;
        tick.HasMoved = moved;
        phase = Phase.Watcher;
        watchers.Observe(tick);
    }

    /// <summary>Lets the loop play a sampler. The point mass is only its draw, which <see cref="EstimatedAudit"/> never judges.</summary>
    private sealed class DrawnArm(ISampler sampler, RandomStream random) : IAlgorithm
    {
        public void Decide(Contexts contexts, Distribution distribution) => distribution.SetArm(sampler.Draw(contexts, random));

        public void Learn(Contexts contexts, int arm, double reward) => sampler.Learn(contexts, arm, reward);
    }
}
