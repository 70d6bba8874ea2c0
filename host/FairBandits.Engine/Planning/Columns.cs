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
            [Keys.Regret, Keys.UnfairShare, .. experiment.Metrics.Select(metric => metric.Label), .. cell.ArmValues, .. cell.RunValues];
        return cell with
        {
            Notions =
                [.. cell.Notions.Select(notion => notion with { Curve = Field.Untaken(notion.Curve, "notion", taken) })],
        };
    }

    /// <exception cref="RefusalException">Two columns of its runs would have one name.</exception>
    public static void RequireDistinct(CellInfo cell, Experiment experiment)
    {
        string[] own = [.. cell.RunValues, .. cell.Attributes.Count > 0 ? People.UnfairnessColumns : []];
        HashSet<string> taken = [.. experiment.Metrics.Select(metric => metric.Label), .. cell.ArmValues];
        if (own.FirstOrDefault(name => string.IsNullOrWhiteSpace(name) || IsReserved(name) || !taken.Add(name)) is { } name)
            throw new RefusalException($"its runs would have two values named \"{name}\". Give one another name or \"label\".");
        double recorded = (double)cell.RoundMetrics.Count * cell.Rounds * experiment.Replicates;
        if (recorded > PlanLimits.RecordedRounds)
        {
            throw new RefusalException(
                $"its metrics would store {recorded:N0} rounds, past the limit of {PlanLimits.RecordedRounds:N0}. "
                + "Lower \"rounds\" or \"replicates\".");
        }
    }

    /// <exception cref="RefusalException">
    /// A value has a fixed column's name, or their curves are too large to store.
    /// </exception>
    public static void RequireArmValuesFit(CellInfo cell, int checkpointsPerDecade)
    {
        long curves = (long)cell.ArmValues.Count * cell.Arms + PeopleResults.Sheet.RowsOf(cell);
        if (curves == 0)
            return;
        if (cell.ArmValues.Intersect(BanditSheets.Arms([]).Fields.Select(field => field.Heading)).FirstOrDefault() is { } clashing)
            throw new RefusalException(
                $"arms.csv already has a column \"{clashing}\". "
                + "Give that value of each arm another name or \"label\".");
        int checkpoints = Checkpoints.For(cell.Rounds, checkpointsPerDecade).Length;
        long numbers = curves * checkpoints;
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
