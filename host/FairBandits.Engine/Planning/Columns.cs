namespace FairBandits.Engine.Planning;

/// <summary>The names of the columns of the tables, and of the curves.</summary>
internal static class Columns
{
    public const string Regret = "regret";
    public const string Reward = "reward";
    public const string FirstUnfairRound = "first_unfair_round";
    public const string Abstentions = "abstentions";
    public const string UnfairShare = "unfair_share";

    public static readonly string[] OfAlgorithms =
    [
        "environment", "algorithm", "replicate", "status", "rounds", Regret, Reward,
        "audit", "unfair_rounds", FirstUnfairRound, "unequal_tie_rounds", "uniform_rounds",
    ];

    public static readonly string[] OfLearners =
        ["environment", "learner", "replicate", "status", "rounds", Abstentions, "bound", "max_error", "inaccurate_rounds"];

    public static readonly string[] OfArms =
        ["environment", "algorithm", "arm", "name", "pull_share", "passed_over_share"];

    private static readonly Measure[] OfPlay =
    [
        new(Regret, run => run.Play?.Regret),
        new(Reward, run => run.Play?.Reward),
        new("unfair_rounds", run => run.Play?.UnfairRounds),
        new(FirstUnfairRound, run => run.Play?.FirstUnfairRound),
        new("unequal_tie_rounds", run => run.Play?.UnequalTieRounds),
        new("uniform_rounds", run => run.Play?.UniformRounds),
    ];

    private static readonly Measure[] OfLearning =
    [
        new(Abstentions, run => run.Learning?.Abstentions),
        new("max_error", run => run.Learning?.MaxError),
        new("inaccurate_rounds", run => run.Learning?.InaccurateRounds),
    ];

    /// <summary>The columns that a run measures.</summary>
    public static Measure[] Measured(bool isLearner, IReadOnlyList<string> metrics) => isLearner
        ? OfLearning
        : [.. OfPlay, .. metrics.Select((label, index) =>
            new Measure(label, run => run.MetricCurves.ElementAtOrDefault(index)?[^1]))];

    /// <summary>The swept parameters that need a column; <c>rounds</c> has one already.</summary>
    public static string[] Swept(IEnumerable<CellInfo> cells) =>
        [.. cells.SelectMany(cell => cell.Environment.Swept.Keys.Concat(cell.Subject.Swept.Keys)).Distinct().Where(name => name != "rounds")];

    public static string SweptValue(CellInfo cell, string name) =>
        cell.Environment.Swept.GetValueOrDefault(name) ?? cell.Subject.Swept.GetValueOrDefault(name) ?? "";

    public static bool IsReserved(string name) => name == UnfairShare || OfAlgorithms.Contains(name);

    /// <summary>Gives a notion's curve another name where a metric or a fixed curve has its label.</summary>
    public static CellInfo NameCurves(CellInfo cell, Experiment experiment)
    {
        if (cell.Notions.Count == 0)
            return cell;
        HashSet<string> taken =
            [Regret, UnfairShare, .. experiment.Metrics.Select(metric => metric.Label), .. cell.ArmValues];
        return cell with
        {
            Notions =
                [.. cell.Notions.Select(notion => notion with { Curve = Untaken(notion.Curve, "notion", taken) })],
        };
    }

    /// <summary>Takes a name, with as many prefixes as it needs to be new.</summary>
    public static string Untaken(string name, string prefix, HashSet<string> taken)
    {
        while (!taken.Add(name))
            name = $"{prefix}.{name}";
        return name;
    }

    /// <exception cref="RefusalException">
    /// A value has a fixed column's name, or their curves are too large to store.
    /// </exception>
    public static void RequireArmValuesFit(CellInfo cell, int checkpointsPerDecade)
    {
        if (cell.ArmValues.Count == 0)
            return;
        if (cell.ArmValues.FirstOrDefault(OfArms.Contains) is { } clashing)
            throw new RefusalException(
                $"arms.csv already has a column \"{clashing}\". "
                + "Give that value of each arm another name or \"label\".");
        int checkpoints = Checkpoints.For(cell.Rounds, checkpointsPerDecade).Length;
        long numbers = (long)cell.ArmValues.Count * cell.Arms * checkpoints;
        if (numbers > PlanLimits.ArmCurvePoints)
        {
            throw new RefusalException(
                $"the curves of its arms have {numbers:N0} points in a run, "
                + $"past the limit of {PlanLimits.ArmCurvePoints:N0}. Lower \"checkpoints\".");
        }
    }

    /// <summary>Refuses a metric that is named like a fixed column, and prefixes a swept parameter whose name is taken.</summary>
    public static void ResolveClashes(Experiment experiment)
    {
        if (experiment.Metrics.Find(metric => IsReserved(metric.Label)) is { } clashing)
            throw clashing.Source.Error($"the results already have a column or curve \"{clashing.Label}\". Give this metric another \"label\".");

        HashSet<string> ofAlgorithms = [.. OfAlgorithms, .. experiment.Metrics.Select(metric => metric.Label)], ofLearners = [.. OfLearners];
        Prefix(experiment.Environments, "environment", name => name != "rounds" && (ofAlgorithms.Contains(name) || ofLearners.Contains(name)));
        HashSet<string> ofEnvironments = [.. experiment.Environments.SelectMany(entry => entry.Swept.Keys)];
        Prefix(experiment.Algorithms, "algorithm", name => ofAlgorithms.Contains(name) || ofEnvironments.Contains(name));
        Prefix(experiment.Learners, "learner", name => ofLearners.Contains(name) || ofEnvironments.Contains(name));

        static void Prefix(List<Entry> entries, string owner, Func<string, bool> isTaken)
        {
            foreach (var entry in entries.Where(entry => entry.Swept.Keys.Any(isTaken)))
                entry.Swept = entry.Swept.ToDictionary(pair => isTaken(pair.Key) ? $"{owner}.{pair.Key}" : pair.Key, pair => pair.Value);
        }
    }
}

/// <summary>A column, and how to read it from a run. A failed run has no values.</summary>
internal sealed record Measure(string Name, Func<RunResult, double?> Of);
