using System.Diagnostics;

namespace FairBandits.Benchmarks;

/// <summary>The cost of a tick on one thread, through the plugin boundary, with the audit and all standard measures on.</summary>
internal static class TickBenchmarks
{
    private const int Repeats = 5;
    public const string TenMeans = "0.05,0.15,0.25,0.35,0.45,0.55,0.65,0.75,0.85,0.95";

    public static void BesideYardstick(Workbench bench)
    {
        (string World, string Environment, string Algorithm, double Rounds, int Replicates, string Yardstick)[] rows =
        [
            ("lower-bound, 10 arms", LowerBound(10), "fair-bandits", 1e6, 20, "classic tuned prior:10"),
            ("lower-bound, 100 arms", LowerBound(100), "fair-bandits", 1e6, 20, "classic tuned prior:100"),
            ("lower-bound, 10 arms", LowerBound(10), "pairwise-fair", 1e6, 20, "classic pairwise prior:10"),
            ("ten arms", $$"""{ "type": "stochastic", "means": [{{TenMeans}}] }""", "ucb1", 2e5, 50, $"classic ucb1 {TenMeans}"),
            ("ten arms, 10⁴ rounds", $$"""{ "type": "stochastic", "means": [{{TenMeans}}] }""",
                "ucb1", 1e4, 1000, $"classic ucb1 {TenMeans}"),
            ("lower-bound, 10 arms, 10⁴ rounds", LowerBound(10), "ucb1", 1e4, 1000, "classic ucb1 prior:10"),
            ("linear, k = 5, d = 10", Linear(5, 10), "linucb", 1e5, 10, "linear linucb 5 10"),
            ("linear, k = 5, d = 10", Linear(5, 10), "interval-chaining", 1e5, 10, "linear chain 5 10"),
        ];
        Console.WriteLine($"\n| algorithm | world | ns per tick | yardstick | ratio | bytes per tick |\n|---|---|---|---|---|---|");
        foreach (var row in rows.Where(row => bench.Wants(row.Algorithm)))
        {
            var plan = Warm(bench, row.Environment, row.Algorithm, row.Rounds, row.Replicates);
            // Taking turns, and the best of each, keeps a noisy moment from deciding the ratio.
            var turns = Enumerable.Range(0, Repeats).Select(_ => (Ours: Time(plan), Theirs: bench.Yardstick($"{row.Yardstick} {row.Rounds} {row.Replicates} 0.05"))).ToList();
            double ours = turns.Min(turn => turn.Ours);
            string beside = turns.Min(turn => turn.Theirs) is { } theirs ? $"{theirs:F1} | {ours / theirs:F2}" : "skipped | skipped";
            Console.WriteLine($"| `{row.Algorithm}` | {row.World} | {ours:F1} | {beside} | {BytesPerTick(plan):G3} |");
        }
    }

    /// <summary>Each algorithm beside the one that it improves on, at two horizons.</summary>
    public static void BesideRivals(Workbench bench)
    {
        const string coins = """{ "type": "kwik-ladder", "learner": "coin" }""";
        (string Name, string World, string Environment, string Algorithm, string Rival)[] rows =
        [
            ("pairwise-linear", "linear, k = 5, d = 10", Linear(5, 10), "pairwise-linear", "interval-chaining"),
            ("pairwise-linear", "linear, k = 3, d = 3", Linear(3, 3), "pairwise-linear", "interval-chaining"),
            ("pairwise-linear", "linear, k = 4, d = 30", Linear(4, 30), "pairwise-linear", "interval-chaining"),
            ("kwik-ladder", "ten arms", $$"""{ "type": "stochastic", "means": [{{TenMeans}}] }""",
                coins, "fair-bandits"),
            ("kwik-ladder", "lower-bound, 10 arms", LowerBound(10), coins, "fair-bandits"),
        ];
        Console.WriteLine(
            "\n| algorithm | world | rounds | ns per tick | rival | ns per tick | ratio | bytes per tick |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|");
        foreach (var row in rows.Where(row => bench.Wants(row.Name)))
        {
            foreach (var (rounds, replicates) in new[] { (1e5, 5), (1e6, 1) })
            {
                Plan ours = Warm(bench, row.Environment, row.Algorithm, rounds, replicates);
                Plan theirs = Warm(bench, row.Environment, row.Rival, rounds, replicates);
                var turns = Enumerable.Range(0, Repeats).Select(_ => (Ours: Time(ours), Theirs: Time(theirs))).ToList();
                double cost = turns.Min(turn => turn.Ours), rivalCost = turns.Min(turn => turn.Theirs);
                Console.WriteLine($"| `{row.Name}` | {row.World} | {rounds:N0} | {cost:F0} "
                    + $"| `{row.Rival}` | {rivalCost:F0} | {cost / rivalCost:F2} | {BytesPerTick(ours):G3} |");
            }
        }
    }

    public static void Growth(Workbench bench)
    {
        Console.WriteLine("\n| ns per tick on lower-bound, 10⁶ rounds | k = 10 | k = 100 | k = 1,000 |\n|---|---|---|---|");
        foreach (string algorithm in new[] { "fair-bandits", "pairwise-fair", "ucb1" }.Where(bench.Wants))
            Row(algorithm, (LowerBound(10), 1e6), (LowerBound(100), 1e6), (LowerBound(1000), 1e6));

        Console.WriteLine("\n| ns per tick on linear | k = 10, d = 10 | ten times the rounds | k = 100 | k = 1,000 | k = 10, d = 100 |\n|---|---|---|---|---|---|");
        foreach (string algorithm in new[] { "linucb", "interval-chaining" }.Where(bench.Wants))
            Row(algorithm, (Linear(10, 10), 1e5), (Linear(10, 10), 1e6), (Linear(100, 10), 3e4), (Linear(1000, 10), 5e3), (Linear(10, 100), 1e4));

        void Row(string algorithm, params (string Environment, double Rounds)[] worlds)
        {
            var costs = worlds.Select(world => Warm(bench, world.Environment, algorithm, world.Rounds, 1)).Select(plan => Enumerable.Range(0, 3).Min(_ => Time(plan)));
            Console.WriteLine($"| `{algorithm}` | {string.Join(" | ", costs.Select(cost => cost < 100 ? $"{cost:F1}" : $"{cost:N0}"))} |");
        }
    }

    public static string LowerBound(int arms) => $$"""{ "type": "lower-bound", "arms": {{arms}} }""";

    public static string Linear(int arms, int dimension) => $$"""{ "type": "linear", "arms": {{arms}}, "dimension": {{dimension}} }""";

    // The runtime needs about a second to profile the loop and compile it again.
    private static Plan Warm(Workbench bench, string environment, string algorithm, double rounds, int replicates)
    {
        string entry = algorithm.StartsWith('{') ? algorithm : $"\"{algorithm}\"";
        var plan = bench.Simulator.PlanJson(Workbench.Experiment(environment, entry, rounds, replicates));
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 1;)
            Time(plan);
        return plan;
    }

    private static double Time(Plan plan) => 1e9 * CpuTime.OfRun(plan) / plan.Cells[0].Rounds;

    private static double BytesPerTick(Plan plan)
    {
        const int settling = 1000;
        var run = Run.For(plan.Runnable[0], 1);
        run.Start();
        run.AdvanceTo(settling);
        long before = GC.GetAllocatedBytesForCurrentThread();
        run.AdvanceTo(run.Cell.Info.Rounds);
        return (double)(GC.GetAllocatedBytesForCurrentThread() - before) / (run.Round - settling);
    }
}
