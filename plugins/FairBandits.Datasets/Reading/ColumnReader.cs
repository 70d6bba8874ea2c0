using System.Runtime.CompilerServices;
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
    // From here on, a double stands for more than one whole number.
    private const double LargestExactWhole = 1L << 53;

    private readonly HashSet<string> spared = [];
    private readonly Levels displaced = new(column);
    private bool isAmongNumbers = kind == ColumnKind.Numbers;

    public Column Column => column;

    /// <summary>Why a row without a value here is dropped.</summary>
    public string Lack { get; } = $"no value in {column}";

    /// <summary>For an outcome: the values that count as 1, which no mark of a missing value can be.</summary>
    public IReadOnlyList<string>? Success { get; set; }

    /// <summary>The cuts, bounds or range that the user gave for the column's numbers.</summary>
    public IReadOnlyList<double> Landmarks { get; set; } = [];

    /// <summary>Whether it would do harm if this value were a code for missing.</summary>
    public Func<double, bool> CodeMatters { get; set; } = _ => true;

    public NumberSurvey Survey { get; } = new(column);

    public bool HoldsNumbers => kind == ColumnKind.Numbers || (kind == ColumnKind.Either && Survey.IsMostlyNumbers);

    public DecimalMark Mark { get; set; }

    public string NumberForm => (Survey.Percentage is null ? "a number" : "a percentage, read as a share of 1")
        + (Mark == DecimalMark.Comma ? " with a decimal comma" : "");

    /// <summary>Keeps values that the user gave a meaning, by their keys, though they would count as missing.</summary>
    public void Spare(IEnumerable<string> keys) => spared.UnionWith(keys);

    [MethodImpl(RowReader.ForEveryRow)]
    public void AddToSurvey(RowReader row)
    {
        if (Lacks(row))
            return;
        if (row.StoredNumber(column.Index) is null)
        {
            var text = row[column.Index];
            if (missing.IsDisplaced(text) && !IsSuccess(text.ToString()) && !IsSpared(text))
                displaced.Add(text, row.Line);
            if (IsMark(text))
                return;
        }

        Survey.Add(row);
    }

    public void EndSurvey() => isAmongNumbers |= Survey is { HasNumbers: true, IsMostlyNumbers: true };

    [MethodImpl(RowReader.ForEveryRow)]
    public bool Lacks(RowReader row)
    {
        double? stored = row.StoredNumber(column.Index);
        if (stored is not null && !missing.MayBeCode(stored.Value))
            return false;
        var text = row.At(column.Index);
        // A failure and an unknown outcome differ, so there a program's sign for missing counts among words too.
        bool lacks = missing.Contains(text, stored is null ? Mark : DecimalMark.Point)
            || (IsMark(text) && (isAmongNumbers || (Success is not null && MissingValues.IsSign(text))));
        return lacks && !IsSpared(text);
    }

    public double? TryNumber(RowReader row) => row.StoredNumber(column.Index)
        ?? Numbers.Parse(row.At(column.Index), Mark)
        ?? (kind == ColumnKind.Numbers ? Numbers.Truth(row.At(column.Index)) : null);

    /// <summary>Can be asked before the decimal mark is known.</summary>
    public bool IsZero(RowReader row) => (TryNumber(row) ?? Numbers.ParseEither(row.At(column.Index))) == 0;

    /// <summary>Every digit of the number that was read from the row as <paramref name="value"/>.</summary>
    public ExactNumber Exactly(RowReader row, double value)
    {
        if (value == 0)
            return default;
        var text = row[column.Index];
        return char.IsLetter(text[0]) ? ExactNumber.One : Numbers.ParseExactly(text, MarkIn(row));
    }

    /// <summary>Compares the number that was read from the row with a parameter, to the last digit written.</summary>
    public int Compare(RowReader row, double value, double limit)
    {
        if (value != limit || row[column.Index].Length <= Numbers.SafeDigits)
            return value.CompareTo(limit);
        int sign = (Numbers.Meant(row[column.Index], MarkIn(row))!.Value - ExactNumber.Of(limit)).Digits.Sign;
        if (sign != 0 && Math.Abs(limit) >= LargestExactWhole)
            throw new RefusalException($"{Wording.Quote(row[column.Index])} on line {row.Line}, in {column}, is too "
                + $"close to {limit} to be compared: a cut or bound keeps only {Numbers.SafeDigits} digits. "
                + "List long numbers in \"in\" or \"notIn\", which keep them all.");
        return sign;
    }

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

    /// <summary>What the survey found that may not mean what it was taken for.</summary>
    public IEnumerable<string> Doubts()
    {
        var kept = displaced.All.Select(level => $"{Wording.Quote(level.Name)} ({Plural.Count(level.Rows, "row")})");
        if (displaced.All.Count > 0)
            yield return $"in {column}, {Wording.List(kept)} was kept as a real value, because the list in "
                + "\"missing\" replaces the default one. If it means missing, add it to that list.";
        if (!HoldsNumbers)
            yield break;

        var (likely, least, most) = Survey.Codes.Find();
        if (likely.Where(code => CodeMatters(code.Key)).ToArray() is [_, ..] codes)
        {
            string found = Wording.List(codes.Select(code => $"{code.Key} ({Plural.Count(code.Value, "row")})"));
            string name = column.Name is null ? $"\"{column.Index + 1}\"" : Wording.Quote(column.Name);
            yield return $"in {column}, {found} lies apart from the other values, {least:G6} to {most:G6}, and looks "
                + "like a code. If it means missing, add "
                + $"\"missing\": {{ {name}: [{string.Join(", ", codes.Select(code => code.Key))}] }}.";
        }

        double farthest = Landmarks.DefaultIfEmpty().MaxBy(Math.Abs);
        if (Survey.Percentage is { } example && Math.Abs(farthest) > Math.Max(1, most))
            yield return $"{column} holds percentages such as {example}, which are read as shares of 1, but it is "
                + $"compared with {farthest}. If you mean {farthest}%, write {farthest / 100:G15}.";
    }

    private DecimalMark MarkIn(RowReader row) => row.StoredNumber(column.Index) is null ? Mark : DecimalMark.Point;

    private bool IsSpared(ReadOnlySpan<char> text) =>
        spared.Count > 0 && spared.Contains(Spelling.ValueKey(text.ToString()));

    private bool IsMark(ReadOnlySpan<char> text) =>
        kind != ColumnKind.Categories
        && missing.HeedsMarks
        && MissingValues.IsMark(text)
        && !IsSuccess(text.ToString());

    private bool IsSuccess(string text) => Success?.Any(value => Spelling.Key(value) == Spelling.Key(text)) == true;
}
