using FairBandits.Cli.Terminal;
using FairBandits.Engine.Json;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Plugins;
using FairBandits.Sdk.Testing;

namespace FairBandits.Cli.Checking;

/// <summary>Checks that are printed under one title.</summary>
internal sealed record CheckGroup(string Title, Action<Examiner> Run)
{
    /// <summary>The earlier groups whose failure makes this one needless.</summary>
    public IReadOnlyList<int> Needs { get; init; } = [];
}

/// <summary>What <c>check</c> does with a component's name or an experiment file.</summary>
internal static class CheckList
{
    // A file that asks for more than the usual runs gets them, if they are cheap.
    private const double MostWorkOfCell = 1e10;

    public static ComponentOptions ExampleOf(Catalog catalog, ComponentType type)
    {
        if (type.Shape.Declaration.Example is null && type.Shape.Parameters.FirstOrDefault(parameter => parameter.IsRequired) is { } needed)
            throw new BadInputException($"\"{type.Name}\" needs \"{needed.Name}\", and has no example to take it from. Add Example = \"{{ … }}\" to its [Component], or give `check` an experiment file that uses it.");
        var example = SourceParser.Parse(type.ExampleJson, $"the Example of \"{type.Name}\" in {type.Plugin.Path}");
        return new ComponentBinder(catalog, Path.GetDirectoryName(type.Plugin.Path)!).Bind(example, type.Shape.OptionsType);
    }

    public static List<CheckGroup> For(Catalog catalog, string target)
    {
        if (catalog.Named(target).Count == 0 && (File.Exists(target) || target.EndsWith(".json", StringComparison.OrdinalIgnoreCase)))
            return OfExperiment(catalog, new Planner(catalog).FromFile(target));

        var examples = catalog.Require(target).ConvertAll(type => ExampleOf(catalog, type));
        return examples.ConvertAll(example => new CheckGroup(ComponentJson.Resolved(example), examiner =>
        {
            if (example is ReportOptions report)
                examiner.Report(CheckReport(catalog, report));
            else
                examiner.Check(ProblemsFor(catalog, example));
        }));
    }

    private static Library LibraryOf(Catalog catalog, ComponentOptions component) =>
        new(catalog.AsSeenBy(component.GetType()).Components.Select(type => type.Shape.OptionsType),
            catalog.DefaultsOf);

    /// <summary>The fixed problems and, for a user's component, users' environments with their own class.</summary>
    private static List<Probe> ProblemsFor(Catalog catalog, ComponentOptions component)
    {
        List<Probe> probes = [.. Probes.For(component, LibraryOf(catalog, component))];
        if (component is EnvironmentOptions || catalog.OwnerOf(component.GetType()) is { IsStock: true })
            return probes;
        var usersEnvironments = catalog.Components.Where(type => type.Shape.Kind == ComponentKind.Environment
            && !type.Plugin.IsStock && !type.Shape.OptionsType.IsAssignableTo(typeof(TestProblem)));
        foreach (var type in usersEnvironments)
        {
            try
            {
                var environment = (EnvironmentOptions)ExampleOf(catalog, type);
                var probe = probes[0] with { Environment = environment, Label = $"\"{type.Name}\"" };
                if (probe.World.Log is null && probe.World.Class.GetType().Assembly != typeof(FunctionClass).Assembly)
                    probes.Add(probe);
            }
            catch (Exception error)
            {
                Screen.Note($"\"{type.Name}\" is not used as a test problem: {error.Message}");
            }
        }

        return probes;
    }

    /// <summary>
    /// Each cell as it stands, and then a search for each algorithm and learner, which starts from its cells.
    /// </summary>
    private static List<CheckGroup> OfExperiment(Catalog catalog, Plan plan)
    {
        List<CheckGroup> groups = [];
        List<(Cell Cell, int Group)> checkedCells = [];
        var cellsOfSubject = plan.Runnable.CountBy(cell => cell.Info.Subject.Label).ToDictionary();
        foreach (var cells in plan.Runnable.GroupBy(cell => cell.Info.Environment.Label))
        {
            var first = cells.First();
            groups.Add(new CheckGroup(cells.Key, examiner => examiner.Check([ProbeOf(first, first.Environment)])));
            if (first.World.Log is not null)
                continue;
            foreach (var cell in cells)
            {
                checkedCells.Add((cell, groups.Count));
                groups.Add(OnCell(cell.Subject, cell, ClaimChecks.Level / 2 / cellsOfSubject[cell.Info.Subject.Label]));
            }

            var watchers = first.Metrics.Concat(first.ArmMetrics).Concat(first.RoundMetrics).Concat(first.Notions);
            groups.AddRange(watchers.Select(watcher => OnCell(watcher, first, 0)));
        }

        foreach (var cells in checkedCells.GroupBy(entry => entry.Cell.Info.Subject.Label))
        {
            var subject = cells.First().Cell.Subject;
            var own = cells.Select(entry => ProbeOf(entry.Cell, subject));
            groups.Add(new CheckGroup($"{cells.Key} on other problems", examiner => examiner
                .ForOneOf(cellsOfSubject.Count, ClaimChecks.Level / 2)
                .Search([.. own, .. ProblemsFor(catalog, subject.Options)]))
            {
                Needs = [.. cells.Select(entry => entry.Group)],
            });
        }

        return groups;

        CheckGroup OnCell(Actor actor, Cell cell, double level) => new(
            $"{actor.Entry.Label} on {cell.Info.Environment.Label}",
            examiner => examiner.WithoutSearch(level).Check([ProbeOf(cell, actor)]));

        Probe ProbeOf(Cell cell, Actor actor)
        {
            var probe = new Probe(LibraryOf(catalog, actor.Options), actor.Options, cell.Info.Rounds)
            {
                Environment = (EnvironmentOptions)cell.Environment.Options,
                Venue = new Venue(cell.Environment, cell.World, new Assessment()),
                Label = $"\"{cell.Info.Environment.Label}\"",
                KeepsDigits = cell.MayLeap && !cell.Problem.MayChangeDigits,
            };
            double workOfRun = Work.OfStart(cell.Problem) + cell.Info.Rounds * Work.OfRound(cell.Problem);
            double affordable = MostWorkOfCell / workOfRun;
            int replicates = (int)Math.Max(probe.Replicates, Math.Min(plan.Manifest.Replicates, affordable));
            return probe with { Seed = plan.Manifest.Seed, Replicates = replicates, Leaps = cell.MayLeap };
        }
    }

    private static CheckResult CheckReport(Catalog catalog, ReportOptions report)
    {
        const string name = "writes its file";
        var probe = Probes.For(report, LibraryOf(catalog, report)).First();
        var plan = new Planner(catalog).FromText(probe.Experiment, "a test experiment");
        var folder = Directory.CreateTempSubdirectory("fairbandits-check-");
        try
        {
            string path = report.Write(Simulator.Run(plan, new RunSettings(folder.FullName)));
            return File.Exists(Path.Combine(folder.FullName, path))
                ? CheckResult.Pass(name, Path.GetFileName(path))
                : probe.Fail(name, $"Write returned \"{path}\", which does not exist.");
        }
        catch (Exception error)
        {
            return probe.Fail(name, StateChecks.Explain(error));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
