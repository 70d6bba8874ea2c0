// A plugin on the contracts that version 1.1 added: notions, claims, values for each arm, richer worlds, leaps and disposal.
using FairBandits.Sdk;
using Microsoft.Extensions.DependencyInjection;

public sealed class ReleasedPlugin : IPlugin
{
    public void Register(IServiceCollection services) => services
        .AddComponent<Market>()
        .AddComponent<Floor>()
        .AddComponent<Generous>()
        .AddComponent<Panel>()
        .AddComponent<Lottery>()
        .AddComponent<Idle>()
        .AddComponent<LongestWait>()
        .AddComponent<CellCount>();
}

[Component("market", "Two places, a last arm that is often absent, late rewards, and arms that tire when pulled.")]
public sealed record Market : EnvironmentOptions
{
    public override World Prepare(Assessment assessment) => new(4, new DriftingClass(), RewardModel.Bernoulli, _ => new State())
    {
        Places = 2,
        HasAbsentArms = true,
        MeanDelay = 2,
        Reacts = true,
        ArmValues = ["energy"],
    };

    private sealed class State : IEnvironment
    {
        private readonly double[] energy = [1, 0.75, 0.5, 0.25];

        public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
        {
            energy.CopyTo(means);
            return true;
        }

        public double Reward(int arm, double mean, RandomStream random)
        {
            energy[arm] *= 0.999;
            return random.NextBernoulli(mean);
        }

        public void MarkAbsent(Span<bool> present, RandomStream random) => present[3] = random.NextInt(2) == 0;

        public long Delay(int arm, RandomStream random) => random.NextInt(5);

        public double? ArmValue(int index, int arm) => energy[arm];
    }
}

[Component("floor", "A rule: every arm present has at least this chance.")]
public sealed record Floor : NotionOptions, INotion
{
    [Parameter("The least chance.", Min = 0, Max = 1)]
    public double Chance { get; init; } = 0.1;

    public override bool IsRule => true;

    public override bool IsMemoryless => true;

    public override WorldFeatures Serves => WorldFeatures.All;

    public override INotion Create(Problem problem) => this;

    public Judgement Judge(Tick tick)
    {
        double shortfall = 0;
        foreach (int arm in tick.Contexts.Present)
            shortfall = Math.Max(shortfall, Chance - tick.Distribution![arm]);
        return new Judgement(shortfall, shortfall > 0);
    }

    public string Explain(Tick tick) => $"{tick.NameOf(0)} may have had less than {Chance}.";
}

[Component("generous", "Plays evenly, leaps, and claims the floor.")]
public sealed record Generous : AlgorithmOptions, ILeapingAlgorithm
{
    public override WorldFeatures Serves => WorldFeatures.All;

    public override void Assess(Problem problem, Assessment assessment) => assessment.Claim(0, new Floor { Chance = 0.2 });

    public override IAlgorithm Create(Problem problem, RandomStream random) => this;

    public void Decide(Contexts contexts, Distribution distribution) => distribution.SetUniform();

    public bool CanLeap(Leap leap) => true;

    public void Learn(Leap leap)
    {
    }

    public void Learn(Contexts contexts, int arm, double reward)
    {
    }
}

[Component("panel", "Chains the predictions of a learner for each arm, and claims merit by name.")]
public sealed record Panel : AlgorithmOptions
{
    [Parameter("The learner.")]
    public required LearnerOptions Learner { get; init; }

    public override WorldFeatures Serves => WorldFeatures.FixedFunctions;

    public override void Assess(Problem problem, Assessment assessment)
    {
        assessment.Claim(0.5, "merit", ("tolerance", 0.25));
        if (problem.Reacts)
            assessment.WithdrawClaim("it expects no reaction.");
    }

    public override IAlgorithm Create(Problem problem, RandomStream random) =>
        new State(new StateArray<ILearner>(problem.Arms, _ => Learner.Create(problem, random)));

    private sealed class State(StateArray<ILearner> learners) : IAlgorithm, IDisposable
    {
        private readonly double[] lower = new double[learners.Length], upper = new double[learners.Length];

        public void Decide(Contexts contexts, Distribution distribution)
        {
            foreach (int arm in contexts.Present)
                (lower[arm], upper[arm]) = learners[arm].Predict(contexts[arm]) is { } mean ? (mean - 0.1, mean + 0.1) : (0, 1);
            distribution.SetChain(lower, upper);
        }

        public void Learn(Contexts contexts, int arm, double reward)
        {
            if (learners[arm].Predict(contexts[arm]) is null)
                learners[arm].Learn(contexts[arm], reward);
        }

        public void Dispose() => learners.Dispose();
    }
}

[Component("lottery", "Draws a score for each arm.")]
public sealed record Lottery : SamplerOptions, ISampler
{
    public override WorldFeatures Serves => WorldFeatures.All;

    public override ISampler Create(Problem problem, RandomStream random) => this;

    public int Draw(Contexts contexts, RandomStream random) => random.NextInt(contexts.Arms);

    public void DrawCohort(Contexts contexts, RandomStream random, Distribution drawn)
    {
        double[] scores = new double[contexts.Arms];
        random.Fill(scores);
        drawn.SetBest(scores);
    }

    public void Learn(Contexts contexts, int arm, double reward)
    {
    }
}

[Component("idle", "Fails when round 7 ends, in worlds that tell it so.")]
public sealed record Idle : AlgorithmOptions
{
    public override WorldFeatures Serves => WorldFeatures.All;

    public override IAlgorithm Create(Problem problem, RandomStream random) => new State();

    private sealed class State : IAlgorithm, IRoundAware
    {
        private int rounds;

        public void Decide(Contexts contexts, Distribution distribution) => distribution.SetUniform();

        public void Learn(Contexts contexts, int arm, double reward)
        {
        }

        public void EndRound(ReadOnlySpan<int> pulled)
        {
            if (++rounds == 7)
                throw new InvalidOperationException("Enough.");
        }
    }
}

[Component("longest-wait", "For each arm, the most rounds between two pulls.")]
public sealed record LongestWait : ArmMetricOptions
{
    public override WorldFeatures Serves => WorldFeatures.All;

    public override IArmMetric Create(Problem problem) => new State(problem.Arms);

    private sealed class State(int arms) : IArmMetric
    {
        private readonly long[] last = new long[arms], longest = new long[arms];

        public double? ValueOf(int arm) => last[arm] == 0 ? null : longest[arm];

        public void Observe(Tick tick)
        {
            foreach (int arm in tick.Pulled)
            {
                longest[arm] = Math.Max(longest[arm], tick.Round - last[arm]);
                last[arm] = tick.Round;
            }
        }
    }
}

[Component("cell-count", "Counts cells, runs, notions and the curves of arms.")]
public sealed record CellCount : ReportOptions
{
    public override string Write(Results results)
    {
        string path = Path.Combine(results.Directory, "count.txt");
        int notions = results.Cells.Sum(cell => cell.Summary.Notions?.Count ?? 0);
        int curves = results.Cells.SelectMany(cell => cell.Arms).Sum(arm => arm.Curves.Count);
        File.WriteAllText(path, $"{results.Cells.Count} cells, {results.Runs.Count()} runs, {notions} notions, {curves} curves of arms");
        return path;
    }
}
