using System.Runtime.CompilerServices;

namespace FairBandits.Simulation;

/// <summary>What every loop of an algorithm's run is made from.</summary>
internal sealed record BanditParts(
    Run Run,
    Stage Stage,
    Distribution Distribution,
    RandomStream Choices,
    IEnvironment Environment,
    IAlgorithm Algorithm,
    Audit Audit,
    Watchers Watchers);

/// <summary>All of an algorithm's run but its loop, which is one of the three beside this file.</summary>
internal abstract class BanditLoop(BanditParts parts) : Loop(parts.Run.Cell)
{
    // Fields, since a loop reads them in every round.
    private protected readonly Stage stage = parts.Stage;
    private protected readonly Distribution distribution = parts.Distribution;
    private protected readonly IEnvironment environment = parts.Environment;
    private protected readonly IAlgorithm algorithm = parts.Algorithm;
    private protected readonly Audit audit = parts.Audit;
    private protected readonly Watchers watchers = parts.Watchers;
    private protected readonly RandomStream choiceStream = parts.Choices;
    private protected readonly RandomStream contextStream = parts.Run.Cell.Seeds.Contexts(parts.Run.Replicate);
    private protected readonly RandomStream rewardStream = parts.Run.Cell.Seeds.Rewards(parts.Run.Replicate);
    private protected readonly long[] pulls = new long[parts.Stage.Means.Length];
    private protected readonly Tick tick = NewTick(parts);
    private protected long auditedRevision;
    private protected double totalReward;
    private protected Phase phase;

    private protected enum Phase : byte
    {
        Environment,
        Algorithm,
        Watcher,
    }

    public BanditParts Parts => parts;

    public ReadOnlySpan<long> Pulls => pulls;

    public override Actor Acting => phase switch
    {
        Phase.Environment => Cell.Environment,
        Phase.Watcher => watchers.Acting ?? Cell.Subject,
        _ => Cell.Subject,
    };

    public override bool HasErred => audit.Ledger.FirstUnfairRound is not null;

    public override double CostThrough(long round) => audit.Regrets.RegretThrough(round);

    public override Scene PlayScene() => Camera.Film(this);

    public override void ReadCurves(int checkpoint)
    {
        phase = Phase.Watcher;
        watchers.ReadCurves(checkpoint);
    }

    public override void Finish(RunResult result)
    {
        var ledger = audit.Ledger;
        ledger.Settle(Round + 1);
        double audited = audit.RoundsAudited(Round);
        result.Set(Keys.Reward, totalReward);
        result.Set(Keys.UnfairRounds, audited > 0 ? ledger.UnfairRounds : null);
        result.Set(Keys.FirstUnfairRound, ledger.FirstUnfairRound);
        result.Set(Keys.UnequalTieRounds, audited > 0 ? ledger.UnequalTieRounds : null);
        result.Set(Keys.UniformRounds, audit.UniformRounds(Round));
        result.Values[Keys.PullShare] = Array.ConvertAll(pulls, count => (double)count / Round);
        result.Values[Keys.PassedOverShare] = Array.ConvertAll(ledger.PassedOverRounds, count => count / audited);
        watchers.AddTo(result);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private protected void Notify(int arm, double reward, bool moved)
    {
        tick.SetPull(0, arm, reward);
        Notify(moved);
    }

    private protected void Notify(bool moved)
    {
        tick.Round = Round;
        tick.Regret = audit.Regrets.RegretPerRound;
        tick.IsUnfair = audit.Ledger.IsUnfair;
        tick.HasMoved = moved;
        phase = Phase.Watcher;
        watchers.Observe(tick);
    }

    private static Tick NewTick(BanditParts parts)
    {
        var cell = parts.Run.Cell;
        var stated = parts.Algorithm is SampledPlay ? null : parts.Distribution;
        object subject = parts.Run.StateOf(cell.Subject);
        var intervals = AlgorithmWrapper.Find<IIntervalSource>(subject);
        return new Tick(parts.Stage.Contexts, parts.Stage.Means, stated, intervals, cell.Problem.MostPulls)
        {
            ArmNames = cell.Info.ArmNames,
            MeritValues = parts.Stage.Merits,
            Environment = parts.Environment,
            Algorithm = subject as IAlgorithm,
        };
    }
}
