namespace FairBandits.Tests.Meetings;

/// <summary>Components that take corners of the contracts which no stock one does.</summary>
public static class MeetingFixtures
{
    [Component("turning", "Offers leaps, but declares that its means change, which they do.")]
    public sealed record TurningOptions : EnvironmentOptions
    {
        [Parameter("Whether it declares reaction in place of drift.")]
        public bool Reacts { get; init; }

        public override World Prepare(Assessment assessment) =>
            new(3, new TabularClass(0, 1), RewardModel.Bernoulli, _ => new Turning()) { Drifts = !Reacts, Reacts = Reacts };

        private sealed class Turning : ILeapingEnvironment
        {
            private long rewards;

            public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
            {
                means.Fill(0.2);
                means[(int)(rewards / 50 % 3)] = 0.8;
                return true;
            }

            public double Reward(int arm, double mean, RandomStream random)
            {
                rewards++;
                return random.NextBernoulli(mean);
            }
        }
    }

    [Component("gossiping", "Adds a signal to another environment: the number of arms pulled.",
        Example = """{ "environment": { "type": "stochastic", "means": [0.9, 0.5] } }""")]
    public sealed record GossipingOptions : EnvironmentWrapperOptions
    {
        protected override World Wrap(World inner, Assessment assessment) =>
            inner with { SendsSignals = true, Create = random => new Gossiping(inner, random) };

        private sealed class Gossiping(World world, RandomStream instance) : EnvironmentWrapper(world, instance)
        {
            public override object Signal(Tick tick) => tick.Pulled.Length;
        }
    }

    [Component("reversed-merit", "Gives each arm of another environment the merit 1 less its mean.",
        Example = """{ "environment": { "type": "stochastic", "means": [0.9, 0.5] } }""")]
    public sealed record ReversedMeritOptions : EnvironmentWrapperOptions
    {
        protected override World Wrap(World inner, Assessment assessment) =>
            inner with { HasMerit = true, Create = random => new Reversed(inner, random) };

        private sealed class Reversed(World world, RandomStream instance) : EnvironmentWrapper(world, instance)
        {
            private readonly double[] seen = new double[world.Arms];

            public override bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
            {
                bool changed = base.Observe(contexts, means, random);
                means.CopyTo(seen);
                return changed;
            }

            public override void Merit(Span<double> merits)
            {
                for (int arm = 0; arm < merits.Length; arm++)
                    merits[arm] = 1 - seen[arm];
            }
        }
    }

    [Component("shifts", "Plays each arm in turn for a hundred rounds, and leaps within those.")]
    public sealed record ShiftsOptions : AlgorithmOptions
    {
        public override IAlgorithm Create(Problem problem, RandomStream random) => new Shifts();

        private sealed class Shifts : ILeapingAlgorithm
        {
            private const int Length = 100;
            private long played;

            public void Decide(Contexts contexts, Distribution distribution) =>
                distribution.SetArm((int)(played / Length % contexts.Arms));

            public void Learn(Contexts contexts, int arm, double reward) => played++;

            public bool CanLeap(Leap leap) => played % Length + leap.Rounds < Length;

            public void Learn(Leap leap) => played += leap.Rounds;
        }
    }

    /// <summary>Changes nothing, but requires each reward to come with its own round as that was seen.</summary>
    public sealed record WitnessOptions : AlgorithmWrapperOptions
    {
        public override IAlgorithm Create(Problem problem, RandomStream random) =>
            new Witness(Algorithm.Create(problem, random));

        private sealed class Witness(IAlgorithm inner) : AlgorithmWrapper(inner)
        {
            private readonly HashSet<string> seen = [];

            public override void Learn(Feedback feedback)
            {
                seen.Add(Describe(feedback.Contexts));
                foreach (var arrival in feedback.Arrivals)
                {
                    Assert.Contains(Describe(arrival.Contexts), seen);
                    Assert.True(arrival.Contexts.IsPresent(arrival.Arm));
                }

                base.Learn(feedback);
            }

            private static string Describe(Contexts round) => $"{round.Places} for " + string.Join(
                ';', round.Present.ToArray().Select(arm => $"{arm}: {string.Join(' ', round[arm].ToArray())}"));
        }
    }

    [Component("on-and-off", "Plays evenly and its first arm by turns of 100 rounds, and leaps within each.")]
    public sealed record OnAndOff : AlgorithmOptions
    {
        private const int Turn = 100;

        public override IAlgorithm Create(Problem problem, RandomStream random) => new State();

        private sealed class State : ILeapingAlgorithm
        {
            private long played;

            public void Decide(Contexts contexts, Distribution distribution)
            {
                if (played / Turn % 2 == 0)
                    distribution.SetUniform();
                else
                    distribution.SetArm(0);
            }

            public bool CanLeap(Leap leap) => played % Turn + leap.Rounds <= Turn;

            public void Learn(Leap leap) => played += leap.Rounds;

            public void Learn(Contexts contexts, int arm, double reward) => played++;
        }
    }
}
