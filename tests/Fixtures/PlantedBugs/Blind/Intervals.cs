using FairBandits.Sdk;

namespace PlantedBugs.Blind;

/// <summary>The rewards of one arm, or of one arm at one context, by Welford's method.</summary>
internal sealed class Tally
{
    private double squares;

    public double Count { get; private set; }

    public double Mean { get; private set; }

    public double Variance => squares / (Count - 1);

    public void Add(double reward)
    {
        double step = reward - Mean;
        Count++;
        Mean += step / Count;
        squares += step * (reward - Mean);
    }
}

/// <summary>Half-widths that hold for every arm, context and count at once, with chance 1 − δ.</summary>
internal sealed class Hoeffding(Problem problem, double delta)
{
    public const double Rounding = 1e-9;

    private readonly double reach = problem.Rewards.Scale
        * Math.Sqrt(2 * Math.Log(2.0 * problem.Arms * problem.Class.ContextCount * problem.Horizon / delta));

    public double HalfWidth(Tally tally) =>
        tally.Count == 0 ? double.PositiveInfinity : reach / Math.Sqrt(tally.Count) + Rounding;
}

/// <summary>Chains one interval for each fixed mean.</summary>
internal class MeanIntervals(Problem problem, Func<Tally, (double Centre, double HalfWidth)> interval) : IAlgorithm
{
    protected Tally[] Tallies { get; } = [.. Enumerable.Range(0, problem.Arms).Select(_ => new Tally())];

    protected double[] Lower { get; } = [.. Enumerable.Repeat(double.NegativeInfinity, problem.Arms)];

    protected double[] Upper { get; } = [.. Enumerable.Repeat(double.PositiveInfinity, problem.Arms)];

    public MeanIntervals(Problem problem, Hoeffding bound)
        : this(problem, tally => (tally.Mean, bound.HalfWidth(tally)))
    {
    }

    public virtual void Decide(Contexts contexts, Distribution distribution) => distribution.SetChain(Lower, Upper);

    public void Learn(Contexts contexts, int arm, double reward)
    {
        Tallies[arm].Add(reward);
        var (centre, halfWidth) = interval(Tallies[arm]);
        Lower[arm] = centre - halfWidth;
        Upper[arm] = centre + halfWidth;
    }
}

internal static class Chains
{
    /// <summary>The lowest end of the top chain, among the intervals that end at or below a ceiling.</summary>
    public static double Floor(double[] lower, double[] upper, double ceiling = double.PositiveInfinity)
    {
        double floor = double.NegativeInfinity;
        foreach (double end in upper)
        {
            if (end <= ceiling)
                floor = Math.Max(floor, end);
        }

        for (bool grew = true; grew;)
        {
            grew = false;
            for (int arm = 0; arm < lower.Length; arm++)
            {
                if (upper[arm] > ceiling || upper[arm] < floor || lower[arm] >= floor)
                    continue;
                floor = lower[arm];
                grew = true;
            }
        }

        return floor;
    }
}
