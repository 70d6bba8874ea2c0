using System.Globalization;

namespace FairBandits.Figures.Fonts;

/// <summary>Text broken into lines that fit a width.</summary>
internal sealed record TextBlock(IReadOnlyList<TextLine> Lines, float Size)
{
    private const float Leading = 1.25f;
    private const int MostLinesToTellApart = 20;

    // In ems: no letter is narrower, so a line never holds more than its width over this.
    private const float NarrowestLetter = 0.2f;

    public float Width => Lines.Count == 0 ? 0 : Size * Lines.Max(line => line.Width);

    public float LineHeight => Size * Leading;

    public float Height => Lines.Count * LineHeight;

    /// <summary>What is left on each side, if the text lost its middle.</summary>
    private (string Start, string End)? Ends { get; init; }

    public static TextBlock Of(string text, float size) => new([new TextLine(text)], size);

    /// <summary>Text that is too long loses its middle, since labels from a sweep differ at their ends.</summary>
    public static TextBlock Wrap(string? text, float size, float width, int mostLines)
    {
        var letters = new List<string>();
        for (var reader = StringInfo.GetTextElementEnumerator(TextLine.Printable(text ?? "").Trim()); reader.MoveNext();)
            letters.Add(reader.GetTextElement());

        float ems = width / size;
        for (int kept = Math.Min(letters.Count, (int)(mostLines * ems / NarrowestLetter)); ; kept -= 1 + kept / 10)
        {
            string[] shown = kept == letters.Count ? [.. letters] : [.. letters[..(kept / 2)], "…", .. letters[^(kept - kept / 2)..]];
            List<TextLine> lines = [.. Break(shown, ems).Take(mostLines + 1)];
            if (lines.Count <= mostLines || kept == 0)
                return new TextBlock(lines, size) { Ends = kept == letters.Count ? null : EndsOf(shown, kept / 2) };
        }
    }

    /// <summary>A label that could be taken for another once shortened gets the further lines that it needs.</summary>
    public static TextBlock[] WrapApart(IEnumerable<string?> labels, float size, float width, int mostLines)
    {
        string?[] texts = [.. labels];
        string[] whole = [.. texts.Select(text => TextLine.Printable(text ?? "").Trim()).Distinct()];
        return Array.ConvertAll(texts, text =>
        {
            var block = Wrap(text, size, width, mostLines);
            for (int lines = mostLines; lines < MostLinesToTellApart && whole.Count(block.MayStandFor) > 1;)
                block = Wrap(text, size, width, ++lines);
            return block;
        });
    }

    private static (string, string) EndsOf(string[] shown, int gap) =>
        (string.Concat(shown[..gap]), string.Concat(shown[(gap + 1)..]));

    private bool MayStandFor(string text) => Ends is var (start, end)
        && text.StartsWith(start, StringComparison.Ordinal)
        && text.EndsWith(end, StringComparison.Ordinal);

    private static IEnumerable<TextLine> Break(string[] letters, float ems)
    {
        while (letters.Length > 0)
        {
            int length = letters.Length;
            var line = Start(length);
            while (line.Width > ems && length > 1)
                line = Start(length = Math.Clamp((int)(length * ems / line.Width), 1, length - 1));
            if (length < letters.Length && Array.LastIndexOf(letters, " ", length) is var space && space > length / 2)
                line = Start(length = space);
            else if (length < letters.Length
                && Array.LastIndexOf(letters, "-", length - 1) is var hyphen
                && hyphen > length / 3)
                line = Start(length = hyphen + 1);
            yield return line;
            letters = [.. letters.Skip(length).SkipWhile(letter => letter == " ")];
        }

        TextLine Start(int length) => new(string.Concat(letters[..length]));
    }
}
