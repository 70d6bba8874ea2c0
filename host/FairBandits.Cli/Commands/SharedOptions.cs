using System.CommandLine;
using FairBandits.Cli.Terminal;

namespace FairBandits.Cli.Commands;

/// <summary>The arguments and flags that several commands take.</summary>
internal static class SharedOptions
{
    public static Argument<string> Experiment { get; } = new("FILE") { Description = "The experiment file." };

    public static Argument<string> Folder { get; } = new("DIR") { Description = "A results folder." };

    public static Argument<string> Type { get; } = new("TYPE") { Description = "A component's name, as `list` shows it." };

    public static Option<bool> NoReport { get; } = new("--no-report") { Description = "Write no report or figures." };

    public static Option<int?> Threads { get; } = new("--threads") { Description = "Runs at a time; by default one for each processor allotted.", HelpName = "N" };

    public static Option<string?> RunTimeout { get; } = new("--run-timeout")
    {
        Description = "Fail a run that takes longer than this: seconds, or a number with s, m or h.",
        HelpName = "TIME",
    };

    public static Option<string> Out(string description, bool isRequired) => new("--out", "-o") { Description = description, HelpName = "DIR", Required = isRequired };

    // Slurm need not confine a job to its processors, so the count that it allotted is the one to trust.
    public static int ThreadsOf(ParseResult parsed) => parsed.GetValue(Threads)
        ?? (int.TryParse(Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK"), out int allotted) && allotted > 0 ? allotted : Environment.ProcessorCount);

    public static TimeSpan? TimeoutOf(ParseResult parsed)
    {
        if (parsed.GetValue(RunTimeout) is not { } text)
            return null;
        var (number, unit) = text switch
        {
            [.. var rest, 's'] => (rest, 1),
            [.. var rest, 'm'] => (rest, 60),
            [.. var rest, 'h'] => (rest, 3600),
            _ => (text, 1),
        };
        return double.TryParse(number, System.Globalization.NumberStyles.Float, null, out double count) && count > 0 && count * unit < 1e9
            ? TimeSpan.FromSeconds(count * unit)
            : throw new BadInputException($"--run-timeout is \"{text}\". Give a positive time, such as 90, 90s, 15m or 2h.");
    }

    public static void ShowWarnings(Plan plan)
    {
        const int mostShown = 40;
        List<string> warnings = [.. plan.Cells.SelectMany(cell => cell.Warnings).Distinct()];
        foreach (string warning in warnings.Take(mostShown))
            Screen.Warn(warning);
        if (warnings.Count > mostShown)
            Screen.Warn($"Find {Plural.Count(warnings.Count - mostShown, "more warning")} in run.json.");
    }
}
