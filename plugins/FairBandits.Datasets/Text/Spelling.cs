using System.Text;

namespace FairBandits.Datasets.Text;

/// <summary>Decides when two pieces of text from a table are the same.</summary>
internal static class Spelling
{
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        if (text is [> ' ' and < '\u007F', ..] and [.., > ' ' and < '\u007F'])
            return text;
        while (!text.IsEmpty && IsPadding(text[0]))
            text = text[1..];
        while (!text.IsEmpty && IsPadding(text[^1]))
            text = text[..^1];
        return text;
    }

    /// <summary>One spelling for texts that look the same: trimmed, with plain spaces and joined accents.</summary>
    public static string Canonical(ReadOnlySpan<char> text)
    {
        var result = new StringBuilder(text.Length);
        foreach (char letter in Trim(text))
        {
            if (result.Length > 0 && Accents.Join(result[^1], letter) is { } joined)
                result[^1] = joined;
            else
                result.Append(char.IsWhiteSpace(letter) ? ' ' : letter);
        }

        return result.ToString();
    }

    /// <summary>Equal for texts that differ only in case or padding.</summary>
    public static string Key(string text) => Canonical(text).ToUpperInvariant();

    /// <summary>As <see cref="Key"/>, and equal too for ways to write one number, such as 1, 1.0 and true.</summary>
    public static string ValueKey(string text) =>
        Numbers.Meant(Trim(text)) is { } number ? $"\n{number.Digits}e{number.Exponent}"
        : Numbers.Truth(Trim(text)) is { } truth ? ValueKey($"{truth}")
        : Key(text);

    /// <summary>Equal for values that were probably meant to be one: as <see cref="ValueKey"/>, without a final full stop or full-width letters.</summary>
    public static string LooseKey(string text) =>
        ValueKey(string.Concat(text.TrimEnd('.').Select(letter => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter)));

    // Exports leave byte-order marks, zero-width spaces, NULs and a closing Ctrl-Z.
    private static bool IsPadding(char letter) => char.IsWhiteSpace(letter) || letter is '\uFEFF' or '\u200B' or '\0' or '\u001A';
}
