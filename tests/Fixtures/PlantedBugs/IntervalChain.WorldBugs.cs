using FairBandits.Sdk;

namespace PlantedBugs;

/// <summary>Divides by the pulls made, so a reward that is still on its way counts as 0.</summary>
[Component("chain-j", "Chains confidence intervals for fixed means.")]
public sealed record PendingAsZero : IntervalChainOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : IntervalChain(problem, delta), IRoundAware
    {
        private readonly double[] made = new double[problem.Arms];

        public void EndRound(ReadOnlySpan<int> pulled)
        {
            foreach (int arm in pulled)
                made[arm]++;
        }

        protected override double MeanAfter(int arm, double reward) =>
            Add(arm, reward) / Math.Max(made[arm], Pulls[arm]);
    }
}

/// <summary>When the whole top chain is absent, plays the highest upper end among the arms present.</summary>
[Component("chain-k", "Chains confidence intervals for fixed means.")]
public sealed record GreedyStandIn : IntervalChainOptions
{
    public override WorldFeatures Serves => WorldFeatures.AbsentArms | WorldFeatures.Delays;

    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : IntervalChain(problem, delta)
    {
        private readonly int[] members = new int[problem.Arms];

        public override void Decide(Contexts contexts, Distribution distribution)
        {
            int present = 0;
            foreach (int arm in members.AsSpan(0, Chain.Find(Lower, Upper, members)))
            {
                if (contexts.IsPresent(arm))
                    members[present++] = arm;
            }

            if (present > 0)
                distribution.SetUniform(members.AsSpan(0, present));
            else
                distribution.SetBest(Upper);
        }
    }
}

/// <summary>Gives the places that the top chain leaves over to the highest upper ends.</summary>
[Component("chain-l", "Chains confidence intervals for fixed means.")]
public sealed record GreedySparePlaces : IntervalChainOptions
{
    public override WorldFeatures Serves => WorldFeatures.Cohorts | WorldFeatures.Delays;

    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : IntervalChain(problem, delta)
    {
        private readonly int[] members = new int[problem.Arms];

        public override void Decide(Contexts contexts, Distribution distribution)
        {
            if (Chain.Find(Lower, Upper, members) < contexts.Places)
                distribution.SetBest(Upper);
            else
                base.Decide(contexts, distribution);
        }
    }
}

/// <summary>Lists every world as served, drift included.</summary>
[Component("chain-m", "Chains confidence intervals for fixed means.")]
public sealed record ServesAll : IntervalChainOptions
{
    public override WorldFeatures Serves => WorldFeatures.All;
}

/// <summary>Sizes an interval by at least an even share of all pulls, as if every arm came equally often.</summary>
[Component("chain-o", "Chains confidence intervals for fixed means.")]
public sealed record EvenShareOfPulls : IntervalChainOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : IntervalChain(problem, delta)
    {
        private double total;

        protected override double MeanAfter(int arm, double reward)
        {
            total++;
            return base.MeanAfter(arm, reward);
        }

        protected override double Scale(int arm) =>
            base.Scale(arm) * Math.Sqrt(Pulls[arm] / Math.Max(Pulls[arm], Math.Floor(total / Pulls.Length)));
    }
}

/// <summary>Has one slot for an arm's reward of the round, so of two that arrive together it sums only one.</summary>
[Component("chain-p", "Chains confidence intervals for fixed means.")]
public sealed record OneSlotForArrivals : IntervalChainOptions
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : IntervalChain(problem, delta), IRoundAware
    {
        private readonly double[] arrived = new double[problem.Arms];

        public void EndRound(ReadOnlySpan<int> pulled)
        {
            for (int arm = 0; arm < arrived.Length; arm++)
                Add(arm, arrived[arm]);
            Array.Clear(arrived);
        }

        protected override double MeanAfter(int arm, double reward)
        {
            arrived[arm] = reward;
            return (Add(arm, 0) + arrived[arm]) / Pulls[arm];
        }
    }
}
