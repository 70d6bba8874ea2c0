namespace FairBandits.Benchmarks;

/// <summary>Whole runs that leap, on one thread.</summary>
internal static class LeapBenchmarks
{
    public static void Speed(Workbench bench)
    {
        Console.WriteLine("\n| leaping `fair-bandits` on lower-bound | rounds | ms per run | yardstick | ratio |");
        Console.WriteLine("|---|---|---|---|---|");
        // Runs differ much in cost, and the yardstick's instances are not ours, so each side averages several.
        (int, double, int, int)[] sizes = [(10, 1e6, 500, 3), (100, 1e9, 20, 2), (1000, 1e12, 3, 1)];
        foreach (var (arms, rounds, replicates, turns) in sizes)
        {
            var plan = Plan(bench, "fair-bandits", arms, rounds, replicates, leaps: true);
            CpuTime.OfRuns(0, plan);
            double[] seconds = CpuTime.BestInTurns(
                turns,
                () => CpuTime.OfRun(plan),
                () => bench.Yardstick($"leap {arms} {rounds} {replicates} 0.05", "seconds_per_run") ?? double.NaN);
            string beside = double.IsNaN(seconds[1])
                ? "skipped | skipped"
                : $"{1000 * seconds[1]:N1} | {seconds[0] / seconds[1]:F2}";
            Console.WriteLine($"| {arms:N0} arms | {rounds:0e0} | {1000 * seconds[0]:N2} | {beside} |");
        }

        Console.WriteLine("\n| lower-bound, 100 arms, 10⁹ rounds | ms per run, leaping | round by round | ratio |");
        Console.WriteLine("|---|---|---|---|");
        foreach (string algorithm in new[] { "fair-bandits", "pairwise-fair" }.Where(bench.Wants))
        {
            double leaping = CpuTime.OfRuns(3, Plan(bench, algorithm, 100, 1e9, 20, leaps: true))[0];
            double plain = CpuTime.OfRun(Plan(bench, algorithm, 100, 1e9, 1, leaps: false));
            Console.WriteLine($"| `{algorithm}` | {1000 * leaping:F1} | {1000 * plain:N0} | 1/{plain / leaping:F0} |");
        }
    }

    /// <summary>A sharper comparison of the two laws than the tests can afford.</summary>
    public static void Law(Workbench bench)
    {
        (string Name, Func<PlayTotals, double> Of)[] measures =
        [
            ("regret", run => run.Regret),
            ("reward", run => run.Reward),
            ("uniform rounds", run => run.UniformRounds.Value),
            ("unfair", run => run.UnfairRounds > 0 ? 1 : 0),
        ];
        Console.WriteLine("\n| lower-bound, 3 arms, δ = 0.9, 50,000 runs of 10⁴ rounds "
            + "| leaping | round by round | gap in standard errors |");
        Console.WriteLine("|---|---|---|---|");
        foreach (string algorithm in new[] { "fair-bandits", "pairwise-fair" }.Where(bench.Wants))
        {
            List<PlayTotals> leaping = Totals(algorithm, leaps: true), plain = Totals(algorithm, leaps: false);
            foreach (var (name, measure) in measures)
            {
                var (first, second) = (Summarise(leaping.Select(measure)), Summarise(plain.Select(measure)));
                double error = double.Hypot(first.Error, second.Error);
                double gap = first.Mean == second.Mean ? 0 : (first.Mean - second.Mean) / error;
                Console.WriteLine($"| `{algorithm}`: {name} | {first.Mean:G6} | {second.Mean:G6} | {gap:F1} |");
            }
        }

        List<PlayTotals> Totals(string algorithm, bool leaps)
        {
            var plan = Plan(bench, algorithm, 3, 1e4, 1, leaps, delta: 0.9);
            var cell = plan.Runnable[0] with { CheckpointsPerDecade = 1 };
            var replicates = Enumerable.Range(1, 50_000);
            return [.. replicates.Select(replicate => Run.For(cell, replicate).Complete(default).Play)];
        }
    }

    private static (double Mean, double Error) Summarise(IEnumerable<double> values)
    {
        double mean = values.Average();
        return (mean, Math.Sqrt(values.Average(value => (value - mean) * (value - mean)) / (values.Count() - 1)));
    }

    private static Plan Plan(
        Workbench bench, string algorithm, int arms, double rounds, int replicates, bool leaps, double delta = 0.05)
    {
        string entry = $$"""{ "type": "{{algorithm}}", "delta": {{delta}} }""";
        string experiment = Workbench.Experiment(TickBenchmarks.LowerBound(arms), entry, rounds, replicates);
        return bench.Simulator.PlanJson(leaps ? experiment.Insert(1, "\"leap\": true,") : experiment);
    }
}
