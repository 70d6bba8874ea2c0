using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace FairBandits.Datasets.Formats;

/// <summary>Bytes and their encoding.</summary>
internal sealed record TextSource(Func<Stream> Bytes, Encoding Encoding)
{
    private const int BufferLength = 1 << 16;

    public static TextSource Detect(Func<Stream> bytes, byte[] head, string? encodingName, Assessment assessment)
    {
        if ((encodingName ?? WideEncodingOf(head)) is { } name)
            return new TextSource(bytes, Find(name));

        using var stream = bytes();
        var (firstBadLine, hasUtf8Sequences) = ScanAsUtf8(stream, new byte[BufferLength]);
        if (firstBadLine is null)
            return new TextSource(bytes, Find("utf-8"));
        if (hasUtf8Sequences)
            throw new RefusalException($"line {firstBadLine} is not UTF-8, though other parts of the file are. Save it all as UTF-8, or give its \"encoding\".");
        assessment.Warn($"line {firstBadLine} is not UTF-8, so the file was read as windows-1252. If names look wrong, give its \"encoding\".");
        return new TextSource(bytes, Find("windows-1252"));
    }

    public TextReader Open() =>
        new StreamReader(Bytes(), Encoding, detectEncodingFromByteOrderMarks: false, BufferLength);

    /// <summary>The start of the text, from which to tell its format.</summary>
    public string Head()
    {
        using var reader = Open();
        char[] head = new char[BufferLength];
        return new string(head, 0, reader.ReadBlock(head)).TrimStart('\uFEFF');
    }

    public static string? WideEncodingOf(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] => "utf-32",
        [0, 0, 0xFE, 0xFF, ..] => "utf-32BE",
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => "utf-16",
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => "utf-16BE",
        _ => null,
    };

    private static Encoding Find(string name)
    {
        string known = name.Trim().ToUpperInvariant() switch { "UTF8" => "utf-8", "UTF16" => "utf-16", "LATIN-1" => "latin1", var other => other };
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(known, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
                ?? Encoding.GetEncoding(known, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new RefusalException($"the encoding {Wording.Quote(name)} is unknown. Use a name such as \"utf-8\", \"utf-16\", \"windows-1250\" or \"shift_jis\".");
        }
    }

    private static (int? FirstBadLine, bool HasSequences) ScanAsUtf8(Stream stream, byte[] buffer)
    {
        char[] decoded = new char[buffer.Length];
        int? firstBadLine = null;
        bool hasSequences = false, isLast = false;
        for (int line = 1, kept = 0; !isLast;)
        {
            int read = stream.ReadAtLeast(buffer.AsSpan(kept), buffer.Length - kept, throwOnEndOfStream: false);
            isLast = read == 0;
            var rest = buffer.AsSpan(0, kept + read);
            while (true)
            {
                var status = Utf8.ToUtf16(rest, decoded, out int bytes, out int letters, replaceInvalidSequences: false, isLast);
                hasSequences |= bytes != letters;
                line += rest[..bytes].Count((byte)'\n') is > 0 and var feeds ? feeds : rest[..bytes].Count((byte)'\r');
                rest = rest[bytes..];
                if (status != OperationStatus.InvalidData)
                    break;
                firstBadLine ??= line;
                rest = rest[1..];
            }

            rest.CopyTo(buffer);
            kept = rest.Length;
        }

        return (firstBadLine, hasSequences);
    }
}
