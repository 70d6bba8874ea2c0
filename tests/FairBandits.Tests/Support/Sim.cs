using System.Reflection;
using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Tests.Support;

/// <summary>
/// Runs experiments in this process, on the stock plugins and on every <c>[Component]</c> that the tests declare.
/// </summary>
internal static class Sim
{
    public static Simulator Simulator { get; } = Simulator.Load([Path.Combine(AppContext.BaseDirectory, "plugins.json")], [new FixturePlugin()]);

    public static Plan Plan(string json) => Simulator.PlanJson(json);

    /// <summary>Runs into a temporary folder, and returns the results with all rows in memory.</summary>
    public static Results Run(string json)
    {
        using var scratch = new Scratch();
        var results = Run(json, new RunSettings(scratch.Path));
        return results with { Runs = [.. results.Runs] };
    }

    public static Results Run(string json, RunSettings settings) => Simulator.Run(Plan(json), settings);

    /// <summary>An experiment of one environment and some algorithms, each given as JSON.</summary>
    public static string Experiment(
        string environment, string algorithms, double rounds, int replicates = 1, string more = "") =>
        $$"""{ "seed": 1, "rounds": {{rounds}}, "replicates": {{replicates}}, "environments": [{{environment}}], "algorithms": [{{algorithms}}], {{more}} }"""
            .Replace("],  }", "] }", StringComparison.Ordinal);

    /// <summary>The message with which an experiment is refused.</summary>
    public static string Refusal(string json) => Assert.Throws<BadInputException>(() => Plan(json)).Message;

    public static CellResult Cell(this Results results, string subjectLabel) => results.Cells.Single(cell => cell.Info.Subject.Label == subjectLabel);

    public static Estimate Regret(this CellResult cell) => cell.Summary.Means["regret"];

    public static string Json(string text) => ComponentJson.Quote(text);

    private sealed class FixturePlugin : IPlugin
    {
        public void Register(IServiceCollection services)
        {
            var add = typeof(ComponentRegistration).GetMethod(nameof(ComponentRegistration.AddComponent));
            foreach (var type in typeof(Sim).Assembly.GetTypes().Where(type => type.IsDefined(typeof(ComponentAttribute))))
                add.MakeGenericMethod(type).Invoke(null, [services]);
        }
    }
}
