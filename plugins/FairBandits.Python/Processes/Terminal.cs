using Microsoft.Extensions.Logging;

namespace FairBandits.Python.Processes;

/// <summary>
/// Shows what Python processes write, up to a limit. Many processes say the same, so each line is shown once.
/// </summary>
internal sealed class Terminal(ILogger logger)
{
    private const int MostLines = 1000;

    private readonly HashSet<string> shown = [];

    public void Show(string line)
    {
        lock (shown)
        {
            if (shown.Count == MostLines || line.Trim().Length == 0 || !shown.Add(line))
                return;
            Say(line);
            if (shown.Count == MostLines)
                Say($"That was {MostLines:N0} lines. No more are shown.");
        }
    }

    public void Say(string text) => logger.Log(LogLevel.Warning, default, text, null, (state, _) => state);
}
