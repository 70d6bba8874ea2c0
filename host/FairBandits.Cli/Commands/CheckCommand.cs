using System.CommandLine;
using FairBandits.Cli.Checking;
using FairBandits.Cli.Hosting;
using FairBandits.Cli.Processes;
using FairBandits.Sdk.Testing;

namespace FairBandits.Cli.Commands;

internal static class CheckCommand
{
    private const double LongestPatience = 1e6;

    private static readonly Argument<string> Target = new("TYPE")
    {
        Description = "A component's name; or an experiment file, to check its components with its parameters and environments.",
    };

    private static readonly Option<double?> Budget = new("--budget")
    {
        Description = "The work to spend on the search: 10 for ten times the usual, 0 for none. "
            + "Without it: 1, or what fits in a minute.",
        HelpName = "X",
    };

    private static readonly Option<int?> Seed = new("--seed")
    {
        Description = "Search other problems; 1 by default.",
        HelpName = "N",
    };

    private static readonly Option<double?> Patience = new("--patience")
    {
        Description = "How long one round may take before the component is said to hang; 10 by default.",
        HelpName = "SECONDS",
    };

    public static Command Create()
    {
        Command command = new("check", "Check a component, and search for a problem that breaks its claim.")
        {
            Target, Budget, Seed, Patience, SharedOptions.Threads,
        };
        command.SetAction(parsed =>
        {
            var settings = SettingsOf(parsed);
            if (ParentProcess.Current is not { } parent)
            {
                var supervisor = new CheckSupervisor(Environment.GetCommandLineArgs()[1..]);
                return supervisor.Run(new CheckPrinter(PluginPaths.Added(parsed)));
            }
            var worker = new CheckWorker(parent, settings, parsed.GetRequiredValue(Target))
            {
                HasTimeLimit = parsed.GetValue(Budget) is null,
            };
            return worker.Finish(ExitCode.Of(() => PluginHost.Run(parsed, worker.Serve)));
        });
        return command;
    }

    private static SearchSettings SettingsOf(ParseResult parsed)
    {
        var budget = parsed.GetValue(Budget);
        var patience = parsed.GetValue(Patience);
        var threads = SharedOptions.ThreadsOf(parsed);
        if (budget is not (null or (>= 0 and <= SearchSettings.LargestBudget)))
            throw new BadInputException(
                $"--budget is {budget}. It must be from 0 to {SearchSettings.LargestBudget:N0}.");
        if (patience is not (null or (>= 0.1 and <= LongestPatience)))
            throw new BadInputException(
                $"--patience is {patience}. It must be from 0.1 to {LongestPatience:N0} seconds.");
        if (threads < 1)
            throw new BadInputException($"--threads is {threads}. It must be at least 1.");

        var defaults = new SearchSettings();
        return new SearchSettings
        {
            Budget = budget ?? defaults.Budget,
            Seed = parsed.GetValue(Seed) ?? defaults.Seed,
            Patience = patience is { } seconds ? TimeSpan.FromSeconds(seconds) : defaults.Patience,
            Threads = threads,
        };
    }
}
