using FairBandits.Baselines;

namespace FairBandits.Tests.Logs;

/// <summary>A log in memory, with one feature at most, and the runs of algorithms over it.</summary>
internal sealed class MadeLog(int actions, bool hasFeature = false) : DecisionLog
{
    private readonly List<(int Action, double[] Chances, double Reward, double Feature)> rows = [];

    public bool HidesOtherChances { get; init; }

    public override int Count => rows.Count;

    public override (int Action, double Chance, double Reward) this[int row] =>
        (rows[row].Action, rows[row].Chances[rows[row].Action], rows[row].Reward);

    /// <summary>Bernoulli rewards under a policy that may look at each action's average so far.</summary>
    public static MadeLog Simulate(RandomStream random, double[] means, int count, Func<double[], double[]> policy)
    {
        var log = new MadeLog(means.Length);
        double[] pulls = new double[means.Length], averages = new double[means.Length];
        for (int row = 0; row < count; row++)
        {
            double[] chances = policy(averages);
            int action = Draw(random, chances);
            double reward = random.NextBernoulli(means[action]);
            averages[action] += (reward - averages[action]) / ++pulls[action];
            log.Add(action, chances, reward);
        }

        return log;
    }

    public static int Draw(RandomStream random, double[] chances)
    {
        int action = 0;
        for (double rest = random.NextDouble(); action < chances.Length - 1 && rest >= chances[action]; action++)
            rest -= chances[action];
        return action;
    }

    public MadeLog Add(int action, double[] chances, double reward, double feature = 0, int times = 1)
    {
        rows.AddRange(Enumerable.Repeat((action, chances, reward, feature), times));
        return this;
    }

    public override ReadOnlySpan<double> Chances(int row) => HidesOtherChances ? [] : rows[row].Chances;

    public override void WriteContexts(int row, Span<double> contexts) => contexts.Fill(rows[row].Feature);

    public Cell CellOf(ComponentOptions subject = null)
    {
        FunctionClass functions = hasFeature ? new UnknownClass(1, "a feature") : new ConstantClass();
        var venue = new Venue(Cast(new Placeholder()), ToWorld(actions, functions, RewardModel.Bounded), new Assessment());
        return venue.Admit(Cast(subject ?? new UniformOptions()), Count, seed: 1);

        static Actor Cast(ComponentOptions options) => new(options, new EntryInfo("x", "x", 0, new Dictionary<string, string>()), "x");
    }

    public RunResult Play(ComponentOptions subject = null, int replicate = 1)
    {
        var result = Run.For(CellOf(subject), replicate).Complete(CancellationToken.None);
        Assert.Null(result.Failure);
        return result;
    }

    private sealed record Placeholder : EnvironmentOptions
    {
        public override World Prepare(Assessment assessment) => throw new NotSupportedException();
    }
}

/// <summary>Plays the same chances in every round.</summary>
internal sealed record FixedChances(params double[] Chances) : AlgorithmOptions, IAlgorithm
{
    public override IAlgorithm Create(Problem problem, RandomStream random) => this;

    public void Decide(Contexts contexts, Distribution distribution) => distribution.SetProbabilities(Chances);

    public void Learn(Contexts contexts, int arm, double reward)
    {
    }
}
