using FairBandits.Datasets.Formats;
using FairBandits.Datasets.Reading;

namespace FairBandits.Datasets.Logs;

/// <summary>Reads the file that <c>replay --csv</c> writes, which has a row for each arm in each round.</summary>
internal sealed class ReplayReader
{
    private static readonly string[] Needed = ["round", "arm", "name", "probability", "pulled", "reward"];

    private readonly KeptRows rows;
    private readonly ColumnReader round, arm, name, pulled;
    private readonly ColumnReader? audit, present;
    private readonly ColumnReader[] coordinates;
    private readonly ChanceColumn probability;
    private readonly NumericOutcome reward;
    private readonly List<string> names = [];
    private readonly List<double[]> contexts = [];
    // The round being gathered.
    private readonly List<double> chances = [], context = [];
    private readonly List<(int Arm, double Reward)> pulls = [];
    private int firstLine;
    private bool? hasAllChances;

    private ReplayReader(LogOptions options, KeptRows rows)
    {
        this.rows = rows;
        string[] header = [.. rows.Layout.Names ?? []];
        round = Reader("round");
        arm = Reader("arm");
        name = Reader("name", ColumnKind.Categories, mayLack: true);
        pulled = Reader("pulled");
        audit = header.Contains("audit") ? Reader("audit", ColumnKind.Categories) : null;
        present = header.Contains("present") ? Reader("present") : null;
        coordinates = [.. Enumerable.Range(1, header.Length).Select(number => $"context_{number}")
            .TakeWhile(header.Contains).Select(heading => Reader(heading))];
        probability = new ChanceColumn(rows, rows.Columns.Find("probability", "file"), mayLack: true);
        reward = new NumericOutcome(Reader("reward", mayLack: true), options.Range);
    }

    public static World Read(LogOptions options, Assessment assessment)
    {
        if (options.Success is not null || options.SuccessThreshold is not null)
            throw new RefusalException("\"success\" needs \"action\" and \"reward\". A file of replay takes \"range\".");
        return KeptRows.Read(options, "arm", "pulled", Needed, assessment, rows =>
        {
            if (Needed.Except(rows.Layout.Names ?? []).Any())
                throw new RefusalException("it is not a file that replay wrote, so it needs \"action\", \"reward\" and \"propensity\".");
            return new ReplayReader(options, rows).Load(options.Delta, assessment);
        });
    }

    private static double Number(ColumnReader reader, RowReader row) => reader.Number(row, "export the rounds again");

    private ColumnReader Reader(string heading, ColumnKind kind = ColumnKind.Numbers, bool mayLack = false)
    {
        var reader = rows.Reader(rows.Columns.Find(heading, "file"), kind, mayLack);
        reader.CodeMatters = _ => false;
        return reader;
    }

    private World Load(double delta, Assessment assessment)
    {
        int mostRounds = 0;
        rows.Survey(row => mostRounds += row[arm.Column.Index] is "1" ? 1 : 0);
        var log = new LoggedRows(mostRounds, delta);
        double? current = null;
        foreach (var row in rows.Load())
        {
            if (current is not null && Number(round, row) != current)
                EndRound(log);
            current = Number(round, row);
            Gather(row, isFirstRound: log.Count == 0);
        }

        if (current is not null)
            EndRound(log);
        if (coordinates.Length > 0)
            log.Contexts = (row, values) => contexts[row].CopyTo(values);
        return log.ToWorld(names, coordinates.Length, assessment);
    }

    private void Gather(RowReader row, bool isFirstRound)
    {
        if (Number(arm, row) != chances.Count + 1)
            throw new RefusalException($"line {row.Line} is not that of arm {chances.Count + 1}. Each round needs all its arms, in order.");
        if (audit is not null && row[audit.Column.Index] is not "exact")
            throw new RefusalException("it is the replay of a sampling-only algorithm, whose chances are not known exactly.");
        if (present is not null && Number(present, row) == 0)
            throw new RefusalException($"the arm on line {row.Line} is absent, and a log has all its actions in every row.");

        if (chances.Count == 0)
            firstLine = row.Line;
        // Replay puts an apostrophe before a name that a spreadsheet would run.
        if (isFirstRound)
            names.Add(row[name.Column.Index] is ['\'', .. var guarded] ? guarded.ToString() : row[name.Column.Index].ToString());
        if (Number(pulled, row) == 1)
        {
            if (reward.Reader.Lacks(row))
                throw new RefusalException($"the arm pulled on line {row.Line} has no reward. Export the rounds again.");
            pulls.Add((chances.Count, reward.Read(row)));
        }

        chances.Add(probability.Lacks(row) ? double.NaN : probability.Read(row));
        foreach (var coordinate in coordinates)
            context.Add(Number(coordinate, row));
    }

    private void EndRound(LoggedRows log)
    {
        if (pulls is not [var (taken, earned)] || chances.Count != names.Count)
        {
            throw new RefusalException($"the round from line {firstLine} pulls {pulls.Count} of {Plural.Count(chances.Count, "arm")}, "
                + $"and a log takes one of its {names.Count} actions in each row.");
        }

        if (hasAllChances ??= !chances.Contains(double.NaN))
            ChanceColumn.RequireSumOfOne(chances.Sum(), rounding: 0, firstLine);
        double chance = ChanceColumn.OfActionTaken(chances[taken], firstLine + taken);
        log.Add(firstLine, taken, chance, earned, hasAllChances.Value ? [.. chances] : []);
        if (coordinates.Length > 0)
            contexts.Add([.. context]);
        chances.Clear();
        context.Clear();
        pulls.Clear();
    }
}
