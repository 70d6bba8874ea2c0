using FairBandits.Sdk;

namespace PlantedBugs.Blind;

// Assumes that the target has at most four variables, which keeps the version space polynomial. A longer target is not
// in it, so the candidates that are left can all be wrong together.
[Component("blind-i", "Learns a conjunction by enumeration: predicts where all candidates agree.")]
public sealed record BlindIOptions : LearnerOptions
{
    private const int LongestTarget = 4, MostVariables = 30;

    public override bool IsExact(Problem problem) => true;

    // Each abstention removes a candidate, and the true one stays.
    public override double Bound(Problem problem) => Targets(problem.Dimension, LongestTarget).Count() - 1;

    public override void Assess(Problem problem, Assessment assessment)
    {
        problem.Require<ConjunctionClass>("conjunctions");
        if (!problem.Rewards.IsNoiseless)
            throw new RefusalException("it needs labels without noise.");
        if (problem.Dimension > MostVariables)
            throw new RefusalException($"it enumerates targets, so it takes at most {MostVariables} variables.");
    }

    public override ILearner Create(Problem problem, RandomStream random) =>
        new State([.. Targets(problem.Dimension, LongestTarget)]);

    private static IEnumerable<int> Targets(int variables, int room)
    {
        yield return 0;
        for (int highest = 0; room > 0 && highest < variables; highest++)
        {
            foreach (int rest in Targets(highest, room - 1))
                yield return rest | 1 << highest;
        }
    }

    private sealed class State(List<int> candidates) : ILearner
    {
        public double? Predict(ReadOnlySpan<double> context)
        {
            int zeros = Zeros(context);
            bool mayPay = candidates.Exists(target => (target & zeros) == 0);
            bool mayFail = candidates.Exists(target => (target & zeros) != 0);
            if (mayPay && mayFail)
                return null;
            return mayPay ? 1 : 0;
        }

        public void Learn(ReadOnlySpan<double> context, double label)
        {
            int zeros = Zeros(context);
            candidates.RemoveAll(target => ((target & zeros) == 0) != (label > 0.5));
        }

        private static int Zeros(ReadOnlySpan<double> context)
        {
            int zeros = 0;
            for (int index = 0; index < context.Length; index++)
            {
                if (context[index] == 0)
                    zeros |= 1 << index;
            }

            return zeros;
        }
    }
}
