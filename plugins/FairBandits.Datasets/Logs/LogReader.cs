using FairBandits.Datasets.Formats;
using FairBandits.Datasets.Modelling;
using FairBandits.Datasets.Reading;

namespace FairBandits.Datasets.Logs;

/// <summary>Reads a log that has a row for each decision.</summary>
internal sealed class LogReader
{
    private readonly LogOptions options;
    private readonly KeptRows rows;
    private readonly LabelColumn action;
    private readonly OutcomeColumn reward;
    private readonly ChanceColumn[] chances;
    private readonly FeatureColumns features;
    private readonly Dictionary<string, int>? listed;
    // The place among the listed actions of each label met, by its code.
    private readonly List<int> places = [];

    private LogReader(LogOptions options, KeptRows rows)
    {
        this.options = options;
        this.rows = rows;
        var actionColumn = rows.Columns.Find(options.Action!, "action");
        var rewardColumn = rows.Columns.Find(options.Reward!, "reward");
        action = rows.Labels(actionColumn, new Grouping { Column = options.Action! });
        reward = rows.Outcome(rewardColumn);
        string parameter = options.Chances is null ? "propensity" : "chances";
        chances = [.. ChanceNames(options).Select(name => new ChanceColumn(rows, rows.Columns.Find(name, parameter)))];
        Column[] roles = [actionColumn, rewardColumn, .. chances.Select(chance => chance.Column)];
        features = rows.Features(roles);
        ColumnChoice.RequireDistinct([.. roles, .. features.Columns], $"\"action\", \"reward\", \"{parameter}\" and \"features\"");
        listed = options.Actions?.Index().ToDictionary(one => Spelling.ValueKey(one.Item), one => one.Index);
        action.Reader.Spare(listed?.Keys ?? Enumerable.Empty<string>());
    }

    public static World Read(LogOptions options, Assessment assessment) => KeptRows.Read(
        options,
        options.Action!,
        options.Reward!,
        ChanceNames(options),
        assessment,
        rows => new LogReader(options, rows).Load(assessment));

    private static IEnumerable<string> ChanceNames(LogOptions options) => options.Chances ?? [options.Propensity!];

    private World Load(Assessment assessment)
    {
        int mostRows = rows.Survey();
        features.Reserve(mostRows, assessment);
        var log = new LoggedRows(mostRows, options.Delta);
        double[] ofAll = new double[options.Chances?.Count ?? 0];
        int unrewarded = 0, filtered = 0;
        Column[] afterwards = [action.Reader.Column, reward.Reader.Column];
        var leavers = new Leavers(
            Filtered: row => filtered += rows.IsFilteredBy(afterwards, row) ? 1 : 0,
            Dropped: row => unrewarded += reward.Reader.Lacks(row) ? 1 : 0,
            Short: _ => { });
        foreach (var row in rows.Load(leavers))
        {
            int taken = ActionOf(row);
            double chance = ofAll.Length == 0 ? chances[0].Read(row) : ReadAll(row, ofAll)[taken];
            log.Add(row.Line, taken, ChanceColumn.OfActionTaken(chance, row.Line), reward.Read(row), ofAll);
            features.Add(row);
        }

        if (unrewarded + filtered > 0)
        {
            assessment.Warn($"{Plural.Count(unrewarded + filtered, "row")} left out for the action taken or for its reward, "
                + "which biases every estimate and verdict unless they are like the rest.");
        }

        reward.Finish(assessment);
        action.Check("actions", assessment);
        var names = options.Actions ?? InOrder(log);
        if (!options.HasFeatures)
            return log.ToWorld(names, 0, assessment);

        var table = features.Finish(default, assessment);
        var coding = new FeatureCoding(table, assessment);
        log.Contexts = (row, contexts) => WriteForAll(coding, row, contexts);
        log.Features = row => table.Columns.Index().Where(one => !one.Item.IsFlag)
            .Select(one => (one.Item.Title, table.TextOf(row, one.Index) ?? "missing"));
        return log.ToWorld(names, coding.Dimension, assessment) with { FeatureNames = coding.Names };
    }

    private static void WriteForAll(FeatureCoding coding, int row, Span<double> contexts)
    {
        var first = contexts[..coding.Dimension];
        first.Clear();
        coding.WriteContext(row, first);
        for (int start = first.Length; start < contexts.Length; start += first.Length)
            first.CopyTo(contexts[start..]);
    }

    private string[] InOrder(LoggedRows log)
    {
        var levels = action.InOrder();
        // Numbered actions keep the order of their numbers.
        if (levels.All(level => Numbers.IsNumber(level.Name)))
            levels = [.. levels.OrderBy(level => Numbers.ParseEither(level.Name))];
        int[] byCode = new int[levels.Length];
        foreach (var (place, level) in levels.Index())
            byCode[level.Code] = place;
        log.Renumber(byCode);
        return Array.ConvertAll(levels, level => level.Name);
    }

    private int ActionOf(RowReader row)
    {
        int code = action.Add(row);
        if (listed is null)
            return code;
        if (code < places.Count)
            return places[code];

        string name = action.Levels.All[code].Name;
        if (!listed.TryGetValue(Spelling.ValueKey(name), out int place))
        {
            throw new RefusalException($"the action {Wording.Quote(name)} on line {row.Line} is not among \"actions\". "
                + "List it, or mend the row.");
        }

        places.Add(place);
        return place;
    }

    private double[] ReadAll(RowReader row, double[] ofAll)
    {
        double sum = 0;
        for (int at = 0; at < ofAll.Length; at++)
            sum += ofAll[at] = chances[at].Read(row);
        if (ChanceColumn.IsOne(sum))
            return ofAll;

        // A writer may drop trailing zeros, so a short number counts as having its row's places, up to two.
        int[] written = [.. chances.Select(chance => chance.Places(row))];
        int least = Math.Clamp(written.Max(), 1, 2);
        ChanceColumn.RequireSumOfOne(sum, written.Sum(own => Math.Pow(10, -Math.Max(own, least)) / 2), row.Line);
        return ofAll;
    }
}
