namespace FairBandits.Engine.Planning;

/// <summary>The names of the columns of the tables, and of the curves.</summary>
internal static class Columns
{
    public static bool IsReserved(string name) => name == Keys.UnfairShare || Fixed("algorithm").Contains(name);

    /// <summary>Gives a notion's curve another name where a metric or a fixed curve has its label.</summary>
    public static CellInfo NameCurves(CellInfo cell, Experiment experiment)
    {
        if (cell.Notions.Count == 0)
            return cell;
        HashSet<string> taken =
            [Keys.Regret, Keys.UnfairShare, .. experiment.Metrics.Select(metric => metric.Label), .. cell.ArmValues];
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
        if (cell.ArmValues.Intersect(BanditSheets.Arms([]).Fields.Select(field => field.Heading)).FirstOrDefault() is { } clashing)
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

        HashSet<string> ofAlgorithms = [.. Fixed("algorithm"), .. experiment.Metrics.Select(metric => metric.Label)];
        HashSet<string> ofLearners = [.. Fixed("learner")];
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

    private static IEnumerable<string> Fixed(string subject) =>
        Protocol.All.First(protocol => protocol.Subject == subject).Sheets([], [])[0].Fields.Select(field => field.Heading);
}
