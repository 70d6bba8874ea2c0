namespace FairBandits.Benchmarks;

/// <summary>Problems on which careless code does work that grows as k², each at two sizes.</summary>
internal static class ManyArmsBenchmarks
{
    public static void Tenfold(Workbench bench)
    {
        (string Algorithm, string World, Func<int, string> Environment, int Arms, int Rounds)[] rows =
        [
            ("thompson", "lower-bound", TickBenchmarks.LowerBound, 3000, 1),
            ("fair-bandits", "Gaussian means near 100", NearHundred, 2000, 30 * 2000),
            ("fair-bandits", "Gaussian means near 100", NearHundred, 10_000, 30 * 10_000),
            ("pairwise-fair", "alternating 0.9 and 0.1", Alternating, 10_000, 30 * 10_000),
            ("pairwise-fair", "alternating 0.9 and 0.1", Alternating, 10_000, 300 * 10_000),
        ];
        Console.WriteLine("\n| algorithm | world | arms | rounds | ms | with ten times of each | ratio |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach (var row in rows.Where(row => bench.Wants(row.Algorithm)))
        {
            double[] seconds = CpuTime.OfRuns(3, Plan(1, replicates: 5), Plan(10, replicates: 1));
            Console.WriteLine($"| `{row.Algorithm}` | {row.World} | {row.Arms:N0} | {row.Rounds:N0} "
                + $"| {1000 * seconds[0]:N1} | {1000 * seconds[1]:N0} | {seconds[1] / seconds[0]:F1} |");

            Plan Plan(int scale, int replicates) => bench.Simulator.PlanJson(Workbench.Experiment(
                row.Environment(scale * row.Arms), $"\"{row.Algorithm}\"", scale * row.Rounds, replicates));
        }
    }

    private static string NearHundred(int arms)
    {
        string means = Means(arms, arm => 100 + arm % 97 / 97.0);
        return $$"""{ "type": "stochastic", "distribution": "gaussian", "means": [{{means}}] }""";
    }

    private static string Alternating(int arms) =>
        $$"""{ "type": "stochastic", "means": [{{Means(arms, arm => arm % 2 == 0 ? 0.9 : 0.1)}}] }""";

    private static string Means(int arms, Func<int, double> mean) =>
        string.Join(',', Enumerable.Range(0, arms).Select(mean));
}
