using System.Runtime.InteropServices;

namespace FairBandits.Learners;

[Component("tabular", "Learns any function on finitely many contexts: a coin learner for each, with δ split among them.")]
public sealed record TabularOptions : LearnerOptions
{
    public override double Bound(Problem problem) => problem.Class.ContextCount * LabelsForOneContext(problem);

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (!double.IsFinite(problem.Class.ContextCount))
            throw new RefusalException($"it keeps a table of all contexts, and these {problem.Class.Description} have too many to count. Use {problem.Suited()}.");
        this.RequireInexact();
    }

    public override ILearner Create(Problem problem, RandomStream random)
    {
        double labels = LabelsForOneContext(problem);
        return new Tabular(problem.Dimension, labels, Tally.LargestPlainLabel(problem.Rewards, Epsilon, labels));
    }

    private double LabelsForOneContext(Problem problem) => Tally.LabelsNeeded(problem.Rewards, Epsilon, Delta, problem.Class.ContextCount);
}

internal sealed class Tabular(int dimension, double labelsNeeded, double largestPlainLabel) : ILearner
{
    private readonly Dictionary<ulong[], Tally>.AlternateLookup<ReadOnlySpan<ulong>> tallies =
        new Dictionary<ulong[], Tally>(new WordsComparer()).GetAlternateLookup<ReadOnlySpan<ulong>>();
    private readonly ulong[] key = new ulong[dimension];

    public double? Predict(ReadOnlySpan<double> context) => tallies.TryGetValue(KeyOf(context), out var tally) ? tally.Average(labelsNeeded) : null;

    public void Learn(ReadOnlySpan<double> context, double label) =>
        CollectionsMarshal.GetValueRefOrAddDefault(tallies, KeyOf(context), out _).Add(label, largestPlainLabel);

    private ReadOnlySpan<ulong> KeyOf(ReadOnlySpan<double> context)
    {
        // Adding zero turns −0 into 0, so that the two are one context.
        for (int index = 0; index < key.Length; index++)
            key[index] = BitConverter.DoubleToUInt64Bits(context[index] + 0.0);
        return key;
    }
}
