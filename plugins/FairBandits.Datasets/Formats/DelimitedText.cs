namespace FairBandits.Datasets.Formats;

/// <summary>CSV and its relatives.</summary>
internal static class DelimitedText
{
    // In order of precedence: commas and spaces also occur inside the fields of tables that use the others.
    private const string Separators = "\t;,| ";

    public static TableSource Open(TextSource source, string head, TableRequest request)
    {
        var options = request.Options;
        char? declared = options.SkipLines is null or 0 ? DeclaredSeparator(head) : null;
        int skip = declared is null ? options.SkipLines ?? 0 : 1;
        string candidates = (Chosen(options.Separator) ?? declared)?.ToString() ?? Separators;
        var layout = new LayoutDetector(request).Detect(candidates.Select(separator =>
        {
            using var reader = new RecordReader(source, separator, skip);
            return Sample.Take(reader, separator);
        }));
        return new TableSource(source.Encoding.WebName, layout, _ =>
            new RecordReader(source, layout.Separator!.Value, layout.FirstLine - 1));
    }

    private static char? Chosen(string? separator) => separator?.ToUpperInvariant() switch
    {
        null => null,
        "TAB" or "TABS" or "\\T" => '\t',
        "SPACE" or "SPACES" => RecordReader.Spaces,
        "COMMA" => ',',
        "SEMICOLON" => ';',
        [not ('"' or '\r' or '\n')] => separator[0],
        _ => throw new RefusalException($"\"separator\" cannot be {Wording.Quote(separator)}. Give one character, "
            + "\"tab\" or \"spaces\"."),
    };

    /// <summary>The separator that a first line such as <c>sep=;</c> tells spreadsheets.</summary>
    private static char? DeclaredSeparator(string head)
    {
        var line = head.AsSpan().TrimStart('"');
        return line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && line.Length > 4 && line[4] is not ('\r' or '\n') ? line[4] : null;
    }
}
