using System.CommandLine;
using FairBandits.Cli.Hosting;
using FairBandits.Cli.Terminal;
using FairBandits.Engine.Json;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Plugins;
using FairBandits.Sdk.Testing;

namespace FairBandits.Cli.Commands;

internal static class CheckCommand
{
    private static readonly Argument<string> Target = new("TYPE")
    {
        Description = "A component's name; or an experiment file, to check its components with its parameters and environments.",
    };

    public static Command Create()
    {
        Command command = new("check", "Run the conformance checks on a component.") { Target };
        command.SetAction(parsed => PluginHost.Run(parsed, (catalog, _) => Show(Checks(catalog, parsed.GetRequiredValue(Target)))));
        return command;
    }

    public static ComponentOptions ExampleOf(Catalog catalog, ComponentType type)
    {
        if (type.Shape.Declaration.Example is null && type.Shape.Parameters.FirstOrDefault(parameter => parameter.IsRequired) is { } needed)
            throw new BadInputException($"\"{type.Name}\" needs \"{needed.Name}\", and has no example to take it from. Add Example = \"{{ … }}\" to its [Component], or give `check` an experiment file that uses it.");
        var example = SourceParser.Parse(type.ExampleJson, $"the Example of \"{type.Name}\" in {type.Plugin.Path}");
        return new ComponentBinder(catalog, Path.GetDirectoryName(type.Plugin.Path)!).Bind(example, type.Shape.OptionsType);
    }

    private static IEnumerable<(string Title, IReadOnlyList<CheckResult> Results)> Checks(Catalog catalog, string target)
    {
        if (catalog.Named(target).Count == 0 && (File.Exists(target) || target.EndsWith(".json", StringComparison.OrdinalIgnoreCase)))
            return ChecksOfExperiment(new Planner(catalog).FromFile(target));

        return catalog.Require(target).ConvertAll(type => ExampleOf(catalog, type))
            .Select(example => (ComponentJson.Resolved(example), example is ReportOptions report ? [CheckReport(catalog, report)] : Check(catalog, example)));
    }

    private static IReadOnlyList<CheckResult> Check(Catalog catalog, ComponentOptions component) =>
        component is EnvironmentOptions || catalog.OwnerOf(component.GetType()) is { IsStock: true }
            ? Conformance.Check(component)
            : Conformance.Check(component, [.. Probes.For(component), .. ProblemsOfOtherClasses(catalog)]);

    /// <summary>The test problems know only the SDK's function classes, so users' environments supply the rest.</summary>
    private static List<Probe> ProblemsOfOtherClasses(Catalog catalog)
    {
        var probes = new List<Probe>();
        foreach (var type in catalog.Components.Where(type => type.Shape.Kind == ComponentKind.Environment && !type.Plugin.IsStock))
        {
            try
            {
                probes.Add(new Probe($"\"{type.Name}\"", (EnvironmentOptions)ExampleOf(catalog, type)));
            }
            catch (Exception error)
            {
                Screen.Note($"\"{type.Name}\" is not used as a test problem: {error.Message}");
            }
        }

        return probes.FindAll(probe => probe.World.Class.GetType().Assembly != typeof(FunctionClass).Assembly);
    }

    private static IEnumerable<(string, IReadOnlyList<CheckResult>)> ChecksOfExperiment(Plan plan)
    {
        foreach (var cells in plan.Runnable.GroupBy(cell => cell.Info.Environment.Label))
        {
            var (first, environment) = (cells.First(), (EnvironmentOptions)cells.First().Environment.Options);
            yield return (cells.Key, Conformance.Check(environment));

            Probe[] probe = [new($"\"{cells.Key}\"", new Venue(first.Environment, first.World, new Assessment()), first.Info.Rounds)];
            foreach (var cell in cells)
                yield return ($"{cell.Info.Subject.Label} on {cells.Key}", Conformance.Check(cell.Subject.Options, probe));
            foreach (var watcher in first.Metrics.Concat(first.ArmMetrics).Concat(first.Notions))
                yield return ($"{watcher.Entry.Label} on {cells.Key}", Conformance.Check(watcher.Options, probe));
        }
    }

    private static CheckResult CheckReport(Catalog catalog, ReportOptions report)
    {
        const string name = "writes its file";
        var probe = Probes.ForAlgorithms[0];
        var plan = new Planner(catalog).FromText(probe.ExperimentWith(report), "a test experiment");
        var folder = Directory.CreateTempSubdirectory("fairbandits-check-");
        try
        {
            string path = report.Write(Simulator.Run(plan, new RunSettings(folder.FullName)));
            return File.Exists(Path.Combine(folder.FullName, path))
                ? CheckResult.Pass(name, Path.GetFileName(path))
                : probe.Fail(name, report, $"Write returned \"{path}\", which does not exist.");
        }
        catch (Exception error)
        {
            return probe.Fail(name, report, StateChecks.Explain(error));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static int Show(IEnumerable<(string Title, IReadOnlyList<CheckResult> Results)> groups)
    {
        var all = new List<CheckResult>();
        foreach (var (title, results) in groups)
        {
            Screen.Line($"{title}\n{string.Concat(results.Select(result => $"  {result}\n"))}");
            all.AddRange(results);
        }

        foreach (string experiment in all.Select(result => result.Experiment).OfType<string>().Distinct())
            Screen.Line($"Save this as a file, and give it to `check` or `run`, to reproduce a failure:\n{experiment}\n");
        Screen.Line($"{Count(CheckOutcome.Passed)} passed, {Count(CheckOutcome.Failed)} failed, {Count(CheckOutcome.Skipped)} skipped");
        return Count(CheckOutcome.Failed) > 0 ? ExitCode.Failed : ExitCode.Done;

        int Count(CheckOutcome outcome) => all.Count(result => result.Outcome == outcome);
    }
}
