namespace FairBandits.Sdk.Testing;

[Component(
    "wanderer", "Leaps, and turns to other arms after ever longer stays, so that a metric sees leaps of all kinds.")]
internal sealed record WandererOptions : AlgorithmOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new Wanderer(problem.Arms, random);

    private sealed class Wanderer(int arms, RandomStream random) : ILeapingAlgorithm
    {
        private readonly double[] scores = new double[arms];
        private long rounds;
        private long nextTurn = 100;

        public void Decide(Contexts contexts, Distribution distribution) => distribution.SetBest(scores);

        public void Learn(Contexts contexts, int arm, double reward)
        {
            if (++rounds < nextTurn)
                return;
            nextTurn *= 2;
            foreach (ref double score in scores.AsSpan())
                score = random.NextInt(2);
        }

        public bool CanLeap(Leap leap) => rounds + leap.Rounds < nextTurn;

        public void Learn(Leap leap) => rounds += leap.Rounds;
    }
}
