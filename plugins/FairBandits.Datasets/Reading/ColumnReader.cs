using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>What a column is used as, which decides how it is read.</summary>
internal enum ColumnKind
{
    /// <summary>Values that are compared as text, though they may be numeric codes.</summary>
    Labels,

    /// <summary>Labels that the user declared, in which only the listed values are missing.</summary>
    Categories,

    Numbers,

    /// <summary>Numbers if most values are, and otherwise labels.</summary>
    Either,
}

/// <summary>Reads one column. It is surveyed first, as what a column holds shows only at its end.</summary>
internal sealed class ColumnReader(Column column, ColumnKind kind, MissingValues missing)
{
    private bool isAmongNumbers = kind == ColumnKind.Numbers;

    public Column Column => column;

    /// <summary>Why a row without a value here is dropped.</summary>
    public string Lack { get; } = $"no value in {column}";

    /// <summary>For an outcome: the values that count as 1, which no mark of a missing value can be.</summary>
    public IReadOnlyList<string>? Success { get; init; }

    public NumberSurvey Survey { get; } = new(column);

    public bool HoldsNumbers => kind == ColumnKind.Numbers || (kind == ColumnKind.Either && Survey.IsMostlyNumbers);

    public DecimalMark Mark { get; set; }

    public string NumberForm => Mark == DecimalMark.Comma ? "a number with a decimal comma" : "a number";

    public void AddToSurvey(RowReader row)
    {
        if (!Lacks(row) && !IsMark(row[column.Index]))
            Survey.Add(row);
    }

    public void EndSurvey() => isAmongNumbers |= Survey is { HasNumbers: true, IsMostlyNumbers: true };

    public bool Lacks(RowReader row)
    {
        var text = row.At(column.Index);
        // A failure and an unknown outcome differ, so there a program's sign for missing counts among words too.
        return missing.Contains(text, Mark)
            || (IsMark(text) && (isAmongNumbers || (Success is not null && MissingValues.IsSign(text))));
    }

    public double? TryNumber(RowReader row) => Numbers.Parse(row.At(column.Index), Mark);

    /// <param name="row">A row that does not lack a value.</param>
    /// <param name="otherwise">What else the user can do about a word, after mending it or calling it missing.</param>
    public double Number(RowReader row, string otherwise) => TryNumber(row) ?? throw new RefusalException(
        $"{column} holds numbers, but {Wording.Quote(row[column.Index])} on line {row.Line} is not one. Mend it, "
            + $"add it to \"missing\", or {otherwise}.");

    /// <summary>Says which values were kept though they might mean missing, if any were.</summary>
    public string? DescribeDoubtful(Levels levels)
    {
        Level[] doubtful = [.. levels.All.Where(level => IsMark(level.Name))];
        string values = Wording.List(doubtful.Select(level => $"{Wording.Quote(level.Name)} "
            + $"({Plural.Count(level.Rows, "row")})"));
        return doubtful.Length == 0 ? null : $"{column} holds words, so {values} was kept as a real answer. "
            + "If it means missing, add it to \"missing\".";
    }

    private bool IsMark(ReadOnlySpan<char> text) =>
        kind != ColumnKind.Categories
        && missing.HeedsMarks
        && MissingValues.IsMark(text)
        && !IsSuccess(text.ToString());

    private bool IsSuccess(string text) => Success?.Any(value => Spelling.Key(value) == Spelling.Key(text)) == true;
}
