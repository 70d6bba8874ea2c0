namespace FairBandits.Notions;

[Component("exposure-ucb",
    "Plays in proportion to optimistic merit, exp(c·mean). It aims at exposure, not at the paper's rule.")]
public sealed record ExposureUcbOptions : AlgorithmOptions
{
    [Parameter("How sharply merit rises with the mean.", Min = 0, Max = 500)]
    public double C { get; init; } = 4;

    [Parameter("The chance allowed for a mean to leave its interval.", Above = 0, Below = 1)]
    public double Delta { get; init; } = 0.05;

    public override WorldFeatures Serves => WorldFeatures.FixedFunctions | WorldFeatures.FullInformation;

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (!problem.Rewards.IsBounded)
            throw new RefusalException("its intervals need rewards in [0,1], and these are unbounded.");
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        new ExposureUcb(problem.Arms, C, Math.Log(2.0 * problem.Horizon * problem.Arms) - Math.Log(Delta));
}

/// <summary>
/// After Wang, Bai, Sun and Joachims (2021): of all the means that the intervals allow, take those under which
/// proportional play earns most, and play in proportion to them.
/// </summary>
internal sealed class ExposureUcb(int arms, double c, double evidence) : IAlgorithm, IIntervalSource
{
    private readonly double[] pulls = new double[arms], sums = new double[arms];
    private readonly End[] lower = [.. Enumerable.Repeat(new End(0, Math.Exp(-c)), arms)];
    private readonly End[] upper = [.. Enumerable.Repeat(new End(1, 1), arms)];
    private readonly double[] corner = new double[arms], chances = new double[arms];

    public void Decide(Contexts contexts, Distribution distribution)
    {
        // The value rises with every move, so the search ends; asking for a rise also ends it under rounding.
        double value = double.NegativeInfinity;
        while (MoveToBestCorner(contexts.Present, value) is var next && next > value)
            value = next;
        ProportionalChances.Fill(chances, corner, c, contexts);
        distribution.SetProbabilities(chances);
    }

    public void Learn(Contexts contexts, int arm, double reward)
    {
        double average = (sums[arm] += reward) / ++pulls[arm];
        double radius = Math.Sqrt(evidence / (2 * pulls[arm]));
        lower[arm] = EndAt(Math.Max(0, average - radius));
        upper[arm] = EndAt(Math.Min(1, average + radius));
    }

    public (double Lower, double Upper) Interval(int arm, ReadOnlySpan<double> context) =>
        (lower[arm].Mean, upper[arm].Mean);

    /// <returns>What proportional play would earn there.</returns>
    private double MoveToBestCorner(ReadOnlySpan<int> present, double value)
    {
        double earned = 0, merit = 0;
        foreach (int arm in present)
        {
            var end = lower[arm].GainOver(value) > upper[arm].GainOver(value) ? lower[arm] : upper[arm];
            corner[arm] = end.Mean;
            earned += end.Merit * end.Mean;
            merit += end.Merit;
        }

        return earned / merit;
    }

    private End EndAt(double mean) => new(mean, Math.Exp(c * (mean - 1)));

    private readonly record struct End(double Mean, double Merit)
    {
        public double GainOver(double value) => Merit * (Mean - value);
    }
}
