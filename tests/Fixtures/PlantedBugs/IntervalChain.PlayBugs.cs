using FairBandits.Sdk;

namespace PlantedBugs;

/// <summary>Settles on the first arm that is shown to be nearly perfect.</summary>
[Component("chain-g", "Chains confidence intervals for fixed means.")]
public sealed record CommitNearOne : IntervalChainOptions
{
    public override WorldFeatures Serves => WorldFeatures.None;

    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : IntervalChain(problem, delta)
    {
        private readonly double nearlyPerfect = 0.98 * problem.Rewards.Highest;

        public override void Decide(Contexts contexts, Distribution distribution)
        {
            int arm = Lower.AsSpan().IndexOf(Lower.Max());
            if (Lower[arm] > nearlyPerfect)
                distribution.SetArm(arm);
            else
                base.Decide(contexts, distribution);
        }
    }
}

/// <summary>Grows the chain in one pass over the arms, and so misses links through later arms.</summary>
[Component("chain-h", "Chains confidence intervals for fixed means.")]
public sealed record OnePassChain : IntervalChainOptions
{
    public override WorldFeatures Serves => WorldFeatures.None;

    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : IntervalChain(problem, delta)
    {
        private readonly int[] members = new int[problem.Arms];

        public override void Decide(Contexts contexts, Distribution distribution)
        {
            double floor = Lower[Upper.AsSpan().IndexOf(Upper.Max())];
            int count = 0;
            for (int arm = 0; arm < members.Length; arm++)
            {
                if (Upper[arm] < floor)
                    continue;
                members[count++] = arm;
                floor = Math.Min(floor, Lower[arm]);
            }

            distribution.SetUniform(members.AsSpan(0, count));
        }
    }
}

/// <summary>Holds the chain in the bits of one word, so arm 65 shares a bit with arm 1.</summary>
[Component("chain-i", "Chains confidence intervals for fixed means.")]
public sealed record ChainInOneWord : IntervalChainOptions
{
    public override WorldFeatures Serves => WorldFeatures.None;

    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : IntervalChain(problem, delta)
    {
        private readonly int[] members = new int[problem.Arms];

        public override void Decide(Contexts contexts, Distribution distribution)
        {
            ulong chain = 0;
            foreach (int arm in members.AsSpan(0, Chain.Find(Lower, Upper, members)))
                chain |= 1UL << arm;

            int count = 0;
            for (int arm = 0; arm < members.Length; arm++)
            {
                if ((chain & (1UL << arm)) != 0)
                    members[count++] = arm;
            }

            distribution.SetUniform(members.AsSpan(0, count));
        }
    }
}

/// <summary>Starts the search for the highest upper end at 0, so the first arm leads if all ends are below 0.</summary>
[Component("chain-n", "Chains confidence intervals for fixed means.")]
public sealed record MaximumFromZero : IntervalChainOptions
{
    public override WorldFeatures Serves => WorldFeatures.None;

    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(problem, Delta);

    private sealed class State(Problem problem, double delta) : IntervalChain(problem, delta)
    {
        private readonly int[] members = new int[problem.Arms];

        public override void Decide(Contexts contexts, Distribution distribution)
        {
            int leader = Leader();
            var (floor, ceiling) = (Lower[leader], Upper[leader]);
            int count = 0;
            for (int before = -1; count > before;)
            {
                (before, count) = (count, 0);
                for (int arm = 0; arm < members.Length; arm++)
                {
                    if (Upper[arm] < floor || Lower[arm] > ceiling)
                        continue;
                    members[count++] = arm;
                    (floor, ceiling) = (Math.Min(floor, Lower[arm]), Math.Max(ceiling, Upper[arm]));
                }
            }

            distribution.SetUniform(members.AsSpan(0, count));
        }

        private int Leader()
        {
            var (leader, highest) = (0, 0.0);
            for (int arm = 0; arm < members.Length; arm++)
            {
                if (Upper[arm] > highest)
                    (leader, highest) = (arm, Upper[arm]);
            }

            return leader;
        }
    }
}
