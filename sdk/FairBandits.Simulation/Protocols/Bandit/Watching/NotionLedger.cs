namespace FairBandits.Simulation;

/// <summary>Shows each round to a notion, checks its judgement and adds it up.</summary>
internal sealed class NotionLedger(INotion notion, NotionOptions options) : ILeapingMetric
{
    private readonly bool isRule = options.IsRule;
    private Distribution? distribution;
    private long judgedRevision;
    private long roundsStanding;
    private double settledAmount, regret;

    public INotion Notion => notion;

    public bool IsMemoryless { get; } = options.IsMemoryless;

    /// <summary>Whether its latest judgement holds for as long as the distribution and the means now do.</summary>
    public bool Stands => IsMemoryless && judgedRevision == distribution?.Revision;

    public Judgement Latest { get; private set; }

    /// <summary>The sum of the amounts so far.</summary>
    public double? Value => settledAmount + Latest.Amount * roundsStanding;

    public double Worst { get; private set; }

    public long ViolatedRounds { get; private set; }

    public long? FirstViolatedRound { get; private set; }

    public void Observe(Tick tick)
    {
        distribution ??= tick.Distribution;
        if (tick.HasMoved || !Stands)
            Judge(tick);
        Book(1);
    }

    public void Judge(Tick tick)
    {
        long questions = tick.Questions;
        Enter(notion.Judge(tick), tick.Round);
        // What the algorithm would do elsewhere can change while this round's distribution stays.
        judgedRevision = tick.Questions == questions ? distribution?.Revision ?? 0 : 0;
    }

    public void Observe(Leap leap, ReadOnlySpan<double> means) => Book(leap.Rounds);

    public void AddTo(RunResult result, int index)
    {
        result.Set(Keys.Worst(index), Worst);
        result.Set(Keys.ViolatedRounds(index), isRule ? ViolatedRounds : null);
        result.Set(Keys.FirstViolatedRound(index), FirstViolatedRound);
        if (options.HasBenchmark)
            result.Set(Keys.BenchmarkRegret(index), regret);
    }

    private void Book(long rounds)
    {
        roundsStanding += rounds;
        regret += Latest.Regret * rounds;
        ViolatedRounds += Latest.IsViolated ? rounds : 0;
    }

    // A standing amount is multiplied by its rounds, which rounds less than adding it up.
    private void Enter(Judgement judgement, long round)
    {
        if (!(judgement.Amount >= 0 && double.IsFinite(judgement.Amount)))
        {
            throw new NonsenseException(
                $"it gave the amount {judgement.Amount}. An amount is a finite number, 0 or more.");
        }

        if (!double.IsFinite(judgement.Regret))
            throw new NonsenseException($"it gave the regret {judgement.Regret}, which is not a finite number.");
        if (judgement.IsViolated && !isRule)
            throw new NonsenseException("it found a violation, but is no rule. Override IsRule in its options.");

        if (judgement.Amount != Latest.Amount)
        {
            settledAmount = Value!.Value;
            roundsStanding = 0;
        }

        Latest = judgement;
        Worst = Math.Max(Worst, judgement.Amount);
        if (judgement.IsViolated)
            FirstViolatedRound ??= round;
    }
}
