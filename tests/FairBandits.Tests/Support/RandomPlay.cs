namespace FairBandits.Tests.Support;

[Component("restless-quarters", "Means in quarters, so that many tie, drawn afresh in half of the rounds.")]
public sealed record RestlessQuartersOptions : EnvironmentOptions
{
    [Parameter("Arms.")]
    public int Arms { get; init; } = 4;

    public override World Prepare(Assessment assessment) =>
        new(Arms, new DriftingClass(), RewardModel.Bernoulli, _ => new State());

    private sealed class State : IEnvironment
    {
        public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
        {
            if (!double.IsNaN(means[0]) && random.NextInt(2) == 0)
                return false;
            foreach (ref double mean in means)
                mean = random.NextInt(5) / 4.0;
            return true;
        }

        public double Reward(int arm, double mean, RandomStream random) => random.NextBernoulli(mean);
    }
}

[Component("capricious", "Sets random distributions of every form, and keeps each for a while.")]
public sealed record CapriciousOptions : AlgorithmOptions
{
    public override WorldFeatures Serves => WorldFeatures.All;

    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem.Arms, random);

    private sealed class State(int arms, RandomStream random) : IAlgorithm
    {
        private readonly double[] scores = new double[arms];
        private int form;

        public void Decide(Contexts contexts, Distribution distribution)
        {
            if (form == 0)
            {
                distribution.SetBest(scores);
            }
            else if (form == 1)
            {
                distribution.SetChain(scores, [.. scores.Select((score, arm) => score + arm % 2)]);
            }
            else
            {
                double[] chances = new double[arms];
                FairBandits.Notions.ProportionalChances.Fill(chances, scores, 1, contexts);
                distribution.SetProbabilities(chances);
            }
        }

        public void Learn(Contexts contexts, int arm, double reward)
        {
            if (random.NextInt(2) == 0)
                return;
            form = random.NextInt(3);
            for (int index = 0; index < arms; index++)
                scores[index] = random.NextInt(4);
        }
    }
}

/// <summary>Shows each round to a test.</summary>
internal sealed class Onlooker(Action<Tick> look) : IMetric
{
    public double? Value => null;

    public void Observe(Tick tick) => look(tick);
}
