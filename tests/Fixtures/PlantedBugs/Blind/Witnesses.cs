using FairBandits.Sdk;

namespace PlantedBugs.Blind;

[Component("rare-payoff", "Two arms with the mean 0.02: one always pays that, and the other rarely pays 1.")]
public sealed record RarePayoffOptions : EnvironmentOptions
{
    public override World Prepare(Assessment assessment) =>
        new(2, new ConstantClass(), RewardModel.Bounded, _ => new State());

    private sealed class State : IEnvironment
    {
        public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
        {
            means.Fill(0.02);
            return true;
        }

        public double Reward(int arm, double mean, RandomStream random) => arm == 0 ? mean : random.NextBernoulli(mean);
    }
}

[Component("late-failures", "Two fair coins. The first arm's failures are known late, and the second's successes.")]
public sealed record LateFailuresOptions : EnvironmentOptions
{
    private const int Lateness = 200;

    // The manual asks for Reacts beside a delay that depends on its reward.
    public override World Prepare(Assessment assessment) =>
        new(2, new ConstantClass(), RewardModel.Bernoulli, _ => new State())
        {
            MeanDelay = Lateness / 2.0,
            Reacts = true,
        };

    private sealed class State : IEnvironment
    {
        private double lastReward;

        public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
        {
            means.Fill(0.5);
            return true;
        }

        public double Reward(int arm, double mean, RandomStream random) => lastReward = random.NextBernoulli(mean);

        public long Delay(int arm, RandomStream random) => lastReward == arm ? Lateness : 0;
    }
}
