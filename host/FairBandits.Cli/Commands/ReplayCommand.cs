using System.CommandLine;
using System.Globalization;
using FairBandits.Cli.Hosting;
using FairBandits.Cli.Terminal;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Plugins;
using FairBandits.Engine.Replay;
using FairBandits.Engine.Store;
using FairBandits.Engine.Tables;

namespace FairBandits.Cli.Commands;

internal static class ReplayCommand
{
    private static readonly Option<string?> World = new("--environment") { Description = "Its label, or its position from 1; by default the first.", HelpName = "LABEL" };
    private static readonly Option<string?> Algorithm = new("--algorithm") { Description = "Its label, or its position from 1; by default the first.", HelpName = "LABEL" };
    private static readonly Option<int?> Replicate = new("--replicate") { Description = "By default 1; with --first-unfair, the first that is unfair.", HelpName = "N" };
    private static readonly Option<string?> Round = new("--round") { Description = "The round to go to, or \"last\"; by default 1.", HelpName = "N" };
    private static readonly Option<bool> FirstUnfair = new("--first-unfair")
    {
        Description = "Go to the first unfair round, by the rule that is claimed.",
    };
    private static readonly Option<string?> Notion =
        new("--notion") { Description = "Go to the first round that violates this rule.", HelpName = "LABEL" };
    private static readonly Option<string?> To = new("--to") { Description = "Print or export all rounds up to this one, or \"last\".", HelpName = "N" };
    private static readonly Option<string?> Csv = new("--csv") { Description = "Export the rounds to a new file, or with - to standard output.", HelpName = "FILE" };

    public static Command Create()
    {
        Command command = new("replay", "Step through one run again, from its seed.")
        {
            SharedOptions.Folder, World, Algorithm, Replicate, Round, FirstUnfair, Notion, To, Csv,
        };
        command.SetAction(parsed => PluginHost.Run(parsed, (catalog, stopping) =>
        {
            try
            {
                return Run(parsed, catalog, stopping);
            }
            catch (ReplayFailedException failure)
            {
                Screen.Error(failure.Message);
                return ExitCode.Failed;
            }
            catch (IOException error) when (OutputPipe.WasClosed(error))
            {
                return ExitCode.Done;
            }
        }));
        return command;
    }

    private static int Run(ParseResult parsed, Catalog catalog, CancellationToken stopping)
    {
        var folder = new ResultsFolder(parsed.GetRequiredValue(SharedOptions.Folder));
        var manifest = folder.ReadManifest();
        bool seeksUnfair = parsed.GetValue(FirstUnfair) || parsed.GetValue(Notion) is not null;
        var replicate = parsed.GetValue(Replicate);
        if (replicate < 1 || replicate > manifest.Replicates)
            throw new BadInputException($"--replicate is {replicate}. It must be from 1 to {manifest.Replicates}.");
        if (seeksUnfair && parsed.GetValue(Round) is not null)
            throw new BadInputException("--round and --first-unfair (or --notion) each name a round. Leave one out.");

        var planner = new ReplayPlanner(folder, manifest);
        int index = planner.Choose(parsed.GetValue(World), parsed.GetValue(Algorithm));
        var cell = planner.Plan(catalog, manifest.Cells[index]);
        var rule = ReplayPlanner.ChooseRule(manifest.Cells[index], parsed.GetValue(Notion));
        var violations = rule is { WhyEmpty: null } ? ResultsReader.ReadViolations(folder, index, rule) : null;
        if (seeksUnfair && violations is null && cell.Info.IsUnaudited)
            throw new BadInputException(
                $"\"{cell.Info.Subject.Label}\" was not audited, so its unfair rounds are not known. Use --round.");
        var row = ResultsReader.ReadRuns(folder).Where(run => run.Cell == index)
            .FirstOrDefault(run => replicate is null
                ? !seeksUnfair || FirstSought(run) is not null
                : run.Replicate == replicate);
        if (row is null || (seeksUnfair && FirstSought(row) is null))
        {
            string sought = violations is null ? "unfair round" : $"violation of \"{rule!.Entry.Label}\"";
            Screen.Line(
                $"No {sought} is recorded for \"{cell.Info.Subject.Label}\" on \"{cell.Info.Environment.Label}\" "
                + $"in {(row is null ? "any replicate" : $"replicate {replicate}")}.");
            if (parsed.GetValue(Algorithm) is null && manifest.Cells.Count > 1)
                Screen.Note("Choose another with --algorithm.");
            return ExitCode.Done;
        }

        long? first = seeksUnfair ? FirstSought(row) : RoundOf(parsed, Round, 1, cell.Info.Rounds);
        long? last = RoundOf(parsed, To, first ?? 1, cell.Info.Rounds);
        using var replayer = new Replayer(cell, row.Replicate);
        if (planner.IsOfOtherVersion)
            RequireSamePlay(replayer, row, planner.Version, stopping);
        if (parsed.GetValue(Csv) is { } file)
            return Export(file, replayer, first ?? 1, last ?? first ?? cell.Info.Rounds, stopping);
        if (last is null && !Console.IsOutputRedirected && !Console.IsInputRedirected && !Screen.IsDumb)
            return new ReplayPlayer(replayer, FirstSought(row)).Play(first ?? 1, stopping);
        return Print(replayer, row, first ?? 1, last ?? first ?? 1, stopping);

        long? FirstSought(RunRow run)
        {
            if (violations is null)
                return run.Values.TryGetValue(cell.Protocol.FirstUnfairColumn!, out double unfair) ? (long)unfair : null;
            return violations.TryGetValue(run.Replicate, out long round) ? round : null;
        }
    }

