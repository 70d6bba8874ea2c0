using System.Runtime.InteropServices;

namespace FairBandits.Datasets.Formats;

/// <summary>The rows of an ARFF file, dense or sparse.</summary>
internal sealed class ArffRows : RowReader
{
    private readonly ArffLines lines;
    private readonly int[] used;
    private readonly string[] cells;
    private readonly List<string> values = [];

    public ArffRows(TextSource source, int[] used)
    {
        lines = new ArffLines(source, LongestRecord);
        try
        {
            Attributes = ArffHeader.Read(lines);
        }
        catch
        {
            lines.Dispose();
            throw;
        }

        this.used = used;
        cells = new string[Attributes.Count];
        FixWidth(cells.Length);
    }

    public IReadOnlyList<ArffAttribute> Attributes { get; }

    public override ReadOnlySpan<char> this[int field] => Spelling.Trim(cells[field]);

    public override double? StoredNumber(int field) =>
        Attributes[field].IsNumeric && !this[field].Contains(',')
            ? Numbers.Parse(this[field], DecimalMark.Point)
            : null;

    public override bool Read()
    {
        if (!lines.Read())
            return false;
        Line = lines.Number;
        var words = WithoutWeight(CollectionsMarshal.AsSpan(lines.Words));
        if (words[0].Is("{"))
            ReadSparse(words);
        else
            ReadDense(words);
        return true;
    }

    public override void Dispose() => lines.Dispose();

    private Span<ArffWord> WithoutWeight(Span<ArffWord> words)
    {
        if (words is not [_, .., var open, var weight, var close] || !open.Is("{") || !close.Is("}"))
            return words;
        if (Numbers.Parse(weight.Text, DecimalMark.Point) != 1)
            throw lines.Error("gives its row a weight, which needs a column of its own to be given as \"weight\"");
        return words.Length > 4 && words[^4].Is(",") ? words[..^4] : words[..^3];
    }

    private void ReadDense(Span<ArffWord> words)
    {
        ArffWord.Split(words, ArffWord.HasComma(words), values);
        // A row that ends in a comma has an empty last value.
        if (values.Count == cells.Length - 1 && words[^1].Is(","))
            values.Add("");
        if (values.Count != cells.Length)
            throw lines.Error($"has {Plural.Count(values.Count, "value")}, but the file declares "
                + $"{Plural.Count(cells.Length, "attribute")}");
        values.CopyTo(cells);
    }

    private void ReadSparse(Span<ArffWord> words)
    {
        foreach (int index in used)
            cells[index] = Attributes[index].Omitted;
        if (!words[^1].Is("}"))
            throw lines.Error("has a brace that is never closed");

        for (words = words[1..^1]; !words.IsEmpty; words = words[0].Is(",") ? words[1..] : words[2..])
        {
            if (words[0].Is(","))
                continue;
            bool hasValue = words.Length > 1 && !words[1].Is(",");
            if (!hasValue || !int.TryParse(words[0].Text, out int index) || index < 0 || index >= cells.Length)
                throw lines.Error($"has {Wording.Quote(words[0].Text)} where an attribute's index from 0 and a "
                    + "value should be");
            cells[index] = words[1].Value;
        }
    }
}
