namespace FairBandits.Datasets.Text;

/// <summary>Puts a table's contents into messages, at a bounded length.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;

    public static string Quote(ReadOnlySpan<char> text)
    {
        string shown = text.Length > LongestQuote ? $"{text[..LongestQuote]}…" : text.ToString();
        return $"\"{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}\"";
    }

    public static string List(IEnumerable<string> items, int most = 10)
    {
        string[] all = [.. items];
        return string.Join(", ", all.Take(most)) + (all.Length > most ? $" and {all.Length - most:N0} more" : "");
    }

    public static string Separator(char separator) => separator switch
    {
        ',' => "commas",
        ';' => "semicolons",
        '\t' => "tabs",
        ' ' => "spaces",
        _ => Quote([separator]),
    };
}
