using FairBandits.Sdk;

namespace PlantedBugs.Blind;

// Assumes that an arm's context determines those of its rivals, as when all arms show the same one. An arm that has
// left the chain at a context would then meet the same betters there for ever.
[Component("blind-e", "Runs FairBandits at each context: a beaten arm is dropped there for good.")]
public sealed record BlindEOptions : FairAlgorithmOptions
{
    public override void Assess(Problem problem, Assessment assessment) =>
        problem.Require<TabularClass>("a table");

    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : IAlgorithm
    {
        private readonly Hoeffding bound = new(problem, delta);
        private readonly ContextTable[] tables = [.. Enumerable.Range(0, problem.Arms).Select(_ => new ContextTable())];
        private readonly HashSet<Tally> dropped = [];

        public void Decide(Contexts contexts, Distribution distribution)
        {
            var (lower, upper) = Intervals(contexts);
            distribution.SetChain(lower, upper);
        }

        public void Learn(Contexts contexts, int arm, double reward)
        {
            tables[arm].Open(contexts[arm].ToArray()).Add(reward);
            var (lower, upper) = Intervals(contexts);
            double floor = Chains.Floor(lower, upper);
            for (int rival = 0; rival < tables.Length; rival++)
            {
                if (upper[rival] < floor)
                    dropped.Add(tables[rival].Open(contexts[rival].ToArray()));
            }
        }

        private (double[] Lower, double[] Upper) Intervals(Contexts contexts)
        {
            var lower = new double[tables.Length];
            var upper = new double[tables.Length];
            for (int arm = 0; arm < tables.Length; arm++)
            {
                var tally = tables[arm][contexts[arm].ToArray()];
                bool isDropped = dropped.Contains(tally);
                lower[arm] = isDropped ? double.MinValue : tally.Mean - bound.HalfWidth(tally);
                upper[arm] = isDropped ? double.MinValue : tally.Mean + bound.HalfWidth(tally);
            }

            return (lower, upper);
        }
    }
}
