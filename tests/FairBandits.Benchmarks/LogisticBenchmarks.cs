using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Benchmarks;

/// <summary>The regret of the logistic algorithms, their cost, and the claim of the fair one on hard cases.</summary>
internal static class LogisticBenchmarks
{
    private const int ClaimRuns = 2000;
    private const string Chaining = "\"logistic-chaining\"";

    private static readonly (string Name, string File, string Columns)[] PublicTables =
    [
        ("German", "german.data", """ "group": 9, "outcome": 21, "success": "1", "features": [1, 2, 5, 13] """),
        ("Adult", "adult.test", """ "group": 10, "outcome": 15, "success": ">50K.", "features": [1, 5, 13, 6] """),
        ("Bank", "bank.csv", """
            "group": "marital", "outcome": "y", "success": "yes",
            "features": ["age", "balance", "duration", "housing", "poutcome"]
            """),
    ];

    public static void Regret(Workbench bench)
    {
        Console.WriteLine("\n| regret, 10⁵ rounds | `uniform` | `logistic-chaining` | `logistic-ucb` |");
        Console.WriteLine("|---|---|---|---|");
        foreach (var (name, environment) in Tables(bench))
        {
            const string algorithms = $"\"uniform\", {Chaining}, \"logistic-ucb\"";
            var regrets = Cells(bench, bench.Simulator, Workbench.Experiment(environment, algorithms, 1e5, 20))
                .Select(cell => cell.Summary.Means["regret"])
                .Select(regret => $"{regret.Mean:N0} ± {regret.StandardError:N0}");
            Console.WriteLine($"| {name} | {string.Join(" | ", regrets)} |");
        }
    }

    public static void Cost(Workbench bench)
    {
        Console.WriteLine("\n| table | rounds | `logistic-chaining`, ns | `interval-chaining`, ns | ratio | MB |");
        Console.WriteLine("|---|---|---|---|---|---|");
        foreach (var (name, environment) in Tables(bench))
        {
            foreach (var (rounds, replicates) in new[] { (1e5, 3), (1e6, 1), (4e6, 1) })
            {
                Plan ours = bench.Simulator.PlanJson(Workbench.Experiment(environment, Chaining, rounds, replicates));
                Plan theirs = bench.Simulator.PlanJson(
                    Workbench.Experiment(environment, "\"interval-chaining\"", rounds, replicates));
                double[] seconds = CpuTime.OfRuns(turns: 2, ours, theirs);
                Console.WriteLine($"| {name} | {rounds:N0} | {1e9 * seconds[0] / rounds:F0} "
                    + $"| {1e9 * seconds[1] / rounds:F0} | {seconds[0] / seconds[1]:F2} | {Megabytes(ours):F1} |");
            }
        }
    }

    public static void Claims(Workbench bench)
    {
        (string Name, string Environment)[] cases =
        [
            ("equal arms, one context", Hard("[0]", """ "arms": 2 """)),
            ("four equal arms", Hard("[0, 0, 0]", """ "arms": 4, "twins": false """)),
            ("a pool under one model", Hard("[0, 0]", """ "arms": 3, "twins": false, "shared": true """)),
            ("rare categories", Hard("[0, 1, -1, 2, -2]", """ "arms": 2, "rarity": 0.1 """)),
            ("chances near 0 and 1", Hard("[0, 10, -10]", """ "arms": 2 """)),
            ("S = 1,000", Hard("[0, 1, -1]", """ "arms": 2, "norm": 1000 """)),
            ("separable data", Hard("[0, 200, -200]", """ "arms": 2, "twins": false """)),
            ("a cohort with absences and delays", $$"""
                { "type": "cohort", "pulls": 2, "environment": { "type": "sleeping", "availability": 0.7,
                  "environment": { "type": "delayed", "delay": 100, "distribution": "geometric",
                    "environment": {{Hard("[0, 1, -1]", """ "arms": 4 """)}} } } }
                """),
            ("acceptance at the mean", $$"""
                { "type": "accepting", "cost": 0.5, "environment": {{Hard("[0]", """ "arms": 2 """)}} }
                """),
        ];

        string plugins = Path.Combine(AppContext.BaseDirectory, "plugins.json");
        using var simulator = Simulator.Load([plugins], [new HardCases()]);
        Console.WriteLine($"\n| unfair runs of {ClaimRuns:N0}, 10⁴ rounds | δ = 0.05 | δ = 0.5 |\n|---|---|---|");
        foreach (var (name, environment) in cases.Where(row => bench.Wants(row.Name)))
        {
            const string entry = """{ "type": "logistic-chaining", "delta": { "sweep": [0.05, 0.5] } }""";
            var cells = Cells(bench, simulator, Workbench.Experiment(environment, entry, 1e4, ClaimRuns));
            Console.WriteLine($"| {name} | {string.Join(" | ", cells.Select(Verdict))} |");
        }
    }

