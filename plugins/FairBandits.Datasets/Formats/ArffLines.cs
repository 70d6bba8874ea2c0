using System.Text;

namespace FairBandits.Datasets.Formats;

/// <summary>Splits the lines of an ARFF file into words, as Weka does, and passes over comments.</summary>
internal sealed class ArffLines(TextSource source, int longestLine) : IDisposable
{
    private readonly TextReader reader = source.Open();
    private readonly StringBuilder word = new();
    private int letter = '\n', length;

    /// <summary>The number, from 1, of the line that was read last.</summary>
    public int Number { get; private set; }

    public List<ArffWord> Words { get; } = [];

    public bool Read()
    {
        Words.Clear();
        while (Words.Count == 0 && letter >= 0)
        {
            Number++;
            length = 0;
            bool followsReturn = letter == '\r';
            Advance();
            if (followsReturn && letter == '\n')
                Advance();
            ReadWords();
        }

        return Words.Count > 0;
    }

    public RefusalException Error(string problem) =>
        new($"line {Number} {problem}. Mend it, or save the table as CSV.");

    public void Dispose() => reader.Dispose();

    private bool EndsLine => letter is '\r' or '\n' or < 0;

    private bool IsBlank => letter is (>= 0 and <= ' ') or '\uFEFF';

    private bool IsSign => letter is ',' or '{' or '}' or '%';

    private void ReadWords()
    {
        while (!EndsLine && letter != '%')
        {
            if (letter is '\'' or '"')
            {
                Words.Add(new ArffWord(ReadQuoted(), IsQuoted: true));
            }
            else if (IsBlank || IsSign)
            {
                if (!IsBlank)
                    Words.Add(new ArffWord(letter == ',' ? "," : $"{(char)letter}", IsQuoted: false));
                Advance();
            }
            else
            {
                for (word.Clear(); !EndsLine && !IsBlank && !IsSign; Advance())
                    word.Append((char)letter);
                Words.Add(new ArffWord(word.ToString(), IsQuoted: false));
            }
        }

        while (!EndsLine)
            Advance();
    }

    private string ReadQuoted()
    {
        int quote = letter;
        word.Clear();
        for (Advance(); letter != quote; Advance())
        {
            bool isEscaped = letter == '\\';
            if (isEscaped)
                Advance();
            if (EndsLine)
                throw Error("has a quote that is never closed");
            word.Append(isEscaped && letter is 'n' or 'r' or 't' ? ' ' : (char)letter);
        }

        Advance();
        return word.ToString();
    }

    private void Advance()
    {
        letter = reader.Read();
        if (++length > longestLine)
            throw Error($"is past the limit of {longestLine:N0} characters");
    }
}

internal readonly record struct ArffWord(string Text, bool IsQuoted)
{
    public bool Is(string sign) => !IsQuoted && Text.Equals(sign, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The values in a list. Commas split it if it has any, so that a value may hold spaces; else spaces do.
    /// </summary>
    public static void Split(ReadOnlySpan<ArffWord> words, bool byCommas, List<string> values)
    {
        values.Clear();
        string? value = null;
        foreach (var word in words)
        {
            if (!byCommas)
            {
                values.Add(word.Value);
            }
            else if (word.Is(","))
            {
                values.Add(value ?? "");
                value = null;
            }
            else
            {
                value = value is null ? word.Value : $"{value} {word.Text}";
            }
        }

        if (value is not null)
            values.Add(value);
    }

    public static bool HasComma(ReadOnlySpan<ArffWord> words) => words.Contains(new ArffWord(",", IsQuoted: false));

    /// <summary>The text, or nothing for the sign of a missing value.</summary>
    public string Value => Is("?") ? "" : Text;
}
