namespace FairBandits.Benchmarks;

/// <summary>Whole runs that leap, on one thread.</summary>
internal static class LeapBenchmarks
{
    /// <summary>The algorithms that leap only under "all".</summary>
    public static readonly (string Name, string Entry)[] NewLeapers =
    [
        ("ucb1", "\"ucb1\""),
        ("kl-ucb", "\"kl-ucb\""),
        ("kwik-ladder", """{ "type": "kwik-ladder", "learner": "coin" }"""),
        ("kwik-to-fair", """{ "type": "kwik-to-fair", "learner": "coin" }"""),
    ];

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
        const int runs = 50_000;
        const string tiesAndNear = "0.9, 0.9, 0.88, 0.5", apart = "0.9, 0.5, 0.5", close = "0.56, 0.56, 0.44";
        (string Name, string Entry, string Means, double Rounds, string Leap)[] cases =
        [
            ("fair-bandits", """{ "type": "fair-bandits", "delta": 0.9 }""", close, 1e4, "true"),
            ("pairwise-fair", """{ "type": "pairwise-fair", "delta": 0.9 }""", close, 1e4, "true"),
            ("ucb1", "\"ucb1\"", tiesAndNear, 2000, "\"all\""),
            ("ucb1", "\"ucb1\"", apart, 1e4, "\"all\""),
            ("kl-ucb", "\"kl-ucb\"", tiesAndNear, 1000, "\"all\""),
            ("kl-ucb", "\"kl-ucb\"", apart, 3000, "\"all\""),
            ("kwik-ladder", """{ "type": "kwik-ladder", "learner": "coin", "ratio": 2, "delta": 0.99 }""",
                tiesAndNear, 3000, "\"all\""),
            // At this ε, the estimates' luck decides whether the last arm stays chained.
            ("kwik-to-fair", """{ "type": "kwik-to-fair", "learner": "coin", "epsilon": 0.19 }""",
                tiesAndNear, 3000, "\"all\""),
            // Few audits of its draws, which are most of its cost.
            ("thompson", "\"thompson\"", "0.9, 0.9, 0.5", 64, "\"all\""),
        ];
        (string Name, Func<RunResult, double> Of)[] measures =
        [
            ("regret", run => Math.Round(run.Last(Keys.Regret), 6)),
            ("reward", run => run.Last(Keys.Reward)),
            ("unfair rounds", run => run.Last(Keys.UnfairRounds)),
            ("first unfair round", run => double.MaxNumber(run.Last(Keys.FirstUnfairRound), 0)),
        ];
        Console.WriteLine($"\nOver {runs:N0} runs: the gap of the means in standard errors, and √n times Kolmogorov and "
            + "Smirnov's distance, which passes 2.76 once in 1,000 by chance.");
        Console.WriteLine($"| algorithm | means | {string.Join(" | ", measures.Select(measure => measure.Name))} |");
        Console.WriteLine("|---|---|---|---|---|---|");
        foreach (var row in cases.Where(row => bench.Wants(row.Name)))
        {
            string environment = $$"""{ "type": "stochastic", "means": [{{row.Means}}] }""";
            string experiment = Workbench.Experiment(environment, row.Entry, row.Rounds, 1);
            double[][] plain = Measure(experiment), leaping = Measure(experiment.Insert(1, $"\"leap\": {row.Leap},"));
            Console.WriteLine($"| `{row.Name}` | {row.Means} | {string.Join(" | ", plain.Zip(leaping, Compare))} |");
        }

        double[][] Measure(string experiment)
        {
            var cell = bench.Simulator.PlanJson(experiment).Runnable[0] with { CheckpointsPerDecade = 1 };
            List<RunResult> results = [.. Enumerable.Range(1, runs).Select(run => Run.For(cell, run).Complete(default))];
            return [.. measures.Select(measure => results.Select(measure.Of).ToArray())];
        }
    }

    private static string Compare(double[] first, double[] second)
    {
        var (one, other) = (Summarise(first), Summarise(second));
        double gap = one.Mean == other.Mean ? 0 : (one.Mean - other.Mean) / double.Hypot(one.Error, other.Error);
        var steps = first.Select(value => (Value: value, Step: 1)).Concat(second.Select(value => (Value: value, Step: -1)));
        int lead = 0, widest = 0;
        foreach (var tied in steps.GroupBy(step => step.Value).OrderBy(tied => tied.Key))
            widest = Math.Max(widest, Math.Abs(lead += tied.Sum(step => step.Step)));
        return $"{gap:F1}; {widest / Math.Sqrt(first.Length):F2}";
    }

    private static (double Mean, double Error) Summarise(IEnumerable<double> values)
    {
        double mean = values.Average();
        return (mean, Math.Sqrt(values.Average(value => (value - mean) * (value - mean)) / (values.Count() - 1)));
    }

    private static Plan Plan(Workbench bench, string algorithm, int arms, double rounds, int replicates, bool leaps)
    {
        string entry = $"\"{algorithm}\"";
        string experiment = Workbench.Experiment(TickBenchmarks.LowerBound(arms), entry, rounds, replicates);
        return bench.Simulator.PlanJson(leaps ? experiment.Insert(1, "\"leap\": true,") : experiment);
    }
}
