namespace FairBandits.Benchmarks;

/// <summary>The baselines beside what a researcher would write in C, NumPy or JAX, and beside their own plain play.</summary>
internal static class PeerBenchmarks
{
    private const int Turns = 5;
    private const string TenArms = $$"""{ "type": "stochastic", "means": [{{TickBenchmarks.TenMeans}}] }""";

    public static void Beside(Workbench bench)
    {
        string small = TickBenchmarks.Linear(5, 10), large = TickBenchmarks.Linear(16, 24);
        (string Algorithm, string World, string Environment, double Rounds, int Runs, string Peer, string Command)[] rows =
        [
            ("linucb", "k = 5, d = 10", small, 1e5, 10, "C", "linear linucb 5 10 1e5 10 0.05"),
            ("linucb", "k = 16, d = 24", large, 1e5, 2, "C", "linear linucb 16 24 1e5 2 0.05"),
            ("thompson", "ten arms", TenArms, 1e4, 200, "NumPy", "batched thompson 1e4 200"),
            ("ucb1", "ten arms", TenArms, 1e4, 1000, "JAX", "batched ucb1 1e4 1000"),
            ("kl-ucb", "ten arms", TenArms, 1e4, 100, "JAX", "batched kl-ucb 1e4 100"),
            ("linucb", "k = 5, d = 10", small, 1e4, 100, "JAX", "batched linucb 1e4 100"),
        ];
        Console.WriteLine("\n| algorithm | world | rounds | ns per round | peer | its ns | ratio |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach (var row in rows.Where(row => bench.Wants(row.Algorithm)))
        {
            // Only thompson needs other digits to be fast.
            var plan = PlanOf(bench, row.Environment, $"\"{row.Algorithm}\"", row.Rounds, row.Runs, row.Peer == "NumPy");
            CpuTime.OfRuns(0, plan);
            double[] times = CpuTime.BestInTurns(
                row.Peer == "C" ? Turns : 2,
                () => 1e9 * CpuTime.OfRun(plan) / row.Rounds,
                () => bench.Yardstick(row.Command) ?? double.NaN);
            string beside = double.IsNaN(times[1]) ? "skipped | skipped" : $"{times[1]:N0} | {times[0] / times[1]:F2}";
            Console.WriteLine($"| `{row.Algorithm}` | {row.World} | {row.Rounds:N0} | {times[0]:N0} | {row.Peer} | {beside} |");
        }
    }

    public static void LeapingEverywhere(Workbench bench)
    {
        Console.WriteLine("\n| ten arms, 10⁹ rounds | ms with \"all\" | round by round | times faster |\n|---|---|---|---|");
        foreach (var (name, entry) in LeapBenchmarks.NewLeapers.Where(leaper => bench.Wants(leaper.Name)))
        {
            double leaping = CpuTime.OfRuns(3, PlanOf(bench, TenArms, entry, 1e9, 20, leaps: true))[0];
            double plain = CpuTime.OfRun(PlanOf(bench, TenArms, entry, 1e9, 1, leaps: false));
            Console.WriteLine($"| `{name}` | {1000 * leaping:N2} | {1000 * plain:N0} | {plain / leaping:N0} |");
        }
    }

    private static Plan PlanOf(Workbench bench, string environment, string algorithm, double rounds, int runs, bool leaps)
    {
        string experiment = Workbench.Experiment(environment, algorithm, rounds, runs);
        return bench.Simulator.PlanJson(leaps ? experiment.Insert(1, "\"leap\": \"all\",") : experiment);
    }
}
