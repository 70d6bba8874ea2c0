namespace FairBandits.Sdk.Testing;

[Component(
    "erratic",
    "Switches at random between one arm and all arms, so that whatever watches sees fair and unfair rounds.")]
internal sealed record ErraticOptions : AlgorithmOptions
{
    public override WorldFeatures Serves => WorldFeatures.All;

    public override IAlgorithm Create(Problem problem, RandomStream random) => new Erratic(problem.Arms, random);

    private sealed class Erratic(int arms, RandomStream random) : IAlgorithm
    {
        private readonly double[] scores = new double[arms];
        private int favourite;

        public void Decide(Contexts contexts, Distribution distribution) => distribution.SetBest(scores);

        // Half of the rounds keep the last one's play, so that some are quiet.
        public void Learn(Contexts contexts, int arm, double reward)
        {
            if (random.NextInt(2) == 0)
                return;
            scores[favourite] = 0;
            favourite = random.NextInt(arms);
            scores[favourite] = random.NextInt(2);
        }
    }
}
