using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>One of the columns whose combinations are the groups.</summary>
internal abstract class GroupPart(ColumnReader reader)
{
    public ColumnReader Reader => reader;

    /// <summary>Whether the rows shown so far, before any is counted, already make too many groups.</summary>
    public virtual bool Overflows(RowReader row) => false;

    /// <summary>Counts a row that is kept, and returns the code of its value.</summary>
    public abstract int Add(RowReader row);

    /// <summary>The name of a row's value, without counting it; null if it has none.</summary>
    public abstract string? NameIn(RowReader row);

    /// <summary>The names of the values, by code.</summary>
    public abstract string[] Names();

    /// <summary>The codes in the order of the arms.</summary>
    public abstract int[] Order();

    public abstract void Check(int rows, Assessment assessment);
}

/// <summary>A column each of whose values is a group.</summary>
internal sealed class WholeColumn(ColumnReader reader) : GroupPart(reader)
{
    private readonly Levels levels = new(reader.Column);
    private readonly Levels surveyed = new(reader.Column);

    public override bool Overflows(RowReader row) => surveyed.Add(row) == Limits.Arms;

    public override int Add(RowReader row) => levels.Add(row);

    public override string? NameIn(RowReader row) =>
        Reader.Lacks(row) ? null : Spelling.Canonical(row[Reader.Column.Index]);

    public override string[] Names() => [.. levels.All.Select(level => level.Name)];

    public override int[] Order() => [.. levels.InOrdinalOrder().Select(level => level.Code)];

    public override void Check(int rows, Assessment assessment)
    {
        if (levels.DiffersInNearlyEveryRow(rows))
            throw new RefusalException($"{Reader.Column} has a different value in nearly every row "
                + $"({levels.All.Count:N0} in {rows:N0} rows), like an identifier or a measurement. "
                + $"{GroupColumns.Advice}");
        levels.WarnOfLookalikes("groups", assessment);
        if (Reader.DescribeDoubtful(levels) is { } doubt)
            assessment.Warn(doubt);
    }
}

/// <summary>A column of numbers, cut into bands that each include their top.</summary>
internal sealed class CutColumn(ColumnReader reader, double[] cuts) : GroupPart(reader)
{
    private readonly int[] counts = new int[cuts.Length + 1];
    private readonly string[] names =
        [.. Enumerable.Range(0, cuts.Length + 1).Select(band => NameOf(band, cuts, reader.Column.Title))];

    public override int Add(RowReader row)
    {
        int band = BandOf(Reader.Number(row, "remove \"cuts\""));
        counts[band]++;
        return band;
    }

    public override string? NameIn(RowReader row) =>
        !Reader.Lacks(row) && Reader.TryNumber(row) is { } value ? names[BandOf(value)] : null;

    public override string[] Names() => names;

    public override int[] Order() => [.. Enumerable.Range(0, names.Length)];

    public override void Check(int rows, Assessment assessment)
    {
        string[] empty = [.. names.Where((_, band) => counts[band] == 0).Select(name => Wording.Quote(name))];
        if (empty.Length > 0)
            assessment.Warn($"no row falls in {Wording.List(empty)}, so there is no such arm. Check \"cuts\".");
    }

    private static string NameOf(int band, double[] cuts, string title) =>
        band == 0 ? $"{title} ≤ {cuts[0]}"
        : band == cuts.Length ? $"{title} > {cuts[^1]}"
        : $"{cuts[band - 1]} < {title} ≤ {cuts[band]}";

    private int BandOf(double value) => Array.BinarySearch(cuts, value) is var at && at >= 0 ? at : ~at;
}
