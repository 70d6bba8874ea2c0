using System.Buffers;
using System.Globalization;
using System.Text;

namespace FairBandits.Engine.Tables;

/// <summary>Writes RFC 4180 CSV in which numbers round-trip and text stays text in a spreadsheet.</summary>
internal sealed class CsvWriter(TextWriter writer)
{
    // Semicolons and tabs are quoted too, since many spreadsheets split on them.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n;\t");

    private bool isMidRow;

    public CsvWriter(Stream stream)
        : this(new StreamWriter(stream, new UTF8Encoding(false), 1 << 14, leaveOpen: true))
    {
    }

    /// <summary>Puts an apostrophe before text that a spreadsheet would run as a formula, or that starts with one already.</summary>
    public static string Guard(string text) =>
        text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n' or '\'', ..] ? "'" + text : text;

    public CsvWriter Text(string text)
    {
        Separate();
        text = Guard(text);
        writer.Write(text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
        return this;
    }

    /// <summary>Writes a number, or nothing for null or NaN.</summary>
    public CsvWriter Number(double? value)
    {
        Separate();
        Span<char> digits = stackalloc char[32];
        if (value is { } number && !double.IsNaN(number) && number.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture))
            writer.Write(digits[..length]);
        return this;
    }

    public CsvWriter NumberOrText(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
        && number.ToString(CultureInfo.InvariantCulture) == text ? Number(number) : Text(text);

    /// <summary>Writes what a <see cref="Field"/> or a <see cref="Scene"/> gives.</summary>
    public CsvWriter Value(object? value) => value switch
    {
        null => Number(null),
        string text => Text(text),
        Setting setting => NumberOrText(setting.Text),
        _ => Number(Convert.ToDouble(value, CultureInfo.InvariantCulture)),
    };

    public void Row(IEnumerable<string> texts)
    {
        foreach (string text in texts)
            Text(text);
        EndRow();
    }

    public void EndRow()
    {
        writer.Write("\r\n");
        isMidRow = false;
    }

    public void Flush() => writer.Flush();

    private void Separate()
    {
        if (isMidRow)
            writer.Write(',');
        isMidRow = true;
    }
}
