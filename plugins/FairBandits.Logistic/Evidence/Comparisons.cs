using System.Runtime.CompilerServices;
using FairBandits.Logistic.Fitting;

namespace FairBandits.Logistic.Evidence;

/// <summary>Which of a round's applicants are surely better than which.</summary>
/// <param name="sets">A set for each arm, or one that all share.</param>
/// <param name="arms">The number of arms.</param>
/// <param name="dimension">The length of a context.</param>
internal sealed class Comparisons(ConfidenceSet[] sets, int arms, int dimension)
{
    // Scores that are closer than the margin, or both further out than this, can have the same mean as doubles.
    private const double Margin = 1e-6, Saturation = 20;

    private readonly Applicant[] applicants = new Applicant[arms];
    private readonly bool isShared = sets.Length == 1;
    private readonly int stride = Bowl.ProjectionLength(dimension);
    private readonly double[] projections = new double[arms * Bowl.ProjectionLength(dimension)];

    /// <summary>A bound on the sum of two models' log wealth against their true weights.</summary>
    public double PairLevel { get; set; }

    public ConfidenceSet SetOf(int arm) => sets[isShared ? 0 : arm];

    public double Score(int arm) => applicants[arm].Score;

    public double Upper(int arm) => applicants[arm].Score + applicants[arm].Width;

    public void Observe(Contexts contexts)
    {
        foreach (int arm in contexts.Present)
        {
            var set = SetOf(arm);
            var (score, variance) = set.Bowl.Project(contexts[arm], projections.AsSpan(arm * stride));
            applicants[arm] = new(score, variance, set.Radius * Math.Sqrt(variance), set.Slack);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Beats(int arm, int other)
    {
        ref readonly Applicant high = ref applicants[arm], low = ref applicants[other];
        double gap = high.Score - low.Score - Margin;
        double squaredBound = isShared
            ? SharedBound(arm, other)
            : 2 * (PairLevel + high.Slack + low.Slack) * (high.Variance + low.Variance);
        bool isApart = gap > high.Width + low.Width | (gap > 0 & gap * gap > squaredBound);
        return isApart & low.Score + low.Width < Saturation & high.Score - high.Width > -Saturation;
    }

    // Under one model, the error that two similar applicants have in common cancels.
    private double SharedBound(int arm, int other)
    {
        var first = projections.AsSpan(arm * stride, dimension);
        var second = projections.AsSpan(other * stride, dimension);
        double variance = 0;
        for (int index = 0; index < first.Length; index++)
            variance += (first[index] - second[index]) * (first[index] - second[index]);
        return sets[0].Radius * sets[0].Radius * variance;
    }

    private readonly record struct Applicant(double Score, double Variance, double Width, double Slack);
}
