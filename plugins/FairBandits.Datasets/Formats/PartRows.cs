namespace FairBandits.Datasets.Formats;

/// <summary>The rows of one part file after another, with their columns in the order of the first.</summary>
internal sealed class PartRows(Part[] parts, int[] used) : RowReader
{
    private RowReader? row;
    private int[] positions = [];
    private int current = -1;
    private int linesBefore;
    private int ownWidth;

    private Part Part => parts[current];

    public override ReadOnlySpan<char> this[int field]
    {
        get
        {
            int position = field < positions.Length ? positions[field] : -1;
            return position < 0 ? []
                : position < ownWidth ? row!.At(position)
                : Spelling.Trim(Part.Folders[position - ownWidth].Value);
        }
    }

    public override double? StoredNumber(int field) =>
        positions[field] < ownWidth ? row!.StoredNumber(positions[field]) : null;

    public override bool Read()
    {
        while (row?.Read() != true)
        {
            if (!OpenNext())
                return false;
        }

        Line = checked(linesBefore + row.Line);
        SpansLines = row.SpansLines;
        QuotedSeparators = row.QuotedSeparators + Part.Folders.Length;
        // A row that is too short or too long stays so.
        int fields = row.Count < ownWidth ? row.Count : Math.Max(ownWidth, row.Filled) + Part.Folders.Length;
        FixWidth(fields);
        return true;
    }

    /// <summary>Names the part that was being read.</summary>
    public string Locate(string refusal) =>
        row is null ? refusal
        : refusal.Contains($"line {Line}", StringComparison.Ordinal) && Line > linesBefore
            ? $"{refusal} Line {Line} is line {Line - linesBefore} of {Part.Path}."
            : $"in {Part.Path}, {refusal}";

    public override void Dispose() => row?.Dispose();

    private bool OpenNext()
    {
        row?.Dispose();
        row = null;
        linesBefore = Line;
        if (current + 1 == parts.Length)
            return false;

        current++;
        positions = Part.PositionsOf(parts[0]);
        ownWidth = Part.OwnWidth;
        int[] own = [.. used.Select(field => positions[field]).Where(position => position < ownWidth)];
        row = Part.Naming(Part.Path, () => Part.Source.Open(own));
        for (int header = Part.Source.Layout.LastHeaderLine; row.Line < header && row.Read();)
            continue;
        return true;
    }
}
