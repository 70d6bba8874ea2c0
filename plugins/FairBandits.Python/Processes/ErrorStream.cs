using System.Text.RegularExpressions;

namespace FairBandits.Python.Processes;

/// <summary>
/// Passes a process's standard error on, except the stacks that it writes when it dies or is asked where it is.
/// </summary>
internal sealed partial class ErrorStream
{
    private const int MostLines = 120;

    private readonly List<string> kept = [];
    private readonly Thread reader;
    private volatile bool hasGreeted;

    public ErrorStream(StreamReader errors, Terminal terminal)
    {
        reader = new Thread(() => Copy(errors, terminal)) { IsBackground = true, Name = "python errors" };
        reader.Start();
    }

    /// <summary>Until now all was kept, to explain a process that fails to start.</summary>
    public void Greeted()
    {
        hasGreeted = true;
        Take();
    }

    /// <summary>The innermost place of a stack that lies in a user's code, as other messages give it.</summary>
    public static string? PlaceIn(string stack)
    {
        List<Match> frames = [.. Frame().Matches(stack).Where(frame => !IsBridge(frame.Value))];
        var innermost = frames.Find(frame => !Installed().IsMatch(frame.Groups[1].Value)) ?? frames.FirstOrDefault();
        if (innermost is null)
            return null;
        // The stack is written in ASCII, with other letters escaped.
        string place = $"{innermost.Groups[1]}, line {innermost.Groups[2]}, in {innermost.Groups[3]}";
        return Escape().Replace(place, letter => $"{(char)Convert.ToInt32(letter.Value[2..], 16)}");
    }

    /// <summary>What was kept since the last call.</summary>
    public string Take()
    {
        lock (kept)
        {
            string text = string.Join('\n', kept.Where(line => !IsBridge(line)));
            kept.Clear();
            return text;
        }
    }

    public void AwaitEnd() => reader.Join(TimeSpan.FromSeconds(1));

    /// <summary>Waits, for a moment at most, until a stack has arrived whole.</summary>
    public void AwaitStack()
    {
        SpinWait.SpinUntil(IsWhole, TimeSpan.FromSeconds(0.5));

        bool IsWhole()
        {
            lock (kept)
                return kept.Count > 0 && kept[^1].Contains("_run_module_as_main", StringComparison.Ordinal);
        }
    }

    private static bool IsBridge(string line) => Frame().Match(line) is { Success: true } frame
        && (frame.Groups[1].Value.StartsWith('<') || Bridge().IsMatch(frame.Groups[1].Value));

    [GeneratedRegex("""^  File "(.*)", line (\d+|\?+) in (.*)$""", RegexOptions.Multiline)]
    private static partial Regex Frame();

    [GeneratedRegex(@"fairbandits_bridge|(python[/\\]__main__|[/\\]runpy)\.py$")]
    private static partial Regex Bridge();

    [GeneratedRegex(@"(site|dist)-packages|[/\\]lib[/\\]python3")]
    private static partial Regex Installed();

    [GeneratedRegex(@"\\(x[0-9a-f]{2}|u[0-9a-f]{4})")]
    private static partial Regex Escape();

    [GeneratedRegex(
        @"^(Fatal Python error|Stack \(most recent call first\)|Current thread"
        + @"|  Binary file |Extension modules:|  \.\.\.$)")]
    private static partial Regex Heading();

    private void Copy(StreamReader errors, Terminal terminal)
    {
        using (errors)
        {
            while (errors.ReadLine() is { } line)
            {
                if (hasGreeted && !Heading().IsMatch(line) && !Frame().IsMatch(line))
                {
                    terminal.Show(line);
                    continue;
                }

                lock (kept)
                {
                    if (kept.Count < MostLines)
                        kept.Add(line);
                }
            }
        }
    }
}
