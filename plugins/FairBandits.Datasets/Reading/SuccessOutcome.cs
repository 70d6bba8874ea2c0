using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>An outcome that is a success if it is among the listed values.</summary>
internal sealed class SuccessOutcome : OutcomeColumn
{
    private const int MostValues = 100_000;

    private readonly IReadOnlyList<string> success;
    private readonly Levels levels;
    private readonly HashSet<string> successKeys;
    private readonly List<bool> succeeds = [];

    public SuccessOutcome(ColumnReader reader, IReadOnlyList<string> success)
        : base(reader)
    {
        this.success = success;
        levels = new Levels(reader.Column);
        successKeys = [.. success.Select(Spelling.ValueKey)];
        reader.Success = success;
    }

    public override double? Peek(RowReader row) => Succeeds(row[Column.Index].ToString()) ? 1 : 0;

    public override void Finish(Assessment assessment)
    {
        HashSet<string> present = [.. levels.All.Select(level => Spelling.ValueKey(level.Name))];
        if (success.FirstOrDefault(value => !present.Contains(Spelling.ValueKey(value))) is { } absent)
            throw new RefusalException($"the \"success\" value {Wording.Quote(absent)} never occurs in {Column}, "
                + $"whose values are {levels.Examples()}. Mend \"success\" or \"outcome\".");

        var byResult = levels.InOrdinalOrder().ToLookup(level => succeeds[level.Code]);
        HashSet<string> looseKeys = [.. success.Select(Spelling.LooseKey)];
        if (byResult[false].FirstOrDefault(level => looseKeys.Contains(Spelling.LooseKey(level.Name))) is { } alike)
            assessment.Warn($"the outcome {alike} looks like a \"success\" value but counts as 0. If it is one, add it to the list.");

        Level[] words =
            [.. byResult[false].Where(level => Numbers.Truth(level.Name) is null && !Numbers.IsNumber(level.Name))];
        if (words.Length > 0 && Reader.Survey is { HasNumbers: true, IsMostlyNumbers: true })
            assessment.Warn($"{Column} holds numbers, but also {Describe(words)}, which counts as 0. "
                + "If that means missing, add it to \"missing\".");
        else if (Reader.DescribeDoubtful(levels) is { } doubt)
            assessment.Warn($"{doubt} It counts as 0 now.");
        assessment.Note($"Outcome: {Column}; 1 for {Describe(byResult[true])}; 0 for "
            + $"{(byResult[false].Any() ? Describe(byResult[false]) : "no row")}.");

        static string Describe(IEnumerable<Level> values) =>
            Wording.List(values.Select(level => $"{Wording.Quote(level.Name)} ({Plural.Count(level.Rows, "row")})"));
    }

    public override double Read(RowReader row)
    {
        int code = levels.Add(row);
        if (code == MostValues)
            throw new RefusalException($"{Column} has over {MostValues:N0} different values, "
                + "too many for a list in \"success\". For a numeric outcome, give \"range\", "
                + "or \"success\" with \"above\".");
        if (code == succeeds.Count)
            succeeds.Add(Succeeds(levels.All[code].Name));
        return succeeds[code] ? 1 : 0;
    }

    private bool Succeeds(string value) => successKeys.Contains(Spelling.ValueKey(value));
}
