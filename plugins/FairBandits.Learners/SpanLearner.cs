namespace FairBandits.Learners;

[Component("span", "Learns a linear function without noise exactly: predicts within the span of its labelled contexts.")]
public sealed record SpanLearnerOptions : LearnerOptions
{
    public override bool IsExact(Problem problem) => true;

    // Not d: it also abstains inside the span, where that is too thin to trust.
    public override double Bound(Problem problem)
    {
        var (rounding, longestCombination) = SpanLearner.Thresholds(problem.RequireLinear());
        return EllipticalPotential.MostAbstentions(
            problem.Dimension, _ => longestCombination * longestCombination, rounding * rounding);
    }

    public override double StateBytes(Problem problem) => sizeof(double) * (problem.Dimension + 1.0) * (problem.Dimension + 1);

    public override void Assess(Problem problem, Assessment assessment)
    {
        problem.RequireLinear();
        problem.RequireNoiseless("\"ellipsoid\"");
    }

    public override ILearner Create(Problem problem, RandomStream random) => new SpanLearner(problem.RequireLinear(), problem.Rewards);
}

/// <summary>
/// Writes x as a combination w of orthogonal mixtures of the labelled contexts (a QR factorisation, by Givens rotations),
/// and predicts the same combination of their labels. Each axis also counts as labelled 0, at the scale of rounding
/// error. So ‖w‖ is huge both outside the span and where the span is too thin to trust, and one test covers the two.
/// </summary>
internal sealed class SpanLearner : ILearner
{
    private const double MachineEpsilon = 2.220446049250313e-16;

    // Row i is row i of the triangular factor, then its label.
    private readonly double[][] rows;
    private readonly double[] remainder;
    private readonly double longestCombination;
    private readonly RewardModel rewards;

    public SpanLearner(LinearClass linear, RewardModel rewards)
    {
        (int dimension, this.rewards) = (linear.Dimension, rewards);
        (double rounding, longestCombination) = Thresholds(linear);
        (rows, remainder) = (new double[dimension][], new double[dimension + 1]);
        for (int index = 0; index < dimension; index++)
            (rows[index] = new double[dimension + 1])[index] = rounding;
    }

    /// <summary>The scale r of the axes, and the longest combination L at which it predicts.</summary>
    public static (double Rounding, double LongestCombination) Thresholds(LinearClass linear)
    {
        // Rounding errors of d terms add like a random walk.
        double rounding = MachineEpsilon * Math.Sqrt(linear.Dimension + 1);
        // A prediction is off by ‖w‖ times rounding × ‖θ‖ from the labels, and as much again from the axes.
        return (rounding, LearnerOptions.RoundingAllowance / (2 * rounding * Math.Max(1, linear.WeightNorm)));
    }

    public double? Predict(ReadOnlySpan<double> context)
    {
        Load(context, 0);
        double squares = 0;
        for (int index = 0; index < rows.Length; index++)
        {
            double[] row = rows[index];
            double coefficient = remainder[index] / row[index];
            squares += coefficient * coefficient;
            for (int column = index + 1; column < row.Length; column++)
                remainder[column] -= coefficient * row[column];
        }

        return squares <= longestCombination * longestCombination ? rewards.Clip(-remainder[^1]) : null;
    }

    public void Learn(ReadOnlySpan<double> context, double label)
    {
        Load(context, label);
        for (int index = 0; index < rows.Length; index++)
        {
            double[] row = rows[index];
            double length = Math.Sqrt(row[index] * row[index] + remainder[index] * remainder[index]), cosine = row[index] / length, sine = remainder[index] / length;
            for (int column = index; column < row.Length; column++)
                (row[column], remainder[column]) = (cosine * row[column] + sine * remainder[column], cosine * remainder[column] - sine * row[column]);
        }
    }

    private void Load(ReadOnlySpan<double> context, double label)
    {
        context.CopyTo(remainder);
        remainder[^1] = label;
    }
}
