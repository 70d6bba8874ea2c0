namespace FairBandits.Sdk;

/// <summary>One round as a metric sees it. The object is reused, so copy what you keep.</summary>
public sealed class Tick
{
    private readonly double[] means;

    internal Tick(Contexts contexts, double[] means, Distribution? distribution, IIntervalSource? intervals) =>
        (Contexts, this.means, Distribution, Intervals) = (contexts, means, distribution, intervals);

    /// <summary>The round, from 1.</summary>
    public long Round { get; internal set; }

    /// <summary>The arms' contexts.</summary>
    public Contexts Contexts { get; }

    /// <summary>The arms' true means.</summary>
    public ReadOnlySpan<double> Means => means;

    /// <summary>What the algorithm decided, to be read only; null if it is sampling-only.</summary>
    public Distribution? Distribution { get; }

    /// <summary>The intervals behind the decision, if the algorithm shows them.</summary>
    public IIntervalSource? Intervals { get; }

    /// <summary>The arm pulled, from 0.</summary>
    public int Arm { get; internal set; }

    /// <summary>Its reward.</summary>
    public double Reward { get; internal set; }

    /// <summary>This round's regret.</summary>
    public double Regret { get; internal set; }

    /// <summary>Whether the audit found this round unfair.</summary>
    public bool IsUnfair { get; internal set; }

    /// <summary>Whether the environment said that it changed something.</summary>
    internal bool HasMoved { get; set; }
}
