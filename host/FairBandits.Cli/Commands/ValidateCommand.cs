using System.CommandLine;
using FairBandits.Cli.Hosting;
using FairBandits.Cli.Terminal;
using FairBandits.Engine.Planning;

namespace FairBandits.Cli.Commands;

internal static class ValidateCommand
{
    private const long LongRun = 10_000_000;
    private const int MostCells = 200;

    public static Command Create()
    {
        Command command = new("validate", "Check an experiment without running it, and show what was read and derived.") { SharedOptions.Experiment };
        command.SetAction(parsed => PluginHost.Run(parsed, (catalog, _) => Show(new Planner(catalog).FromFile(parsed.GetRequiredValue(SharedOptions.Experiment)))));
        return command;
    }

    private static int Show(Plan plan)
    {
        foreach (var cells in plan.Runnable.Take(MostCells).GroupBy(cell => cell.Info.Environment.Label))
        {
            var first = cells.First();
            string dimension = first.Info.Dimension > 0 ? $" in {Plural.Count(first.Info.Dimension, "dimension")}" : "";
            Screen.Line(
                $"{cells.Key}: {Figures.Arms(first.Info)}, "
                + $"{first.Problem.Class.Description}{dimension}, {Plural.Count(first.Info.Rounds, "round")}");
            foreach (string note in first.EnvironmentNotes.Append(first.Info.Caveat).OfType<string>())
                Screen.Line($"  {note}");
            foreach (var cell in cells)
            {
                Screen.Line($"  - {cell.Info.Subject.Label}: {cell.Protocol.Promise(cell.Info)}");
                var derived = cell.Info.Derived.Select(pair => $"{pair.Key} = {Figures.Number(pair.Value)}");
                foreach (string line in derived.Concat(Notes(cell)))
                    Screen.Line($"      {line}");
                if (cell.MayLeap)
                    Screen.Line($"      {cell.Protocol.LeapForecast(cell)}");
            }
        }

        if (plan.Cells.Count > MostCells)
            Screen.Line($"… and {Plural.Count(plan.Cells.Count - MostCells, "more cell")}.");
        if (plan.Runnable.Any(cell => cell is { MayLeap: false, Info: { Rounds: >= LongRun, Dimension: 0 } }))
            Screen.Line("Runs this long can often leap. Add \"leap\": \"all\", and `validate` says which do.");
        SharedOptions.ShowWarnings(plan);
        double rounds = plan.Cells.Sum(cell => (double)cell.Rounds) * plan.Manifest.Replicates;
        Screen.Line(
            $"Valid: {Plural.Count(plan.Cells.Count, "cell")} of "
            + $"{Plural.Count(plan.Manifest.Replicates, "replicate")}, {Figures.Amount(rounds, "round")} in all.");
        return ExitCode.Done;
    }

    private static IEnumerable<string> Notes(Cell cell) => cell.SubjectNotes.Concat(cell.Info.Notions
        .Where(notion => notion.WhyEmpty is not null)
        .Select(notion => $"{notion.Entry.Label} is left empty: {notion.WhyEmpty}."));
}
