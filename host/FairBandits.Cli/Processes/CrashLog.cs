using FairBandits.Cli.Terminal;

namespace FairBandits.Cli.Processes;

/// <summary>Passes a child's standard error on, except what the runtime writes as it dies, which is kept.</summary>
internal sealed class CrashLog
{
    private const int MostLines = 100;

    private readonly List<string> kept = [];
    private readonly Thread reader;

    public CrashLog(StreamReader errors)
    {
        reader = new Thread(() => Copy(errors)) { IsBackground = true };
        reader.Start();
    }

    public string Read(TimeSpan patience)
    {
        reader.Join(patience);
        lock (kept)
            return string.Join('\n', kept);
    }

    private void Copy(StreamReader errors)
    {
        while (errors.ReadLine() is { } line)
        {
            lock (kept)
            {
                if (kept.Count == 0 && Death.CauseIn(line) is null)
                    Screen.Note(line);
                else if (kept.Count < MostLines)
                    kept.Add(line);
            }
        }

        errors.Dispose();
    }
}
