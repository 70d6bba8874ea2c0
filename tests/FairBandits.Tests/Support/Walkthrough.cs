using System.Text.RegularExpressions;

namespace FairBandits.Tests.Support;

internal static class Walkthrough
{
    /// <summary>
    /// Does what a page of the manual says, from the top: runs each line of its shell blocks, and saves each other
    /// block under the file name that "Replace `…`" or "Save this as `…`" gives in the paragraph before it.
    /// </summary>
    public static void Follow(string page, Scratch folder, Action<string[]> run)
    {
        string text = File.ReadAllText(Repository.At(page));
        foreach (Match block in Regex.Matches(text, @"(?sm)^```(\w+)\n(.*?)^```"))
        {
            string paragraph = text[..block.Index].TrimEnd().Split("\n\n")[^1], body = block.Groups[2].Value;
            if (Regex.Match(paragraph, @"(?:Replace|Save\sthis\sas)\s`([^`]+)`") is { Success: true } named)
                folder.Write(named.Groups[1].Value, body);
            else if (block.Groups[1].Value == "sh")
                Array.ForEach(body.Split('\n', StringSplitOptions.RemoveEmptyEntries), line => run(line.Split(' ')));
        }
    }
}
