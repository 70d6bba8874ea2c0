namespace FairBandits.Sdk;

/// <summary>A notion of fairness: judges each round from the true means, the distribution and the pulls.</summary>
public abstract record NotionOptions : ComponentOptions
{
    /// <summary>
    /// Whether a round can violate it. Any notion has an amount; only a rule has a verdict, and can be claimed.
    /// </summary>
    public virtual bool IsRule => false;

    /// <summary>
    /// Whether it reads <see cref="Tick.Distribution"/>. If so, a sampling-only algorithm gets only an estimate of a
    /// memoryless notion, and no value of another.
    /// </summary>
    public virtual bool NeedsDistribution => true;

    /// <summary>
    /// Whether a judgement follows from the round's contexts, means and distribution alone. The engine then skips the
    /// rounds in which none of them changed.
    /// </summary>
    public virtual bool IsMemoryless => false;

    /// <summary>Whether its judgements have a <see cref="Judgement.Regret"/>.</summary>
    public virtual bool HasBenchmark => false;

    /// <summary>
    /// Whether it can judge cohorts and absent arms. It is refused in such a world unless it says so here.
    /// </summary>
    public virtual WorldFeatures Serves => WorldFeatures.None;

    /// <summary>Looks at a problem before anything runs.</summary>
    /// <exception cref="RefusalException">The notion cannot judge the problem.</exception>
    public virtual void Assess(Problem problem, Assessment assessment)
    {
    }

    /// <summary>Makes the state of one run.</summary>
    public abstract INotion Create(Problem problem);
}

/// <summary>The state of a notion in one run.</summary>
public interface INotion
{
    /// <summary>Judges a round, after its reward is drawn.</summary>
    Judgement Judge(Tick tick);

    /// <summary>Says in a sentence, for replay, what was wrong with the round just judged. Changes no state.</summary>
    string? Explain(Tick tick) => null;
}

/// <summary>What a notion makes of one round.</summary>
/// <param name="Amount">How far the round is from perfect, which is 0. It is finite and never negative.</param>
/// <param name="IsViolated">A rule's verdict.</param>
public readonly record struct Judgement(double Amount, bool IsViolated = false)
{
    /// <summary>The reward expected of the best policy that keeps the notion, less that of this round's.</summary>
    public double Regret { get; init; }
}
