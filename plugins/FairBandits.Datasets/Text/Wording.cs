namespace FairBandits.Datasets.Text;

/// <summary>Puts a table's contents into messages, at a bounded length.</summary>
internal static class Wording
{
    /// <summary>For the name of a group, which may differ from another's only at its end.</summary>
    public static string Name(string name) => Quote(name, 1000);

    public static string Quote(ReadOnlySpan<char> text, int longest = 60)
    {
        string shown = text.Length > longest ? $"{text[..longest]}…" : text.ToString();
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
