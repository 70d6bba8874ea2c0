using FairBandits.Sdk;
using Microsoft.Extensions.DependencyInjection;

public sealed class MyComponentPlugin : IPlugin
{
    public void Register(IServiceCollection services) => services.AddComponent<MyComponentOptions>();
}

[Component("my-component", "Lists the algorithms on each environment, lowest regret first, in a text file.")]
public sealed record MyComponentOptions : ReportOptions
{
    // Results also holds curves, each arm's share of pulls, every run's row and the provenance.
    public override string Write(Results results)
    {
        // A learner's cell, or one whose runs all failed, has no regret.
        var lines =
            from cell in results.Cells
            where cell.Summary.Means.ContainsKey("regret")
            let regret = cell.Summary.Means["regret"].Mean
            orderby cell.Info.Environment.Label, regret
            select $"{cell.Info.Environment.Label}: {cell.Info.Subject.Label} has regret {regret:F1}, "
                + (cell.Summary.UnfairRuns is { } unfair ? $"and {unfair.Count} of {cell.Summary.Completed} runs are unfair" : "and no audit");

        string path = Path.Combine(results.Directory, "my-component.txt");
        File.WriteAllLines(path, lines);
        return path;
    }
}
