using System.Formats.Tar;

namespace FairBandits.Benchmarks;

/// <summary>The cost of a round in the published command line, beside that of version 1.1.</summary>
internal static class ReleaseBenchmarks
{
    private const string Commit = "9a8a021";
    private const int Turns = 3;
    // An experiment is timed against this multiple of its runs, which takes away start-up and recompiling.
    private const int Multiple = 5;

    public static void Beside(Workbench bench)
    {
        const string tenArms = $$"""{ "type": "stochastic", "means": [{{TickBenchmarks.TenMeans}}] }""";
        const string linear = """{ "type": "linear", "arms": 5, "dimension": 10 }""";
        (string Algorithm, string World, string Environment, double Rounds, int Runs)[] rows =
        [
            ("fair-bandits", "lower-bound, 10 arms", TickBenchmarks.LowerBound(10), 1e6, 50),
            ("pairwise-fair", "lower-bound, 10 arms", TickBenchmarks.LowerBound(10), 1e6, 50),
            ("ucb1", "ten arms", tenArms, 1e6, 50),
            ("linucb", "linear, k = 5, d = 10", linear, 1e5, 20),
            ("kl-ucb", "ten arms", tenArms, 1e4, 400),
            ("kl-ucb", "lower-bound, 10 arms", TickBenchmarks.LowerBound(10), 1e5, 40),
            ("thompson", "ten arms", tenArms, 1e5, 10),
            ("ucb1", "lower-bound, 1,000 arms", TickBenchmarks.LowerBound(1000), 1e6, 1),
            ("linucb", "linear, k = 100, d = 10", TickBenchmarks.Linear(100, 10), 1e5, 2),
            ("interval-chaining", "linear, k = 100, d = 10", TickBenchmarks.Linear(100, 10), 1e5, 2),
        ];
        string released = Released(bench);
        Console.WriteLine("\n| algorithm | world | rounds | ns per tick | in 1.1 | ratio |\n|---|---|---|---|---|---|");
        foreach (var row in rows.Where(row => bench.Wants(row.Algorithm)))
        {
            double[] seconds = CpuTime.BestInTurns(
                Turns,
                () => Seconds(bench.Published, Multiple),
                () => Seconds(released, Multiple),
                () => Seconds(bench.Published, 1),
                () => Seconds(released, 1));
            double ticks = (Multiple - 1) * row.Runs * row.Rounds;
            double ours = 1e9 * (seconds[0] - seconds[2]) / ticks, theirs = 1e9 * (seconds[1] - seconds[3]) / ticks;
            Console.WriteLine($"| `{row.Algorithm}` | {row.World} | {row.Rounds:N0} "
                + $"| {ours:F1} | {theirs:F1} | {ours / theirs:F2} |");

            double Seconds(string program, int multiple)
            {
                int runs = multiple * row.Runs;
                string experiment = Workbench.Experiment(row.Environment, $"\"{row.Algorithm}\"", row.Rounds, runs);
                string[] arguments = [.. ProcessBenchmarks.Arguments(bench, experiment), "--threads", "1"];
                return CpuTime.OfProgram(program, arguments);
            }
        }
    }

    private static string Released(Workbench bench)
    {
        if (Environment.GetEnvironmentVariable("FAIRBANDITS_RELEASED") is { } folder)
            return Path.Combine(folder, "fairbandits");

        string source = Directory.CreateDirectory(Path.Combine(bench.Folder, "released")).FullName;
        Workbench.Execute("git", "-C", Workbench.Root, "archive", "--output", $"{source}.tar", Commit);
        TarFile.ExtractToDirectory($"{source}.tar", source, overwriteFiles: false);
        return bench.Publish(Path.Combine(source, "host", "FairBandits.Cli"), "fairbandits");
    }
}
