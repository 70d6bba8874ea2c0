using System.Runtime.CompilerServices;
using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>The distinct values of a column, coded in the order met.</summary>
internal sealed class Levels(Column column)
{
    // Holds each spelling met as well as its canonical form, so that a known value costs one look-up.
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> codes = new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();
    private readonly List<Level> levels = [];

    public Column Column => column;

    public IReadOnlyList<Level> All => levels;

    /// <summary>Counts the row's value, and returns its code.</summary>
    public int Add(RowReader row) => Add(row[column.Index], row.Line);

    [MethodImpl(RowReader.ForEveryRow)]
    public int Add(ReadOnlySpan<char> text, int line)
    {
        if (!codes.TryGetValue(text, out int code))
        {
            string name = Spelling.Canonical(text);
            if (!codes.Dictionary.TryGetValue(name, out code))
                levels.Add(new Level(name, code = codes.Dictionary[name] = levels.Count, line));
            codes[text] = code;
        }

        levels[code].Rows++;
        return code;
    }

    public Level[] InOrdinalOrder() => [.. levels.OrderBy(level => level.Name, StringComparer.Ordinal)];

    public bool DiffersInNearlyEveryRow(int rows) => 4L * levels.Count > 3L * rows;

    public string Examples() => Wording.List(levels.Select(level => Wording.Quote(level.Name)));

    public void WarnOfLookalikes(string treatment, Assessment assessment)
    {
        if (levels.GroupBy(level => Spelling.LooseKey(level.Name)).FirstOrDefault(alike => alike.Count() > 1) is { } alike)
            assessment.Warn($"{column} has values that look alike but count as different {treatment}: {Wording.List(alike.Select(level => $"{level}"))}. If they are one, spell them one way.");
    }
}

internal sealed class Level(string name, int code, int firstLine)
{
    public string Name => name;

    public int Code => code;

    public int Rows { get; set; }

    public override string ToString() => $"{Wording.Quote(name)} (line {firstLine})";
}
