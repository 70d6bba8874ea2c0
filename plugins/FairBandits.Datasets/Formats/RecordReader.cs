using System.Runtime.CompilerServices;

namespace FairBandits.Datasets.Formats;

/// <summary>
/// Splits text into records of trimmed fields, skipping empty ones. Beyond RFC 4180 it takes any line ending, padding
/// around quotes, and runs of blanks as the separator, which CSV libraries do not.
/// </summary>
internal sealed class RecordReader(TextSource source, char separator, int skipLines) : RowReader
{
    /// <summary>The separator that stands for any run of spaces and tabs.</summary>
    public const char Spaces = ' ';

    private const int End = -1;

    private readonly TextReader reader = source.Open();
    private readonly char[] buffer = new char[1 << 14];
    private readonly List<int> fieldEnds = [];
    private char[] text = new char[256];
    private int position, buffered, length, nextLine = 1;

    public override ReadOnlySpan<char> this[int field] =>
        Spelling.Trim(text.AsSpan()[(field == 0 ? 0 : fieldEnds[field - 1])..fieldEnds[field]]);

    [MethodImpl(RowReader.ForEveryRow)]
    public override bool Read()
    {
        while (nextLine <= skipLines && Peek() != End)
            Take();
        for (FollowsGap = false; Peek() != End; FollowsGap = true)
        {
            Line = nextLine;
            length = QuotedSeparators = 0;
            SpansLines = StartsWithQuote = false;
            fieldEnds.Clear();
            for (bool goesOn = !ReadPlainLine(); goesOn && ReadField();)
                RequireRoom();
            if (HasValues(fieldEnds.Count))
                return true;
        }

        return false;
    }

    public override void Dispose() => reader.Dispose();

    /// <summary>Takes at once a line that has no quote and lies whole in the buffer, as most do.</summary>
    [MethodImpl(RowReader.ForEveryRow)]
    private bool ReadPlainLine()
    {
        var ahead = buffer.AsSpan(position, buffered - position);
        int end = ahead.IndexOfAny('\r', '\n', '"');
        if (end < 0 || ahead[end] == '"' || separator == Spaces)
            return false;
        if (text.Length < end)
            text = new char[buffer.Length];
        Span<char> kept = text;
        int count = 0;
        foreach (char letter in ahead[..end])
        {
            if (letter == separator)
                fieldEnds.Add(count);
            else
                kept[count++] = letter;
        }

        fieldEnds.Add(length = count);
        position += end;
        Take();
        return true;
    }

    /// <summary>Returns whether another field follows in this record.</summary>
    private bool ReadField()
    {
        while (Peek() is ' ' or '\t' or '\uFEFF' && (separator == Spaces || Peek() != separator))
            position++;
        int letter = Take();
        if (separator == Spaces && letter is '\n' or End && fieldEnds.Count > 0)
            return false;
        if (letter == '"')
            letter = ReadQuoted();
        for (; !EndsField(letter); letter = Take())
        {
            Append(letter);
            AppendOrdinaryLetters();
        }

        fieldEnds.Add(length);
        return letter is not ('\n' or End);
    }

    /// <summary>Returns the letter after the closing quote.</summary>
    private int ReadQuoted()
    {
        int opened = nextLine, letter;
        StartsWithQuote |= fieldEnds.Count == 0;
        while ((letter = Take()) != '"' || (letter = Take()) == '"')
        {
            if (letter == End)
                throw StrayQuote(opened);
            SpansLines |= letter == '\n';
            QuotedSeparators += letter == separator ? 1 : 0;
            Append(letter);
        }

        // Two stray quotes would otherwise swallow the rows between them.
        while (SpansLines && !EndsField(letter))
            letter = letter == ' ' ? Take() : throw StrayQuote(opened);
        return letter;
    }

    private static RefusalException StrayQuote(int line) => new($"the quote that opens a field on line {line} is never properly closed. Close it, or remove it.");

    private bool EndsField(int letter) => letter == separator || letter is '\n' or End || (letter == '\t' && separator == Spaces);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(int letter)
    {
        if (length == text.Length)
        {
            RequireRoom();
            Array.Resize(ref text, 2 * length);
        }

        text[length++] = (char)letter;
    }

    /// <summary>Copies at once what the buffers hold of an unquoted field.</summary>
    private void AppendOrdinaryLetters()
    {
        if (separator == Spaces)
            return;
        var ahead = buffer.AsSpan(position, Math.Min(buffered - position, text.Length - length));
        int count = ahead.IndexOfAny(separator, '\r', '\n') is >= 0 and int end ? end : ahead.Length;
        ahead[..count].CopyTo(text.AsSpan(length));
        position += count;
        length += count;
    }

    private void RequireRoom()
    {
        if (length + fieldEnds.Count >= LongestRecord)
            throw new RefusalException($"the row that starts on line {Line} is past the limit of {LongestRecord:N0} characters. Look there for a quote that is never closed.");
    }

    /// <summary>The next letter, with every kind of line ending as one line feed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Take()
    {
        int letter = Peek();
        position++;
        if (letter is not ('\r' or '\n'))
            return letter;
        if (letter == '\r' && Peek() == '\n')
            position++;
        nextLine++;
        return '\n';
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Peek() => position < buffered || Refill() ? buffer[position] : End;

    private bool Refill()
    {
        (position, buffered) = (0, reader.Read(buffer));
        return buffered > 0;
    }
}
