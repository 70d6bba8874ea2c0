using System.Runtime.InteropServices;
using FairBandits.Sdk;

namespace PlantedBugs;

/// <summary>The rule of tabular.</summary>
[Component("averages-sound", "Averages the labels of each context.")]
public record AveragesOptions : LearnerOptions
{
    public override double Bound(Problem problem) => problem.Class.ContextCount * LabelsNeeded(problem);

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (double.IsInfinity(problem.Class.ContextCount) || Epsilon == 0)
            throw new RefusalException("it needs finitely many contexts, and an \"epsilon\" above 0.");
    }

    public override ILearner Create(Problem problem, RandomStream random) => new Averages(LabelsNeeded(problem));

    protected virtual double Evidence(double contexts) => Math.Log(2 * contexts / Delta);

    protected virtual double LabelsNeeded(Problem problem) => Math.Max(
        1, Math.Ceiling(2 * Math.Pow(problem.Rewards.Scale / Epsilon, 2) * Evidence(problem.Class.ContextCount)));
}

internal sealed class Averages(double labelsNeeded) : ILearner
{
    private readonly Dictionary<string, (double Labels, double Mean)> tallies = [];

    public double? Predict(ReadOnlySpan<double> context) =>
        tallies.TryGetValue(Key(context), out var tally) && tally.Labels >= labelsNeeded ? tally.Mean : null;

    public void Learn(ReadOnlySpan<double> context, double label)
    {
        string key = Key(context);
        var (labels, mean) = tallies.GetValueOrDefault(key);
        tallies[key] = (labels + 1, mean + (label - mean) / (labels + 1));
    }

    public static string Key(ReadOnlySpan<double> context) => new(MemoryMarshal.Cast<double, char>(context));
}

/// <summary>Takes the logarithm to base 10.</summary>
[Component("averages-a", "Averages the labels of each context.")]
public sealed record DecimalLogarithm : AveragesOptions
{
    protected override double Evidence(double contexts) => Math.Log10(2 * contexts / Delta);
}

/// <summary>Gives every context the whole of δ.</summary>
[Component("averages-b", "Averages the labels of each context.")]
public sealed record NoUnionOverContexts : AveragesOptions
{
    protected override double Evidence(double contexts) => base.Evidence(1);
}

/// <summary>Caps the labels at a number that seemed ample.</summary>
[Component("averages-c", "Averages the labels of each context.")]
public sealed record CappedLabels : AveragesOptions
{
    protected override double LabelsNeeded(Problem problem) => Math.Min(base.LabelsNeeded(problem), 10_000);
}

/// <summary>Rounds a context to two decimals to make its key, so close contexts share one average.</summary>
[Component("averages-d", "Averages the labels of each context.")]
public sealed record RoundedKeys : AveragesOptions
{
    public override ILearner Create(Problem problem, RandomStream random) => new State(base.Create(problem, random));

    private sealed class State(ILearner averages) : ILearner
    {
        public double? Predict(ReadOnlySpan<double> context) => averages.Predict(Rounded(context));

        public void Learn(ReadOnlySpan<double> context, double label) => averages.Learn(Rounded(context), label);

        private static double[] Rounded(ReadOnlySpan<double> context) =>
            Array.ConvertAll(context.ToArray(), coordinate => Math.Round(coordinate, 2));
    }
}

/// <summary>Rounds up the total of its bound, though it rounds up the labels of each context.</summary>
[Component("averages-e", "Averages the labels of each context.")]
public sealed record CeilingOfTotal : AveragesOptions
{
    public override double Bound(Problem problem)
    {
        double contexts = problem.Class.ContextCount;
        double labels = 2 * Math.Pow(problem.Rewards.Scale / Epsilon, 2) * Evidence(contexts);
        return Math.Ceiling(contexts * Math.Max(1, labels));
    }
}
