namespace FairBandits.Learners;

[Component("enumeration", "Learns a finite class without noise exactly: predicts when all functions that fit agree.")]
public sealed record EnumerationOptions : LearnerOptions
{
    public override bool IsExact(Problem problem) => true;

    public override double Bound(Problem problem) => FunctionsOf(problem).Count - 1;

    public override double StateBytes(Problem problem) => 8.0 * FunctionsOf(problem).Count;

    public override void Assess(Problem problem, Assessment assessment)
    {
        assessment.Derive("functions", FunctionsOf(problem).Count);
        problem.RequireNoiseless("\"tabular\"");
    }

    public override ILearner Create(Problem problem, RandomStream random) => new Enumeration([.. FunctionsOf(problem)]);

    private static IReadOnlyList<MeanFunction> FunctionsOf(Problem problem) =>
        problem.Class.Enumerate() is { Count: > 0 } functions
            ? functions
            : throw new RefusalException(
                $"it needs a list of all functions, and these {problem.Class.Description} have none. "
                + $"Give \"listed-contexts\" its \"candidates\", or use {problem.Suited()}.");
}

internal sealed class Enumeration(List<MeanFunction> survivors) : ILearner
{
    private const double Tolerance = LearnerOptions.RoundingAllowance / 2;

    public double? Predict(ReadOnlySpan<double> context)
    {
        double lowest = double.PositiveInfinity, highest = double.NegativeInfinity;
        foreach (var function in survivors)
        {
            double mean = function(context);
            lowest = Math.Min(lowest, mean);
            highest = Math.Max(highest, mean);
            if (!(highest - lowest <= 2 * Tolerance))
                return null;
        }

        return survivors.Count > 0 ? (lowest + highest) / 2 : null;
    }

    public void Learn(ReadOnlySpan<double> context, double label)
    {
        int kept = 0;
        for (int index = 0; index < survivors.Count; index++)
        {
            if (Math.Abs(survivors[index](context) - label) <= Tolerance)
                survivors[kept++] = survivors[index];
        }

        survivors.RemoveRange(kept, survivors.Count - kept);
    }
}
