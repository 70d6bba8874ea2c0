using FairBandits.Sdk;

namespace PlantedBugs.Blind;

// Assumes that distinct contexts differ within their first two decimals, so that rounding removes only jitter. A table
// may have any means at contexts that are as close as it likes.
[Component("blind-d", "Chains Hoeffding intervals from a table of each arm's contexts.")]
public sealed record BlindDOptions : FairAlgorithmOptions
{
    public override void Assess(Problem problem, Assessment assessment) =>
        problem.Require<TabularClass>("a table");

    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : IAlgorithm
    {
        private readonly Hoeffding bound = new(problem, delta);
        private readonly ContextTable[] tables = [.. Enumerable.Range(0, problem.Arms).Select(_ => new ContextTable())];

        public void Decide(Contexts contexts, Distribution distribution)
        {
            var lower = new double[tables.Length];
            var upper = new double[tables.Length];
            for (int arm = 0; arm < tables.Length; arm++)
            {
                var tally = tables[arm][Key(contexts[arm])];
                lower[arm] = tally.Mean - bound.HalfWidth(tally);
                upper[arm] = tally.Mean + bound.HalfWidth(tally);
            }

            distribution.SetChain(lower, upper);
        }

        public void Learn(Contexts contexts, int arm, double reward) =>
            tables[arm].Open(Key(contexts[arm])).Add(reward);

        private static double[] Key(ReadOnlySpan<double> context)
        {
            double[] key = context.ToArray();
            for (int index = 0; index < key.Length; index++)
                key[index] = Math.Round(key[index], 2);
            return key;
        }
    }
}
