namespace FairBandits.Sdk;

/// <summary>Anything that an experiment's <c>algorithms</c> can list: an <see cref="AlgorithmOptions"/> or a <see cref="SamplerOptions"/>.</summary>
public abstract record BanditOptions : ComponentOptions
{
    private protected BanditOptions()
    {
    }

    /// <summary>The δ for which the algorithm claims to be δ-fair, or null if it makes no claim.</summary>
    public virtual double? ClaimedDelta => null;

    /// <summary>
    /// The richer worlds that it is written for, its claim included. It is refused cohorts and absent arms unless they
    /// are listed here. Under any other feature that is not listed it runs, but its claim is withdrawn.
    /// </summary>
    public virtual WorldFeatures Serves => WorldFeatures.None;

    /// <summary>What the proof of its claim takes for granted, beside <see cref="Serves"/>.</summary>
    public virtual IReadOnlyList<Assumption> Assumes => [];

    /// <summary>The names of what its <see cref="IReporter"/> state reports: a column and a curve for each.</summary>
    public virtual IReadOnlyList<string> Reports => [];

    /// <summary>Looks at a problem before anything runs.</summary>
    /// <exception cref="RefusalException">The algorithm cannot serve the problem.</exception>
    public virtual void Assess(Problem problem, Assessment assessment)
    {
    }
}

/// <summary>An algorithm that states its distribution over arms, and so is audited exactly.</summary>
public abstract record AlgorithmOptions : BanditOptions
{
    /// <summary>Makes the state of one run, which may draw from <paramref name="random"/> now and while learning.</summary>
    public abstract IAlgorithm Create(Problem problem, RandomStream random);
}

/// <summary>An algorithm that claims to be δ-fair.</summary>
public abstract record FairAlgorithmOptions : AlgorithmOptions
{
    /// <summary>The largest chance that a run has any unfair round.</summary>
    [Parameter("The largest chance that a run has any unfair round.", Above = 0, Below = 1)]
    public double Delta { get; init; } = 0.05;

    /// <inheritdoc/>
    public sealed override double? ClaimedDelta => Delta;
}

/// <summary>An algorithm that can only draw an arm, such as Thompson sampling. Its audit is estimated.</summary>
public abstract record SamplerOptions : BanditOptions
{
    /// <summary>
    /// Whether drawing an arm may change its state, as borrowed code often does. It is then asked once a round and no
    /// more, so its regret is measured and its fairness is not audited.
    /// </summary>
    public virtual bool DrawChangesState => false;

    /// <summary>Makes the state of one run, which may draw from <paramref name="random"/> now and while learning.</summary>
    public abstract ISampler Create(Problem problem, RandomStream random);
}
