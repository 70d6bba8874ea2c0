namespace FairBandits.Sdk;

[Component("erratic", "The play that `check` shows to metrics and notions: fair and unfair, quick to change and slow.")]
internal sealed record ErraticOptions : AlgorithmOptions
{
    public override WorldFeatures Serves =>
        WorldFeatures.All | WorldFeatures.Merit | WorldFeatures.Acceptance | WorldFeatures.FullInformation;

    public override IAlgorithm Create(Problem problem, RandomStream random) => new Erratic(problem.Arms, random);

    private sealed class Erratic(int arms, RandomStream random) : ILeapingAlgorithm
    {
        private readonly double[] scores = new double[arms];
        private long rewards;
        private long nextTurn = 1;

        public void Decide(Contexts contexts, Distribution distribution) => distribution.SetBest(scores);

        public void Learn(Contexts contexts, int arm, double reward)
        {
            if (++rewards < nextTurn)
                return;
            nextTurn += random.Chance(0.01) ? 1 + rewards / 4 : 1 + random.NextInt(3);
            int levels = random.Chance(0.3) ? arms : 1 + random.NextInt(2);
            foreach (ref double score in scores.AsSpan())
                score = random.NextInt(levels);
        }

        public bool CanLeap(Leap leap) => rewards + leap.Rounds < nextTurn;

        public void Learn(Leap leap) => rewards += leap.Rounds;
    }
}