    private static string Verdict(CellResult cell)
    {
        var unfair = cell.Summary.UnfairRuns;
        if (unfair.Total == ClaimRuns && unfair.Value <= cell.Info.ClaimedDelta)
            return $"{unfair.Count}";
        Environment.ExitCode = 1;
        return $"**{unfair.Count} of {unfair.Total}**";
    }

    // All that a run allocates, which is more than it ever holds.
    private static double Megabytes(Plan plan)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Run.For(plan.Runnable[0], 1).Complete(CancellationToken.None);
        return (GC.GetAllocatedBytesForCurrentThread() - before) / 1e6;
    }

    private static IReadOnlyList<CellResult> Cells(Workbench bench, Simulator simulator, string experiment)
    {
        var settings = new RunSettings(Path.Combine(bench.Folder, Path.GetRandomFileName()));
        return Simulator.Run(simulator.PlanJson(experiment), settings).Cells;
    }

    private static string Hard(string weights, string more) =>
        $$"""{ "type": "tied-categories", "weights": {{weights}}, {{more}} }""";

    /// <summary>The public tables that are in the folder that FAIRBANDITS_TABLES names.</summary>
    private static IEnumerable<(string Name, string Environment)> Tables(Workbench bench)
    {
        string folder = Environment.GetEnvironmentVariable("FAIRBANDITS_TABLES") ?? "";
        foreach (var (name, file, columns) in PublicTables.Where(table => bench.Wants(table.Name)))
        {
            string path = Path.GetFullPath(Path.Combine(folder, file));
            string source = $"\"file\": {ComponentJson.Quote(path)}";
            if (File.Exists(path))
                yield return (name, $$"""{ "type": "dataset", "quality": "logistic", {{source}}, {{columns}} }""");
            else
                Console.WriteLine($"| {name} | skipped: FAIRBANDITS_TABLES has no {file} |");
        }
    }

    private sealed class HardCases : IPlugin
    {
        public void Register(IServiceCollection services) => services.AddComponent<TiedCategoriesOptions>();
    }
}

[Component("tied-categories", "Logistic arms with the same weights on an intercept and a category.")]
public sealed record TiedCategoriesOptions : EnvironmentOptions
{
    [Parameter("The number of arms.", Min = 2)]
    public required int Arms { get; init; }

    [Parameter("The intercept's weight, and then each category's.")]
    public required IReadOnlyList<double> Weights { get; init; }

    [Parameter("The declared bound S, if it is more than the weights need.")]
    public double Norm { get; init; } = 1;

    [Parameter("How common each category is beside the one before.", Above = 0, Max = 1)]
    public double Rarity { get; init; } = 1;

    [Parameter("Whether all arms show the same context. If not, each has its own category and size.")]
    public bool Twins { get; init; } = true;

    [Parameter("Whether algorithms are told that the weights are the same.")]
    public bool Shared { get; init; }

    public override World Prepare(Assessment assessment)
    {
        double[] weights = [.. Weights];
        var functions = new LogisticClass(weights.Length, Math.Max(Norm, Math.Sqrt(VectorMath.Dot(weights, weights))));
        return new(Arms, functions, RewardModel.Bernoulli, _ => new State(this, weights)) { SharesWeights = Shared };
    }

    private sealed class State(TiedCategoriesOptions options, double[] weights) : IEnvironment
    {
        private const int Sizes = 8;

        public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
        {
            for (int arm = 0; arm < means.Length; arm++)
            {
                var context = contexts.Slice(arm * weights.Length, weights.Length);
                if (arm > 0 && options.Twins)
                    contexts[..weights.Length].CopyTo(context);
                else
                    Draw(context, random);
                means[arm] = 1 / (1 + Math.Exp(-VectorMath.Dot(context, weights)));
            }

            return true;
        }

        public double Reward(int arm, double mean, RandomStream random) => random.NextBernoulli(mean);

        private void Draw(Span<double> context, RandomStream random)
        {
            context.Clear();
            context[0] = 0.5;
            if (context.Length == 1)
                return;
            int category;
            do
                category = random.NextInt(context.Length - 1);
            while (random.NextDouble() >= Math.Pow(options.Rarity, category));
            context[1 + category] = options.Twins ? 0.5 : 0.5 * (1 + random.NextInt(Sizes)) / Sizes;
        }
    }
}
