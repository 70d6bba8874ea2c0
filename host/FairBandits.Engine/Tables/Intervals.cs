using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace FairBandits.Engine.Tables;

/// <summary>95% intervals. Their quantiles are found by search and recur along a curve, so they are remembered.</summary>
internal sealed class Intervals
{
    private const double Tail = 0.025;
    private const double TailTolerance = 1e-6;
    private const int MostRemembered = 4096;

    private readonly Dictionary<int, double> studentQuantiles = [];
    private readonly Dictionary<(int, int), Share> shares = [];

    /// <summary>The Clopper–Pearson interval.</summary>
    public Share ShareOf(int count, int total)
    {
        if (shares.TryGetValue((count, total), out var known))
            return known;
        if (shares.Count == MostRemembered)
            shares.Clear();
        double lower = LowerEnd(count, total);
        double upper = 1 - LowerEnd(total - count, total);
        if (count > 0)
            lower = Refine(lower, share => Binomial.UpperTail(count, total, share));
        if (count < total)
            upper = Refine(upper, share => 1 - Binomial.UpperTail(count + 1, total, share));
        return shares[(count, total)] = new Share(count, total, lower, upper);
    }

    /// <summary>Half the width of Student's interval; null for a single run.</summary>
    public double? HalfWidth(Estimate estimate)
    {
        if (estimate.StandardError is not { } error)
            return null;
        int freedom = estimate.Count - 1;
        if (!studentQuantiles.TryGetValue(freedom, out double quantile))
        {
            // t²/(ν + t²) has the distribution Beta(½, ν/2).
            double share = BetaQuantile(0.5, freedom / 2.0, 1 - 2 * Tail);
            studentQuantiles[freedom] = quantile = Math.Sqrt(freedom * share / (1 - share));
        }

        return quantile * error;
    }

    // The beta function loses digits as runs grow.
    // An end that is right as it stands keeps the digits that were published.
    private static double Refine(double end, Func<double, double> tailAt) =>
        Math.Abs(tailAt(end) - Tail) <= TailTolerance
            ? end
            : Bisect(tailAt);

    private static double Bisect(Func<double, double> tailAt)
    {
        bool rises = tailAt(1) > Tail;
        double low = 0;
        double high = 1;
        for (double middle = 0.5; low < middle && middle < high; middle = (low + high) / 2)
        {
            if (tailAt(middle) < Tail == rises)
                low = middle;
            else
                high = middle;
        }

        return high;
    }

    private static double LowerEnd(int count, int total) =>
        count == 0 ? 0 : count == total ? Math.Pow(Tail, 1.0 / total) : BetaQuantile(count, total - count + 1, Tail);

    // Searching in the logarithm keeps the relative precision of the tiny quantiles that millions of runs give.
    private static double BetaQuantile(double alpha, double beta, double probability) =>
        Math.Exp(Brent.FindRoot(log => SpecialFunctions.BetaRegularized(alpha, beta, Math.Exp(log)) - probability, -40, 0, 1e-7, 500));
}
