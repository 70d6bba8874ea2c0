using System.CommandLine;
using System.Runtime.InteropServices;
using FairBandits.Cli.Hosting;
using FairBandits.Cli.Terminal;
using FairBandits.Engine.Json;
using FairBandits.Engine.Plugins;
using FairBandits.Engine.Store;
using FairBandits.Engine.Tables;

namespace FairBandits.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create()
    {
        Command command = new("report", "Draw a results folder's report and figures again.") { SharedOptions.Folder };
        foreach (var option in ReportSettings.Options)
            command.Add(option);
        command.SetAction(parsed => PluginHost.Run(
            parsed,
            (catalog, _) => Write(parsed.GetRequiredValue(SharedOptions.Folder), catalog, ReportSettings.Of(parsed))));
        return command;
    }

    /// <summary>Ends a run or merge: the tables, then the reports unless there is no catalog to take them from.</summary>
    public static int Conclude(List<CellOutcome> outcomes, string directory, Catalog? reports)
    {
        ClosingTables.Show(outcomes);
        bool anyFailed = outcomes.Exists(cell => cell.Summary.Failed > 0);
        if (anyFailed)
            Screen.Note($"Every failure is in {Path.Combine(directory, ResultsFolder.Failures)}, with its stack trace.");
        Screen.Line($"Results: {directory}");
        // A report is left in place only if the results have not changed.
        bool isDrawn = File.Exists(Path.Combine(directory, ResultsFolder.Report));
        foreach (string folder in reports is null && !isDrawn ? DrawnFolders(directory) : [])
            Screen.Warn($"{folder} shows earlier results. To draw these: {ShellWords.Command("report", directory)}");
        int code = reports is null ? ExitCode.Done : Write(directory, reports);
        return anyFailed ? ExitCode.Failed : code;
    }

    private static IEnumerable<string> DrawnFolders(string directory) =>
        new[] { ResultsFolder.Figures, ResultsFolder.LatexTables }.Select(name => Path.Combine(directory, name))
            .Where(Directory.Exists);

    private static void ShowIfShortText(string path)
    {
        const int mostBytes = 4096;
        if (new FileInfo(path) is not { Extension: ".txt", Exists: true, Length: <= mostBytes })
            return;
        foreach (string line in File.ReadLines(path))
            Screen.Line(line.Length > 0 ? $"  {line}" : "");
    }

    private static string CauseOf(Exception error) => error.GetBaseException() switch
    {
        DllNotFoundException or BadImageFormatException or EntryPointNotFoundException =>
            $"A native library did not load: {string.Join(' ', error.GetBaseException().Message.Split('\n'))} "
            + $"Install the archive or wheel that is built for {RuntimeInformation.RuntimeIdentifier}, which carries "
            + "the libraries for figures, or copy the results folder to another machine and draw it there.",
        _ => error is IOException or UnauthorizedAccessException or RefusalException ? error.Message : error.ToString(),
    };

    private static int Write(string directory, Catalog catalog, params List<SourceValue> settings)
    {
        var results = Simulator.ReadResults(directory);
        int code = ExitCode.Done;
        foreach (var report in ReportSelection.For(results, catalog, settings))
        {
            try
            {
                string path = Path.Combine(results.Directory, report.Write(results));
                Screen.Line($"Report: {Path.Combine(directory, Path.GetRelativePath(results.Directory, path))}");
                ShowIfShortText(path);
            }
            catch (RefusalException refusal) when (settings.Count > 0)
            {
                throw new BadInputException(refusal.Message);
            }
            catch (Exception error) when (error is not (BadInputException or OutOfMemoryException))
            {
                Screen.Error(
                    $"The report \"{ComponentShape.Of(report.GetType()).Name}\" failed; the results are whole, "
                    + $"and `fairbandits report` tries again. {CauseOf(error)}");
                code = ExitCode.Failed;
            }
        }

        foreach (string folder in DrawnFolders(results.Directory).Append(results.Directory))
            Disk.SyncDirectory(folder);
        return code;
    }
}
