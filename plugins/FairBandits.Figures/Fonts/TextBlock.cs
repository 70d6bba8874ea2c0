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
                return new TextBlock(lines, size);
        }
    }

    /// <summary>Labels that would look alike once shortened get the further lines that tell them apart.</summary>
    public static TextBlock[] WrapApart(IEnumerable<string?> labels, float size, float width, int mostLines)
    {
        string?[] texts = [.. labels];
        TextBlock[] blocks = Array.ConvertAll(texts, text => Wrap(text, size, width, mostLines));
        for (int lines = mostLines + 1; lines <= MostLinesToTellApart; lines++)
        {
            int[] alike = [.. Enumerable.Range(0, texts.Length)
                .GroupBy(at => string.Concat(blocks[at].Lines.Select(line => line.Text)))
                .Where(same => same.DistinctBy(at => texts[at]).Count() > 1)
                .SelectMany(same => same)];
            if (alike.Length == 0)
                break;
            foreach (int at in alike)
                blocks[at] = Wrap(texts[at], size, width, lines);
        }

        return blocks;
    }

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
