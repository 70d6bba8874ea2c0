namespace FairBandits.Sdk;

/// <summary>One round as a metric or notion sees it. The object is reused, so copy what you keep.</summary>
public sealed class Tick
{
    private readonly double[] means;
    private readonly int[] pulled;
    private readonly double[] rewards;
    private (double[] Values, Contexts Contexts, Distribution Answer)? question;

    internal Tick(
        Contexts contexts, double[] means, Distribution? distribution, IIntervalSource? intervals, int places = 1)
    {
        Contexts = contexts;
        Distribution = distribution;
        Intervals = intervals;
        this.means = means;
        pulled = new int[places];
        rewards = new double[places];
    }

    /// <summary>The round, from 1.</summary>
    public long Round { get; internal set; }

    /// <summary>The arms' contexts, and who is present.</summary>
    public Contexts Contexts { get; }

    /// <summary>The arms' true means.</summary>
    public ReadOnlySpan<double> Means => means;

    /// <summary>What fairness is judged on: the arms' true means, unless the world has a merit of its own.</summary>
    public ReadOnlySpan<double> Merits => MeritValues ?? means;

    /// <summary>What the algorithm decided, to be read only; null if it is sampling-only.</summary>
    public Distribution? Distribution { get; private set; }

    /// <summary>The intervals behind the decision, if the algorithm shows them.</summary>
    public IIntervalSource? Intervals { get; }

    /// <summary>The arm pulled, from 0. With cohorts or absent arms, read <see cref="Pulled"/> instead.</summary>
    public int Arm => pulled[0];

    /// <summary>Its reward.</summary>
    public double Reward => rewards[0];

    /// <summary>All the arms pulled: several in a cohort, and none if nobody is present.</summary>
    public ReadOnlySpan<int> Pulled => new(pulled, 0, PullCount);

    /// <summary>Their rewards, whenever the algorithm may get to see them.</summary>
    public ReadOnlySpan<double> Rewards => new(rewards, 0, PullCount);

    /// <summary>This round's regret.</summary>
    public double Regret { get; internal set; }

    /// <summary>Whether the audit found this round unfair.</summary>
    public bool IsUnfair { get; internal set; }

    /// <summary>Whether the environment said that it changed something.</summary>
    internal bool HasMoved { get; set; }

    internal int PullCount { get; set; } = 1;

    internal IReadOnlyList<string>? ArmNames { get; init; }

    internal double[]? MeritValues { get; init; }

    internal IEnvironment? Environment { get; init; }

    internal IAlgorithm? Algorithm { get; init; }

    /// <summary>For replay, once the round is over: what the arms that were not pulled revealed.</summary>
    internal double[]? Revealed { get; set; }

    /// <summary>For replay, once the round is over.</summary>
    internal object? Signal { get; set; }

    /// <summary>How often the algorithm has been asked about other contexts.</summary>
    internal long Questions { get; private set; }

    /// <summary>The position of the value that an arm's applicant has of one of <see cref="Problem.Attributes"/>.</summary>
    public int Attribute(int index, int arm) => Environment!.Attribute(index, arm);

    /// <summary>An arm's true mean at any context; null if the environment does not say.</summary>
    public double? MeanAt(int arm, ReadOnlySpan<double> context) => Environment?.MeanAt(arm, context);

    /// <summary>What the algorithm would have decided in this round, had the arms shown other contexts.</summary>
    /// <returns>A distribution to be read only, and only until the next call.</returns>
    /// <exception cref="InvalidOperationException">The algorithm is sampling-only.</exception>
    public Distribution Ask(Contexts contexts)
    {
        if (Distribution is null || Algorithm is null)
            throw new InvalidOperationException("A sampling-only algorithm has no distribution to ask for.");
        if (contexts.Arms != Contexts.Arms || contexts.Dimension != Contexts.Dimension)
            throw new ArgumentException("The contexts asked about must have the shape of a round's.", nameof(contexts));

        var (values, asked, answer) = question ??= NewQuestion();
        contexts.Values.CopyTo(values);
        Questions++;
        answer.For(asked);
        if (asked.Places == 0)
            return answer;
        try
        {
            Algorithm.Decide(asked, answer);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new InvalidOperationException(
                $"Asked about other contexts, the algorithm failed: {error.Message}", error);
        }

        if (answer.Support.IsEmpty && asked.Attendance.Cost is null)
            throw new InvalidOperationException("Asked about other contexts, the algorithm set no distribution.");
        return answer;
    }

    /// <summary>An arm as a sentence should name it: <c>arm 3</c>, or its name in quotation marks.</summary>
    public string NameOf(int arm) => ArmNames is null ? $"arm {arm + 1}" : $"\"{ArmNames[arm]}\"";

    /// <summary>This round as it would be shown for a sampling-only algorithm.</summary>
    internal Tick WithoutDistribution() => With(null);

    internal Tick With(Distribution? distribution)
    {
        var copy = (Tick)MemberwiseClone();
        copy.Distribution = distribution;
        return copy;
    }

    internal void SetPull(int place, int arm, double reward)
    {
        pulled[place] = arm;
        rewards[place] = reward;
    }

    private (double[], Contexts, Distribution) NewQuestion()
    {
        double[] values = new double[Contexts.Values.Length];
        var asked = new Contexts(values, Contexts.Arms)
        {
            Attendance = Contexts.Attendance,
            IsPlain = Contexts.IsPlain,
        };
        return (values, asked, new Distribution(Contexts.Arms));
    }
}
