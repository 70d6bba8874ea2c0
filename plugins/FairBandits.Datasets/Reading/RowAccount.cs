namespace FairBandits.Datasets.Reading;

/// <summary>What became of every row: kept, perhaps after filling, filtered out, or dropped.</summary>
internal sealed class RowAccount
{
    private readonly OrderedDictionary<string, LineTally> dropped = [];
    private readonly OrderedDictionary<string, LineTally> filtered = [];

    public int Kept { get; set; }

    public LineTally Filled { get; } = new();

    public LineTally Overlong { get; } = new();

    public LineTally Multiline { get; } = new();

    /// <summary>Rows with a quoted field that runs over lines and has the separators of a whole row.</summary>
    public LineTally Swallowing { get; } = new();

    public LineTally Notes { get; } = new();

    public bool NotesMayBeRows { get; set; }

    private long Dropped => dropped.Values.Sum(tally => (long)tally.Count);

    private long Filtered => filtered.Values.Sum(tally => (long)tally.Count);

    public void Drop(string reason, int line) => Add(dropped, reason, line);

    public void Filter(string condition, int line) => Add(filtered, condition, line);

    public void Report(Assessment assessment)
    {
        if (Kept == 0)
            throw new RefusalException(WhyNoRows());

        long all = Kept + Filtered + Dropped;
        string ofThemFilled = Filled.Count == 0 ? "" : $" ({Filled.Count:N0} of them filled)";
        string kept = $"Kept {Plural.Count(Kept, "row")}{ofThemFilled}";
        string filters = Filtered == 0 ? "" : $", filtered out {Filtered:N0} of {all:N0}";
        string drops = $"{Plural.Count(Dropped, "row")} of {all:N0}: {Describe(dropped, "with")}.";
        assessment.Note($"{kept}{filters}, dropped {(Dropped == 0 ? "none." : drops)}");
        if (Filtered > 0)
            assessment.Note($"Filtered out: {Describe(filtered, "by")}.");
        if (Dropped > 0)
            assessment.Warn($"dropped {drops}");
        if (Filled.Count > 0)
            assessment.Warn($"filled in missing features in {Filled.Rows} of the {Kept:N0} kept.");

        string notes = $"{Plural.Count(Notes.Count, "line")} of notes below the table ({Notes})";
        if (NotesMayBeRows)
            assessment.Warn($"passed over {notes}. If they are rows, remove the empty line above them.");
        else if (Notes.Count > 0)
            assessment.Note($"Passed over {notes}.");
        if (Overlong.Count > 0)
            assessment.Warn($"found {Overlong.Rows} with more fields than the others. The extra ones are empty, "
                + "but a separator inside a value would have shifted the columns. Quote that value, "
                + "or remove the extra separators.");
        if (Swallowing.Count > 0)
            assessment.Warn($"in {Swallowing.Rows}, a quoted field runs over several lines and holds enough separators "
                + "to be other rows. Check for two stray quotes.");
        if (Multiline.Count > 0)
            assessment.Note($"Quoted fields run over several lines in {Multiline.Rows}.");
    }

    private static void Add(OrderedDictionary<string, LineTally> tallies, string reason, int line) =>
        (tallies.TryGetValue(reason, out var tally) ? tally : tallies[reason] = new LineTally()).Add(line);

    private static string Describe(OrderedDictionary<string, LineTally> tallies, string preposition) =>
        string.Join("; ", tallies.Select(pair => $"{pair.Value.Count:N0} {preposition} {pair.Key} ({pair.Value})"));

    private string WhyNoRows() => (Filtered, Dropped) switch
    {
        (0, 0) => "the table has a header but no rows. Export it again.",
        (0, _) => $"every row was dropped: {Describe(dropped, "with")}. Choose other columns, check \"missing\", "
            + "or set \"fill\" to keep rows that lack a feature.",
        (_, 0) => $"filtered out every row: {Describe(filtered, "by")}. Loosen \"where\", or check the column.",
        _ => $"no row is left. Filtered out {Describe(filtered, "by")}, and the rest were dropped: "
            + $"{Describe(dropped, "with")}.",
    };
}

/// <summary>A count of rows, with the first few of their lines.</summary>
internal sealed class LineTally
{
    private const int CitedLines = 3;

    private readonly List<int> firstLines = [];

    public int Count { get; private set; }

    public string Rows => $"{Plural.Count(Count, "row")} ({this})";

    public void Add(int line)
    {
        if (++Count <= CitedLines)
            firstLines.Add(line);
    }

    public override string ToString() => $"line{(Count > 1 ? "s" : "")} {string.Join(", ", firstLines)}{(Count > CitedLines ? ", …" : "")}";
}
