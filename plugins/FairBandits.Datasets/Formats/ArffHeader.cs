using System.Runtime.InteropServices;

namespace FairBandits.Datasets.Formats;

/// <summary>An ARFF file's declaration of a column.</summary>
/// <param name="Name">The column's name.</param>
/// <param name="Omitted">What a sparse row means by leaving it out: 0, or the first value declared.</param>
/// <param name="Values">The number of values declared, if it lists them.</param>
internal sealed record ArffAttribute(string Name, string Omitted, int Values)
{
    public bool IsNumeric { get; init; }
}

/// <summary>Reads the declarations at the top of an ARFF file.</summary>
internal static class ArffHeader
{
    private const int MostAttributes = 1_000_000;

    public static bool Starts(string head)
    {
        foreach (var untrimmed in head.AsSpan().EnumerateLines())
        {
            var line = untrimmed.Trim();
            if (line is not ([] or ['%', ..]))
                return Declares(line, "@relation") || Declares(line, "@attribute");
        }

        // Nothing but comments so far, as in a file with a long description.
        return head.Length > 4096 && head.TrimStart().StartsWith('%');
    }

    public static TableSource Open(TextSource source)
    {
        using var rows = new ArffRows(source, []);
        var attributes = rows.Attributes;
        var layout = new Layout([.. attributes.Select(attribute => attribute.Name)], attributes.Count)
        {
            Nominal = [.. Enumerable.Range(0, attributes.Count).Where(index => attributes[index].Values > 2)],
        };
        return new TableSource("ARFF", layout, used => new ArffRows(source, used));
    }

    /// <summary>Reads up to and including the line <c>@data</c>.</summary>
    public static List<ArffAttribute> Read(ArffLines lines)
    {
        List<ArffAttribute> attributes = [];
        while (lines.Read())
        {
            var first = lines.Words[0];
            if (first.Is("@data") && attributes.Count > 0)
                return attributes;
            if (first.Is("@attribute") && lines.Words.Count >= 3)
                attributes.Add(ReadAttribute(lines));
            else if (!first.Is("@relation"))
                throw lines.Error(
                    "of this ARFF file is not an @attribute with a name and a type, yet comes before @data");
            if (attributes.Count > MostAttributes)
                throw lines.Error($"is past the limit of {MostAttributes:N0} attributes");
        }

        throw TableSource.Damaged("ARFF file", "it has no line @data");
    }

    private static bool Declares(ReadOnlySpan<char> line, string keyword) =>
        line.StartsWith(keyword, StringComparison.OrdinalIgnoreCase)
        && line[keyword.Length..] is [] or [' ' or '\t', ..];

    private static ArffAttribute ReadAttribute(ArffLines lines)
    {
        string name = lines.Words[1].Text;
        var type = lines.Words[2];
        if (type.Is("relational"))
            throw lines.Error("declares a relational attribute, which holds a table in each row");
        if (type.Is("string") || type.Is("date"))
            return new ArffAttribute(name, "", Values: 0);
        if (!type.Is("{"))
            return new ArffAttribute(name, "0", Values: 0) { IsNumeric = true };
        if (!lines.Words[^1].Is("}"))
            throw lines.Error("has a list of values that is never closed");

        var listed = CollectionsMarshal.AsSpan(lines.Words)[3..^1];
        List<string> values = [];
        ArffWord.Split(listed, ArffWord.HasComma(listed), values);
        return new ArffAttribute(name, values.FirstOrDefault(""), values.Count);
    }
}
