// A plugin on the contracts that version 1.2 added: wrappers, feedback, people, merit, signals, questions and logs.
using FairBandits.Sdk;
using Microsoft.Extensions.DependencyInjection;

public sealed class ReleasedPlugin : IPlugin
{
    public void Register(IServiceCollection services) => services
        .AddComponent<Panel>()
        .AddComponent<Archive>()
        .AddComponent<Listener>()
        .AddComponent<Quitter>()
        .AddComponent<Mirror>()
        .AddComponent<WorstRound>()
        .AddComponent<CellCount>();
}

[Component("panel", "Reverses the merits of another environment, gives its arms a side, and signals each round's number.")]
public sealed record Panel : EnvironmentWrapperOptions
{
    protected override World Wrap(World inner, Assessment assessment) => inner with
    {
        HasMerit = true,
        SendsSignals = true,
        Attributes = [new AttributeInfo("side", ["left", "right"])],
        Create = random => new State(inner, random),
    };

    private sealed class State(World world, RandomStream instance) : EnvironmentWrapper(world, instance)
    {
        public override void Merit(Span<double> merits)
        {
            for (int arm = 0; arm < merits.Length; arm++)
                merits[arm] = (arm + 1.0) / merits.Length;
        }

        public override int Attribute(int index, int arm) => arm % 2;

        public override object? Signal(Tick tick) => tick.Round;
    }
}

[Component("archive", "A log in which three actions take turns.")]
public sealed record Archive : EnvironmentOptions
{
    public override World Prepare(Assessment assessment) => new Log().ToWorld(3, new ConstantClass(), RewardModel.Bernoulli);

    private sealed class Log : DecisionLog
    {
        public override int Count => 300;

        public override (int Action, double Chance, double Reward) this[int row] =>
            (row % 3, 1 / 3.0, row % 7 < 2 * (row % 3) ? 1 : 0);

        public override void WriteContexts(int row, Span<double> contexts)
        {
        }
    }
}

[Component("listener", "Plays another algorithm, and reports how many rewards and signals it has heard.")]
public sealed record Listener : AlgorithmWrapperOptions
{
    public override IReadOnlyList<string> Reports => ["heard"];

    public override IAlgorithm Create(Problem problem, RandomStream random) => new State(Algorithm.Create(problem, random));

    private sealed class State(IAlgorithm inner) : AlgorithmWrapper(inner), IReporter
    {
        private int heard;

        public override void Learn(Feedback feedback)
        {
            base.Learn(feedback);
            heard += feedback.Arrivals.Length + (feedback.Signal is null ? 0 : 1);
        }

        public double? Report(int index) => heard;
    }
}

[Component("quitter", "Fails in a round without a reward.")]
public sealed record Quitter : AlgorithmOptions, IFeedbackAlgorithm
{
    public override WorldFeatures Serves => WorldFeatures.All | WorldFeatures.Merit | WorldFeatures.FullInformation;

    public override IAlgorithm Create(Problem problem, RandomStream random) => this;

    public void Decide(Contexts contexts, Distribution distribution) => distribution.SetUniform();

    public void Learn(Feedback feedback)
    {
        if (feedback.Arrivals.IsEmpty)
            throw new InvalidOperationException("Enough.");
    }
}

[Component("mirror", "The chance of the first arm when the algorithm is asked again, weighted by its merit.")]
public sealed record Mirror : NotionOptions, INotion
{
    public override WorldFeatures Serves => WorldFeatures.All | WorldFeatures.Merit | WorldFeatures.FullInformation;

    public override INotion Create(Problem problem) => this;

    public Judgement Judge(Tick tick) => new(tick.Ask(tick.Contexts)[0] * tick.Merits[0], false);

    public string Explain(Tick tick) => "It was asked again.";
}

[Component("worst-round", "The least, over rounds, of the mean that a round's pull has on average.")]
public sealed record WorstRound : RoundMetricOptions, IRoundMetric
{
    public override WorldFeatures Serves => WorldFeatures.All | WorldFeatures.Merit | WorldFeatures.FullInformation;

    public override double Power => double.NegativeInfinity;

    public override IRoundMetric Create(Problem problem) => this;

    public (double Value, double? Benchmark) Measure(Tick tick) => (tick.Means[tick.Arm], null);
}

[Component("cell-count", "Counts cells, runs, groups of people and estimates.")]
public sealed record CellCount : ReportOptions
{
    public override string Write(Results results)
    {
        string path = Path.Combine(results.Directory, "count.txt");
        int people = results.Cells.Sum(cell => cell.Summary.People?.Count ?? 0);
        int estimates = results.Cells.Sum(cell => cell.Summary.Estimates?.Count ?? 0);
        File.WriteAllText(path, $"{results.Cells.Count} cells, {people} groups, {estimates} estimates");
        return path;
    }
}