    private static void RequireSamePlay(Replayer replayer, RunRow row, string? version, CancellationToken stopping)
    {
        string versions = $"the run was made by version {version}, and this is {Planner.EngineVersion}";
        if (!row.IsOk)
        {
            Screen.Warn($"{versions}. It failed, so there is nothing to check the replay against.");
            return;
        }

        Screen.Warn($"{versions}, so it is first played to its end and checked against its row.");
        if (Difference(replayer.At(replayer.Info.Rounds, stopping), row) is not null)
            throw new BadInputException(
                $"This version does not repeat the run. Give the same --plugins, or replay with version {version}.");
    }

    private static string? Difference(Scene final, RunRow row) => (
        from total in final.Totals
        let stored = row.Values.TryGetValue(total.Column, out double value) ? value : (double?)null
        where total.Value != stored
        select $"The replay's {total.Column} {total.Value} differs from the run's row, which has {stored}."
    ).FirstOrDefault();

    private static long? RoundOf(ParseResult parsed, Option<string?> option, long lowest, long highest) => parsed.GetValue(option) switch
    {
        null => null,
        "last" => highest,
        var text when double.TryParse(text, NumberStyles.Float, null, out double round) && double.IsInteger(round) && round >= lowest && round <= highest => (long)round,
        var text => throw new BadInputException($"{option.Name} is \"{text}\". It must be a round from {lowest} to {highest}, or \"last\"."),
    };

    private static int Print(Replayer replayer, RunRow row, long first, long last, CancellationToken stopping)
    {
        Console.SetOut(new StreamWriter(OutputPipe.Open()) { AutoFlush = true });
        for (long round = first; round <= last; round++)
        {
            stopping.ThrowIfCancellationRequested();
            Screen.Show(new SceneView(replayer, replayer.At(round, stopping)).Render());
            Screen.Line();
        }

        if (last < replayer.Info.Rounds || !row.IsOk)
            return ExitCode.Done;
        var final = replayer.At(last, stopping);
        if (Difference(final, row) is { } difference)
        {
            Screen.Error($"{difference} `fairbandits check` finds components that do not repeat themselves.");
            return ExitCode.Failed;
        }

        Screen.Line(final.Agreement);
        return ExitCode.Done;
    }

    private static int Export(string file, Replayer replayer, long first, long last, CancellationToken stopping)
    {
        if (file == "-")
        {
            SceneCsv.Write(OutputPipe.Open(), replayer, first, last, stopping);
            return ExitCode.Done;
        }

        if (string.IsNullOrWhiteSpace(file) || Path.Exists(file) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(file))))
            throw new BadInputException($"--csv \"{file}\" exists already, or is in no folder. Name a new file.");
        using var draft = new DraftFile(file, Path.GetDirectoryName(Path.GetFullPath(file))!);
        SceneCsv.Write(draft.Content, replayer, first, last, stopping);
        draft.Commit();
        Screen.Line($"Wrote rounds {first:N0} to {last:N0} of \"{replayer.Info.Subject.Label}\" on \"{replayer.Info.Environment.Label}\", replicate {replayer.Replicate}, to {file}.");
        return ExitCode.Done;
    }
}
