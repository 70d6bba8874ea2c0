using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>One condition of <c>where</c>.</summary>
internal sealed class RowCondition(Condition condition, Column column, MissingValues missing)
{
    private const int MostRemembered = 10_000;

    private readonly HashSet<string>? allowed = condition.In?.Select(Spelling.ValueKey).ToHashSet();
    private readonly HashSet<string> barred = [.. (condition.NotIn ?? []).Select(Spelling.ValueKey)];
    private readonly HashSet<string> met = [];
    private readonly Dictionary<string, bool>.AlternateLookup<ReadOnlySpan<char>> verdicts =
        new Dictionary<string, bool>().GetAlternateLookup<ReadOnlySpan<char>>();

    public Column Column => column;

    public string Name { get; } = $"the condition on {column}";

    /// <summary>Reads the numbers that <c>min</c> and <c>max</c> bound, if either is given.</summary>
    public ColumnReader? Bounded { get; } = !condition.HasBounds ? null : new(column, ColumnKind.Numbers, missing)
    {
        Landmarks = [condition.Min ?? 0, condition.Max ?? 0],
        CodeMatters = code => !(code < condition.Min || code > condition.Max),
    };

    public bool MeetsLists(RowReader row)
    {
        if (allowed is null && barred.Count == 0)
            return true;
        var text = row.At(column.Index);
        if (verdicts.TryGetValue(text, out bool verdict))
            return verdict;

        string key = Spelling.ValueKey(text.ToString());
        if (allowed?.Contains(key) == true || barred.Contains(key))
            met.Add(key);
        verdict = allowed?.Contains(key) != false && !barred.Contains(key);
        if (verdicts.Dictionary.Count < MostRemembered)
            verdicts[text] = verdict;
        return verdict;
    }

    /// <summary>A row without a value breaks no bound. It is dropped instead, so that it is counted as such.</summary>
    public bool MeetsBounds(RowReader row)
    {
        if (Bounded is null || Bounded.Lacks(row))
            return true;
        double value = Bounded.Number(row, "leave it out with \"notIn\"");
        return (condition.Min is not { } min || Bounded.Compare(row, value, min) >= 0)
            && (condition.Max is not { } max || Bounded.Compare(row, value, max) <= 0);
    }

    public void WarnOfAbsentValues(Assessment assessment)
    {
        string[] absent = [.. (condition.In ?? []).Concat(condition.NotIn ?? [])
            .Where(value => !met.Contains(Spelling.ValueKey(value)))];
        if (absent.Length > 0)
            assessment.Warn($"\"where\" lists {Wording.List(absent.Select(value => Wording.Quote(value)))}, "
                + $"which no row has in {column}. Check the spelling.");
    }
}
