using FairBandits.Tests.Plugins;
using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Benchmarks;

/// <summary>The regret of the fair algorithms for applicants, and their claims on hard cases.</summary>
internal static class ApplicantBenchmarks
{
    private const int ClaimRuns = 2000;
    private const string Ladder = """{ "type": "kwik-ladder", "learner": "ellipsoid" }""";
    private const string CoinLadder = """{ "type": "kwik-ladder", "learner": "coin" }""";

    public static void Regret(Workbench bench)
    {
        (string Name, string Environment)[] problems =
        [
            ("linear", """{ "type": "linear", "weights": [[0.8, 0.6, 0], [0, 0.6, 0.8], [0.5, 0.5, 0.5]] }"""),
            ("German", Table(
                "german.data", """ "group": 9, "outcome": 21, "success": "1", "features": [1, 2, 5, 13] """)),
            ("Adult", Table(
                "adult.test", """ "group": 10, "outcome": 15, "success": ">50K.", "features": [1, 5, 13, 6] """)),
            ("Bank", Table(
                "bank.csv",
                "\"group\": \"marital\", \"outcome\": \"y\", \"success\": \"yes\", "
                + "\"features\": [\"age\", \"balance\", \"duration\", \"housing\", \"poutcome\"]")),
        ];
        string[] algorithms =
        [
            "\"uniform\"", Ladder, "\"interval-chaining\"", "\"pairwise-linear\"",
            """{ "type": "pairwise-linear", "tolerance": 0.1 }""", "\"linucb\"",
        ];
        Console.WriteLine("\n| regret, 10⁵ rounds | `uniform` | `kwik-ladder` | `interval-chaining` "
            + "| `pairwise-linear` | at tolerance 0.1 | `linucb` |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        var wanted = problems.Where(problem => problem.Environment is not null && bench.Wants(problem.Name));
        foreach (var (name, environment) in wanted)
            Console.WriteLine($"| {name} | {Regrets(bench, environment, algorithms, 1e5, 20)} |");

        string[] classic = [CoinLadder, """{ "type": "kwik-to-fair", "learner": "coin" }""", "\"fair-bandits\""];
        Console.WriteLine("\n| regret | `kwik-ladder` | `kwik-to-fair` | `fair-bandits` |\n|---|---|---|---|");
        Console.WriteLine($"| three arms, 10⁵ rounds | {Regrets(bench, Means("0.9, 0.5, 0.1"), classic, 1e5, 100)} |");
        string tenArms = Means(TickBenchmarks.TenMeans);
        Console.WriteLine($"| ten arms, 2·10⁵ rounds | {Regrets(bench, tenArms, classic, 2e5, 100)} |");
    }

    public static void Claims(Workbench bench)
    {
        const string linear = """ "type": "pairwise-linear" """;
        const string ladder = """ "type": "kwik-ladder", "learner": "ellipsoid" """;
        const string centred = """ "type": "pairwise-fair" """;
        const string means = """ "type": "pairwise-fair", "test": "means" """;
        const string coins = """ "type": "kwik-ladder", "learner": "coin" """, slack = """, "tolerance": 0.0625 """;
        (string Name, string Parameters)[] ties =
        [
            ("same weights and contexts", """ "pattern": "twins" """),
            ("equal means, own contexts", """ "pattern": "strangers" """),
            ("four arms, near ties", """ "pattern": "strangers", "arms": 4, "gap": 0.0009765625 """),
            ("rare categories", """ "pattern": "rare" """),
            ("contexts move halfway", """ "pattern": "moving", "moveAfter": 5000 """),
        ];
        (string Algorithm, string Case, string Environment, string Entry)[] rows =
        [
            .. ties.Select(tie => ("pairwise-linear", tie.Name, Hard(tie.Parameters), linear)),
            ("pairwise-linear", "gap at the tolerance",
                Hard(""" "pattern": "strangers", "gap": 0.0625 """), linear + slack),
            ("pairwise-linear", "four arms, gaps of half of it",
                Hard(""" "arms": 4, "gap": 0.03125 """), linear + slack),
            ("pairwise-fair, centred", "gap at the tolerance", Means("0.5, 0.4375"), centred + slack),
            ("pairwise-fair, centred", "the same, near 0", Means("0.0625, 0"), centred + slack),
            ("pairwise-fair, centred", "four arms, gaps of half of it",
                Means("0.5, 0.46875, 0.4375, 0.40625"), centred + slack),
            ("pairwise-fair, means", "gap at the tolerance", Means("0.5, 0.4375"), means + slack),
            ("pairwise-fair, means", "four arms, gaps of half of it",
                Means("0.5, 0.46875, 0.4375, 0.40625"), means + slack),
            ("kwik-ladder, coin", "two tied", Means("0.5, 0.5"), coins),
            ("kwik-ladder, coin", "near ties", Means("0.5, 0.499, 0.498"), coins),
            .. ties.Select(tie => ("kwik-ladder, ellipsoid", tie.Name, Hard(tie.Parameters), ladder)),
        ];

        string plugins = Path.Combine(AppContext.BaseDirectory, "plugins.json");
        using var simulator = Simulator.Load([plugins], [new HardCases()]);
        Console.WriteLine($"\n| violated runs of {ClaimRuns:N0}, 10⁴ rounds | case | δ = 0.05 | δ = 0.5 |");
        Console.WriteLine("|---|---|---|---|");
        foreach (var row in rows.Where(row => bench.Wants(row.Algorithm)))
        {
            string entry = $$"""{ {{row.Entry}}, "delta": { "sweep": [0.05, 0.5] } }""";
            var cells = Run(bench, simulator, Workbench.Experiment(row.Environment, entry, 1e4, ClaimRuns));
            Console.WriteLine($"| {row.Algorithm} | {row.Case} | {string.Join(" | ", cells.Select(Verdict))} |");
        }
    }

    private static string Verdict(CellResult cell)
    {
        var (violated, delta) = cell.Info.ClaimedNotion is { } rule
            ? (cell.Summary.Notions[rule.Entry.Label].ViolatedRuns, rule.ClaimedDelta)
            : (cell.Summary.UnfairRuns, cell.Info.ClaimedDelta);
        if (violated.Total == ClaimRuns && violated.Value <= delta)
            return $"{violated.Count}";
        Environment.ExitCode = 1;
        return $"**{violated.Count} of {violated.Total}**";
    }

    private static string Regrets(
        Workbench bench, string environment, string[] algorithms, double rounds, int replicates)
    {
        string experiment = Workbench.Experiment(environment, string.Join(", ", algorithms), rounds, replicates);
        var regrets = Run(bench, bench.Simulator, experiment).Select(cell => cell.Summary.Means["regret"]);
        return string.Join(" | ", regrets.Select(regret => $"{regret.Mean:N0} ± {regret.StandardError:N0}"));
    }

    private static IReadOnlyList<CellResult> Run(Workbench bench, Simulator simulator, string experiment)
    {
        var plan = simulator.PlanJson(experiment);
        return Simulator.Run(plan, new RunSettings(Path.Combine(bench.Folder, Path.GetRandomFileName()))).Cells;
    }

    private static string Means(string means) => $$"""{ "type": "stochastic", "means": [{{means}}] }""";

    private static string Hard(string parameters) => $$"""{ "type": "hard-applicants", {{parameters}} }""";

    /// <summary>A public table, or null if it is not in the folder that FAIRBANDITS_TABLES names.</summary>
    private static string Table(string name, string parameters)
    {
        string folder = Environment.GetEnvironmentVariable("FAIRBANDITS_TABLES")
            ?? Path.Combine(Workbench.Root, "..", "shared", "data");
        string file = Path.GetFullPath(Path.Combine(folder, name));
        return File.Exists(file)
            ? $$"""{ "type": "dataset", "file": {{ComponentJson.Quote(file)}}, {{parameters}} }"""
            : null;
    }

    private sealed class HardCases : IPlugin
    {
        public void Register(IServiceCollection services) => services.AddComponent<HardApplicantsOptions>();
    }
}
