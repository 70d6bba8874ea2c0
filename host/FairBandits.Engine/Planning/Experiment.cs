using System.Text.Json;
using FairBandits.Engine.Json;

namespace FairBandits.Engine.Planning;

/// <summary>An experiment file, read: its settings, and its entries with sweeps expanded and labels given.</summary>
internal sealed class Experiment
{
    public const string RunCurvesKey = "runCurves";
    public const string LeapKey = "leap", Everywhere = "all";

    public static readonly Setting SeedSetting = new("seed", 1, new("Every random number follows from it."));
    public static readonly Setting RoundsSetting = new("rounds", null, new("The rounds in each run.") { Min = 1, Max = Limits.Rounds });
    public static readonly Setting ReplicatesSetting = new("replicates", 1, new("The runs in each cell.") { Min = 1, Max = PlanLimits.Replicates });
    public static readonly Setting CheckpointsSetting =
        new("checkpoints", 20, new("Points on each curve for every tenfold rise in rounds.") { Min = 1, Max = PlanLimits.CheckpointsPerDecade });

    private static readonly string[] Keys =
    [
        "seed", "rounds", "replicates", "environments", "algorithms", "learners", "notions", "metrics", "reports",
        "checkpoints", "$schema", RunCurvesKey, LeapKey,
    ];

    private readonly ComponentBinder binder;

    public Experiment(SourceValue root, ComponentBinder binder)
    {
        this.binder = binder;
        if (root.Kind != JsonValueKind.Object)
            throw root.Error($"an experiment is an object with \"rounds\", \"environments\" and \"algorithms\", not {root.Describe()}.");
        root.AllowOnly(Keys, "an experiment");
        (Seed, Replicates, CheckpointsPerDecade) = (SeedSetting.Read(root), (int)ReplicatesSetting.Read(root), (int)CheckpointsSetting.Read(root));
        if (root["rounds"] is { Kind: not JsonValueKind.Object })
            RoundsSetting.Read(root);

        List<SourceValue> environments = [.. ListOf(root, "environments").Select(entry => WithRounds(entry, root["rounds"]))];
        var (algorithms, learners, metrics, reports) = (ListOf(root, "algorithms"), ListOf(root, "learners"), ListOf(root, "metrics"), ListOf(root, "reports"));
        var notions = ListOf(root, "notions");
        RunCurves = root[RunCurvesKey] is { } runCurves && ValueReader.Flag(runCurves, RunCurvesKey);
        if (root[LeapKey] is { Kind: JsonValueKind.String } word)
        {
            LeapsEverywhere = word.Text.Trim().Equals(Everywhere, StringComparison.OrdinalIgnoreCase)
                ? true
                : throw word.Error($"\"{LeapKey}\" must be \"{Everywhere}\", or true or false without quotes, not {word.Describe()}.");
        }

        Leap = LeapsEverywhere || (root[LeapKey] is { } leap && ValueReader.Flag(leap, LeapKey));
        if (environments.Count == 0)
            throw root.Error("the experiment has no \"environments\". List at least one; `fairbandits list` shows the types.");
        if (algorithms.Count + learners.Count == 0)
            throw root.Error("the experiment has no \"algorithms\" and no \"learners\". List at least one; `fairbandits list` shows the types.");
        RequireWithinLimits(root, environments, [.. algorithms, .. learners], [.. notions, .. metrics, .. reports]);

        Environments = Bind(environments, typeof(EnvironmentOptions));
        (Algorithms, Learners) = (Bind(algorithms, typeof(BanditOptions)), Bind(learners, typeof(LearnerOptions)));
        Notions = Bind(notions, typeof(NotionOptions));
        Metrics = Bind(metrics, typeof(MetricOptions));
        Reports = root["reports"] is null or { Kind: JsonValueKind.Null } ? null : Bind(reports, typeof(ReportOptions));
    }

    public long Seed { get; }

    public int Replicates { get; }

    public int CheckpointsPerDecade { get; }

    public List<Entry> Environments { get; }

    public List<Entry> Algorithms { get; }

    public List<Entry> Learners { get; }

    public List<Entry> Notions { get; }

    public List<Entry> Metrics { get; }

    /// <summary>The labels of the metrics that have a column of <c>runs.csv</c>.</summary>
    public IEnumerable<string> RunMetrics =>
        Metrics.Where(metric => metric.Options is not (ArmMetricOptions or RoundMetricOptions)).Select(metric => metric.Label);

    /// <summary>Whether each run's own curves are wanted.</summary>
    public bool RunCurves { get; }

    /// <summary>Whether cells that can should leap over quiet rounds.</summary>
    public bool Leap { get; }

    /// <summary>Whether they may also do so in the ways that change a seed's digits.</summary>
    public bool LeapsEverywhere { get; }

