using FairBandits.Sdk;

namespace PlantedBugs;

[Component("conjunctions-sound", "Predicts where all conjunctions that fit its labels agree.")]
public record ConjunctionsOptions : LearnerOptions
{
    public override bool IsExact(Problem problem) => true;

    public override double Bound(Problem problem) => Math.Pow(2, problem.Dimension) - 1;

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (problem.Class is not ConjunctionClass { Dimension: <= 64 })
            throw new RefusalException("it needs conjunctions of at most 64 variables.");
    }

    public override ILearner Create(Problem problem, RandomStream random) => new Conjunctions();
}

/// <summary>The rule of the learner conjunction. A context is held as the set of its variables that are 0.</summary>
internal class Conjunctions : ILearner
{
    private readonly List<ulong> negatives = [];
    private ulong candidates = ulong.MaxValue;

    public double? Predict(ReadOnlySpan<double> context)
    {
        ulong zeros = Zeros(context) & candidates;
        if (zeros == 0)
            return 1;
        foreach (ulong negative in negatives)
        {
            if ((negative & candidates & ~zeros) == 0)
                return 0;
        }

        return null;
    }

    public void Learn(ReadOnlySpan<double> context, double label)
    {
        if (label == 1)
            candidates &= ~Zeros(context);
        else
            negatives.Add(Zeros(context));
    }

    protected virtual ulong Bit(int variable) => 1UL << variable;

    private ulong Zeros(ReadOnlySpan<double> context)
    {
        ulong zeros = 0;
        for (int variable = 0; variable < context.Length; variable++)
            zeros |= context[variable] == 0 ? Bit(variable) : 0;
        return zeros;
    }
}

/// <summary>Promises a bound that random contexts keep to, but that not every sequence does.</summary>
[Component("conjunctions-a", "Predicts where all conjunctions that fit its labels agree.")]
public sealed record CubicBound : ConjunctionsOptions
{
    public override double Bound(Problem problem) => Math.Pow(problem.Dimension, 3);
}

/// <summary>Shifts a 32-bit 1, so variable 33 shares a bit with variable 1.</summary>
[Component("conjunctions-b", "Predicts where all conjunctions that fit its labels agree.")]
public sealed record NarrowShift : ConjunctionsOptions
{
    public override ILearner Create(Problem problem, RandomStream random) => new State();

    private sealed class State : Conjunctions
    {
        protected override ulong Bit(int variable) => 1U << variable;
    }
}

/// <summary>Has room for 1,024 contexts labelled 0, and drops any more without a word.</summary>
[Component("conjunctions-c", "Predicts where all conjunctions that fit its labels agree.")]
public sealed record FullListOfNegatives : ConjunctionsOptions
{
    public override ILearner Create(Problem problem, RandomStream random) => new State(base.Create(problem, random));

    private sealed class State(ILearner conjunctions) : ILearner
    {
        private const int Capacity = 1024;

        private long negatives;

        public double? Predict(ReadOnlySpan<double> context) => conjunctions.Predict(context);

        public void Learn(ReadOnlySpan<double> context, double label)
        {
            if (label == 1 || ++negatives <= Capacity)
                conjunctions.Learn(context, label);
        }
    }
}
