using FairBandits.Logistic.Fitting;

namespace FairBandits.Logistic.Evidence;

/// <summary>
/// Divides a run into stages, each eight times as long as the one before. A stage has its own share of δ and its own
/// bets, which are sized to give the narrowest sets while it lasts.
/// </summary>
internal sealed class Stages
{
    private const double Ratio = 8;
    // Little can be told from fewer rewards than this for each weight, so no stage ends sooner.
    private const int LeastRewardsPerWeight = 16;

    private readonly double[] ends;

    public Stages(Problem problem)
    {
        double shortest = (double)LeastRewardsPerWeight * problem.Models() * problem.Dimension;
        List<double> falling = [problem.MostRewards()];
        while (falling[^1] / Ratio >= shortest)
            falling.Add(falling[^1] / Ratio);
        falling.Reverse();
        ends = [.. falling];
    }

    public int Count => ends.Length;

    /// <summary>The stage after this many rewards. The last has no end.</summary>
    public int After(long rewards)
    {
        int stage = 0;
        while (stage < Count - 1 && ends[stage] <= rewards)
            stage++;
        return stage;
    }

    /// <summary>The stage's share of δ. The shares sum to 1, and later stages get more.</summary>
    public double Share(int stage)
    {
        double fromLast = Count - stage;
        return (Count + 1.0) / Count / (fromLast * (fromLast + 1));
    }

    /// <summary>
    /// The stake w of a stage's bets around this count of rewards. It is ½ when the stage begins, and less before,
    /// while the forecasts are poor.
    /// </summary>
    public double Stake(int stage, double rewards) => rewards / (rewards + ends[stage] / Ratio);
}