    /// <summary>Null if the file leaves the choice to whatever is loaded.</summary>
    public List<Entry>? Reports { get; }

    public string ToResolvedJson()
    {
        return $"{{\"seed\":{Seed},\"replicates\":{Replicates},\"checkpoints\":{CheckpointsPerDecade}"
            + (RunCurves ? $",\"{RunCurvesKey}\":true" : "")
            + (Leap ? $",\"{LeapKey}\":{(LeapsEverywhere ? ComponentJson.Quote(Everywhere) : "true")}" : "")
            + List("notions", Notions.Count > 0 ? Notions : null)
            + $"{List("environments", Environments)}{List("algorithms", Algorithms)}{List("learners", Learners)}{List("metrics", Metrics)}{List("reports", Reports)}}}";

        static string List(string key, List<Entry>? entries) =>
            entries is null ? "" : $",\"{key}\":[{string.Join(',', entries.Select(entry => entry.ToResolvedJson()))}]";
    }

    private static IReadOnlyList<SourceValue> ListOf(SourceValue root, string key) => root[key] switch
    {
        null or { Kind: JsonValueKind.Null } => [],
        { Kind: JsonValueKind.Array } list => list.Children,
        var other => throw other.Error($"\"{key}\" must be a list in square brackets, not {other.Describe()}."),
    };

    private static SourceValue WithRounds(SourceValue entry, SourceValue? rounds)
    {
        if (entry.Kind == JsonValueKind.String)
            entry = new SourceValue(entry.File, entry.Line, JsonValueKind.Object) { Children = [entry.With("type")] };
        if (rounds is null || entry.Kind != JsonValueKind.Object || entry["rounds"] is not null)
            return entry;
        return entry["sweep"] is { } sweep && entry.Children.Count == 1
            ? entry.With(null, [sweep.With(sweep.Key, [.. sweep.Children.Select(inner => WithRounds(inner, rounds))])])
            : entry.With(null, [.. entry.Children, rounds]);
    }

    private static void RequireWithinLimits(SourceValue root, List<SourceValue> environments, List<SourceValue> subjects, List<SourceValue> others)
    {
        var (environmentSize, subjectSize, otherSize) = (Measure(environments), Measure(subjects), Measure(others));
        double cells = environmentSize.Variants * subjectSize.Variants;
        if (!(cells <= PlanLimits.Cells))
            throw root.Error($"the experiment has {cells:G6} cells (environments times algorithms and learners), past the limit of {PlanLimits.Cells:N0} cells. Shorten its sweeps.");
        if (!(otherSize.Variants <= PlanLimits.Metrics))
            throw root.Error(
                $"the experiment is past the limit of {PlanLimits.Metrics:N0} metrics, notions and reports. "
                + "Shorten their sweeps.");
        if (!(environmentSize.Values + subjectSize.Values + otherSize.Values <= PlanLimits.ValuesAfterSweeps))
            throw root.Error($"with its sweeps written out, the experiment is past the limit of {PlanLimits.ValuesAfterSweeps:N0} values. Split it.");

        static (double Variants, double Values) Measure(List<SourceValue> entries)
        {
            (double Variants, double Values) total = default;
            foreach (var entry in entries)
            {
                var (variants, values) = Sweeps.Measure(entry);
                total = (total.Variants + variants, total.Values + values);
            }

            return total;
        }
    }

    private List<Entry> Bind(IReadOnlyList<SourceValue> list, Type expected)
    {
        bool isEnvironment = expected == typeof(EnvironmentOptions);
        var bound = new List<(Variant Variant, int Position, ComponentOptions Options)>();
        foreach (var (position, entry) in list.SelectMany(Sweeps.Entries).Index())
        {
            if (Sweeps.Count(entry) > PlanLimits.SweepsInEntry)
                throw entry.Error($"this entry is past the limit of {PlanLimits.SweepsInEntry} sweeps. Sweep a whole list, rather than each of its values.");
            bound.AddRange(Sweeps.Expand(entry).Select(variant => (variant, position, binder.Bind(variant.Value, expected, isEnvironment ? ["label", "rounds"] : ["label"]))));
        }

        var fileNames = Labels.OfFiles(binder.Files);
        List<Entry> entries = [.. bound.Select(one => new Entry(one.Variant, one.Position, one.Options, isEnvironment ? RoundsSetting.Read(one.Variant.Value) : null, fileNames))];
        Labels.Assign(entries);
        return entries;
    }

    /// <summary>A whole-number key of the file, declared once for reading and for the schema.</summary>
    public sealed record Setting(string Key, long? Default, ParameterAttribute Range)
    {
        public long Read(SourceValue owner) => owner[Key] is { } value
            ? ValueReader.Whole(value, Key, Range)
            : Default ?? throw owner.Error($"\"{Key}\" is missing. Add it at the top of the file, as in \"{Key}\": 10000, or to this entry.");
    }
}
