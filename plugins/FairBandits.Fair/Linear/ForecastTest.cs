using System.Runtime.CompilerServices;

namespace FairBandits.Fair.Linear;

/// <summary>Says whether one arm beats another, at the share of δ that one pair gets in one round.</summary>
internal sealed class ForecastTest(Problem problem, int epochs, double delta, double tolerance)
{
    /// <summary>The share of δ that bounds the remainders. They are small, so they need little.</summary>
    public const double ShareOfRemainders = 0.02;

    private const double RoundingAllowance = 1e-9;
    private const double HalfLogTwo = 0.3466;

    private double twiceNoiseVariance;
    private double prior;
    private int priorExponent;
    private double alpha;
    private double logInverseAlpha;
    private double leastLogarithm;

    /// <summary>The most ordered pairs that must be watched in one round.</summary>
    public static double Pairs(int arms, double tolerance) =>
        Math.Max(1, tolerance > 0 ? arms * (arms - 1.0) / 2 : arms - 1 + arms / 2);

    /// <summary>Sets α and p for the epoch between these two counts of rewards.</summary>
    public void Renew(long start, long end)
    {
        // Early rounds cost more regret, so they get more of δ. Where play decides how many rewards have
        // arrived, any round may fall in any epoch.
        double horizon = problem.Horizon;
        bool hasLooseCounts = problem.MeanDelay > 0 || problem.AcceptanceCost is not null;
        double rounds = hasLooseCounts ? horizon * epochs : 2 * Math.Sqrt(horizon * end);
        logInverseAlpha = Math.Log(rounds * Pairs(problem.Arms, tolerance) / (1 - ShareOfRemainders)) - Math.Log(delta);
        alpha = Math.Exp(-logInverseAlpha);
        // The test is sharpest at a variance of 2p·ln(1/α). That is put at 4d/N, as for two arms that share all pulls.
        prior = 2.0 * problem.Dimension / (start * Math.Max(1, logInverseAlpha));
        priorExponent = Math.ILogB(prior);
        leastLogarithm = Logarithm(prior);

        double roundingScale = Rounding.ErrorPerReward(problem, start) * Math.Sqrt(start / Rounding.RidgePerReward);
        double sigma = problem.Rewards.Scale + roundingScale;
        twiceNoiseVariance = 2 * sigma * sigma;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Beats(in Forecast arm, in Forecast rival)
    {
        double lead = arm.Estimate - rival.Estimate + tolerance - arm.Remainder - rival.Remainder - RoundingAllowance;
        double total = arm.Variance + rival.Variance + prior;
        double square = lead * lead, unit = twiceNoiseVariance * total;
        // Most pairs need no logarithm.
        if (lead <= 0 || square <= unit * leastLogarithm)
            return false;
        // Each doubling of W adds at most ½ ln 2 to the logarithm.
        int doublings = Math.ILogB(total) - priorExponent + 1;
        return square > unit * (leastLogarithm + HalfLogTwo * doublings) || square > unit * Logarithm(total);
    }

    /// <summary>ln(√(W/p)/(2α) + ½).</summary>
    private double Logarithm(double total) => logInverseAlpha + Math.Log((Math.Sqrt(total / prior) + alpha) / 2);
}
