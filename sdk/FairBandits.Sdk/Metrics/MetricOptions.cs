namespace FairBandits.Sdk;

/// <summary>A metric: folds the ticks of an algorithm's run into a column of <c>runs.csv</c> and a curve.</summary>
public abstract record MetricOptions : ComponentOptions
{
    /// <summary>
    /// Whether it can measure cohorts and absent arms. It is refused in such a world unless it says so here.
    /// </summary>
    public virtual WorldFeatures Serves => WorldFeatures.None;

    /// <summary>Looks at a problem before anything runs.</summary>
    /// <exception cref="RefusalException">The metric cannot serve the problem.</exception>
    public virtual void Assess(Problem problem, Assessment assessment)
    {
    }

    /// <summary>Makes the state of one run.</summary>
    public abstract IMetric Create(Problem problem);
}

/// <summary>The state of a metric in one run.</summary>
public interface IMetric
{
    /// <summary>The value so far, read at each checkpoint and at the end; null where it is undefined.</summary>
    double? Value { get; }

    /// <summary>Sees a round after its reward is drawn and before the algorithm learns from it.</summary>
    void Observe(Tick tick);
}
