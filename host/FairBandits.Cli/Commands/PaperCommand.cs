using System.CommandLine;
using FairBandits.Cli.Hosting;
using FairBandits.Cli.Terminal;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Plugins;
using FairBandits.Engine.Running;
using FairBandits.Engine.Store;
using FairBandits.Engine.Tables;

namespace FairBandits.Cli.Commands;

internal static class PaperCommand
{
    private static readonly Option<string> Out = SharedOptions.Out("The folder for the study. Runs already stored there are reused.", isRequired: true);
    private static readonly Option<bool> Quick = new("--quick") { Description = "Run a small version, in under a minute." };
    private static readonly Option<string?> Study = new("--study") { Description = "The study to run, if several are loaded.", HelpName = "TYPE" };

    public static Command Create()
    {
        Command command = new("paper", "Put each claim of the paper beside a measurement.") { Out, Quick, Study, SharedOptions.Threads };
        command.SetAction(parsed => PluginHost.Run(parsed, (catalog, stopping) => Run(parsed, catalog, stopping)));
        return command;
    }

    private static int Run(ParseResult parsed, Catalog catalog, CancellationToken stopping)
    {
        var study = Choose(catalog, parsed.GetValue(Study));
        string directory = new ResultsFolder(parsed.GetRequiredValue(Out)).Path;
        Directory.CreateDirectory(directory);

        StudyOutcome outcome;
        try
        {
            outcome = study.Run(directory, parsed.GetValue(Quick), RunExperiment);
        }
        catch (OperationCanceledException)
        {
            Screen.Note($"Interrupted. Finished runs are kept. To go on:\n  {ShellWords.Command(parsed.Tokens.Select(token => token.Value))}");
            throw;
        }

        foreach (var (index, verdict) in outcome.Verdicts.Index())
            Screen.Line($"{index + 1}. {(verdict.Holds ? "holds" : "FAILS")}: {verdict.Claim}\n   {verdict.Measured}");
        Screen.Line($"\nReport: {outcome.ReportPath}");
        return outcome.Verdicts.All(verdict => verdict.Holds) ? ExitCode.Done : ExitCode.Failed;

        Results RunExperiment(string file, string folder)
        {
            var plan = new Planner(catalog.AsSeenBy(study.GetType())).FromFile(file);
            using (var session = RunSession.Open(plan, new RunSettings(folder) { Threads = SharedOptions.ThreadsOf(parsed), Resume = true }))
            {
                Screen.Note($"{Path.GetFileName(file)}: {Plural.Count(session.Runs - session.Reused, "run")} to do");
                using (var view = new ProgressBar())
                    session.Execute(view.Show, stopping);
                ResultsWriter.Write(session.Folder, plan.Manifest, stopping);
            }

            return Simulator.ReadResults(folder);
        }
    }

    private static StudyOptions Choose(Catalog catalog, string? name)
    {
        List<ComponentType> studies = [.. (name is null ? catalog.Components : catalog.Require(name)).Where(type => type.Shape.Kind == ComponentKind.Study)];
        return studies switch
        {
            [var only] => (StudyOptions)catalog.Create(only.Shape.OptionsType),
            [] => throw new BadInputException($"No study{(name is null ? "" : $" named \"{name}\"")} is loaded. `fairbandits list` shows what is; check {PluginPaths.Stock}."),
            _ => throw new BadInputException($"Several studies are loaded: {string.Join(", ", studies.Select(type => type.Name))}. Choose one with --study."),
        };
    }
}
