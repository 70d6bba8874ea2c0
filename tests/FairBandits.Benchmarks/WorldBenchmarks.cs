namespace FairBandits.Benchmarks;

/// <summary>What the richer worlds and notions cost, and whether the claims made for those worlds hold.</summary>
internal static class WorldBenchmarks
{
    private const int Runs = 2000;

    private static readonly (string Name, string Json)[] Wrappers =
    [
        ("cohort of 3", """{ "type": "cohort", "pulls": 3, "environment": $ }"""),
        ("sleeping at 1/2", """{ "type": "sleeping", "availability": 0.5, "environment": $ }"""),
        ("delayed by 100", """{ "type": "delayed", "delay": 100, "environment": $ }"""),
        ("geometric delay", """{ "type": "delayed", "delay": 100, "distribution": "geometric", "environment": $ }"""),
    ];

    public static void Costs(Workbench bench)
    {
        Console.WriteLine("\nA round in each wrapper: ns, times a plain round, bytes allocated, "
            + "and the growth from 100 to 1,000 arms");
        foreach (string algorithm in new[] { "fair-bandits", "pairwise-fair", "ucb1", "uniform" }.Where(bench.Wants))
        {
            foreach (var (name, wrapper) in Wrappers)
            {
                Plan Wrapped(int arms, double rounds) =>
                    PlanOf(bench, wrapper.Replace("$", Evenly(arms)), algorithm, rounds);
                var times = Time(PlanOf(bench, Evenly(10), algorithm, 1e6), Wrapped(10, 1e6));
                // Equal rounds for each arm, so that both runs get as far with learning.
                var large = Time(Wrapped(100, 2e4), Wrapped(1000, 2e5));
                Console.WriteLine($"{algorithm,-14} {name,-16} {times[1],7:F1} {times[1] / times[0],6:F1}× "
                    + $"{Allocated(Wrapped(10, 1e6).Runnable[0]),4} B {large[1] / large[0],6:F1}×");
            }
        }

        Console.WriteLine("\nA quiet round with a notion, in ns at 10 and at 10,000 arms");
        foreach (string notion in new[] { "merit", "exposure", "calibration", "quota" }.Where(bench.Wants))
        {
            double[] times = Time(Judged(10), Judged(10_000));
            Console.WriteLine($"{notion,-14} {times[0],7:F1} {times[1],7:F1}");

            Plan Judged(int arms)
            {
                string shares = notion == "quota"
                    ? $", \"shares\": [{string.Join(',', Enumerable.Repeat(0.5 / arms, arms))}]"
                    : "";
                string plain = Workbench.Experiment(Evenly(arms), "\"uniform\"", 1e6, 1);
                string notions = $"\"notions\": [{{ \"type\": \"{notion}\"{shares} }}]";
                return bench.Simulator.PlanJson($"{plain[..^1]}, {notions} }}");
            }
        }
    }

    public static void Claims(Workbench bench)
    {
        const string ties = """{ "type": "stochastic", "means": [0.9, 0.3, 0.3, 0.3] }""";
        const string nearTies = """{ "type": "stochastic", "means": [0.5, 0.51, 0.5, 0.49] }""";
        const string linear = """{ "type": "linear", "weights": [[0.9], [0.9], [0.89], [0.1]] }""";
        const string sleeping = """{ "type": "sleeping", "availability": [0.9, 1, 0.1, 0.5], "environment": $ }""";
        const string cohort = """{ "type": "cohort", "pulls": 2, "environment": $ }""";
        const string late = """{ "type": "delayed", "delay": 1000, "distribution": "geometric", "environment": $ }""";
        (string Name, string Json)[] worlds =
        [
            ("cohort", cohort), ("sleeping", sleeping), ("delayed", late),
            ("all three", late.Replace("$", cohort.Replace("$", sleeping))),
        ];
        string[] ofMeans =
        [
            "fair-bandits", "pairwise-fair", """{ "type": "kwik-to-fair", "learner": "coin", "epsilon": 0.2 }""",
            """{ "type": "kwik-ladder", "learner": "coin" }""",
        ];
        string[] ofLines =
        [
            "interval-chaining", "pairwise-linear",
            """{ "type": "kwik-to-fair", "learner": "ellipsoid", "epsilon": 0.3 }""",
        ];

        Console.WriteLine($"\nUnfair runs out of {Runs:N0}, of 10,000 rounds each");
        foreach (var (name, world) in worlds)
        {
            Try($"ties, {name}", world.Replace("$", ties), ofMeans);
            Try($"near ties, {name}", world.Replace("$", nearTies), ofMeans);
            Try($"linear, {name}", world.Replace("$", linear), ofLines);
        }

        Try("lending", "\"lending\"", ofLines);

        void Try(string name, string world, string[] algorithms)
        {
            foreach (string algorithm in algorithms.Where(algorithm => bench.Wants($"{name} {algorithm}")))
            {
                var cell = PlanOf(bench, world, algorithm, 1e4).Runnable[0];
                if (cell.Info.ClaimedDelta is null)
                    continue;
                int unfair = Enumerable.Range(1, Runs).AsParallel()
                    .Count(run => Run.For(cell, run).Complete(default).Play.UnfairRounds > 0);
                string verdict = unfair <= cell.Info.ClaimedDelta * Runs ? "within" : "OVER";
                Console.WriteLine(
                    $"{name,-22} {cell.Info.Subject.Label,-18} {unfair,4}  {verdict} δ = {cell.Info.ClaimedDelta}");
            }
        }
    }

    private static string Evenly(int arms)
    {
        var means = Enumerable.Range(0, arms).Select(arm => (arm + 0.5) / arms);
        return $$"""{ "type": "stochastic", "means": [{{string.Join(',', means)}}] }""";
    }

    private static Plan PlanOf(Workbench bench, string environment, string algorithm, double rounds)
    {
        string entry = algorithm.Contains('"') ? algorithm : $"\"{algorithm}\"";
        return bench.Simulator.PlanJson(Workbench.Experiment(environment, entry, rounds, 1));
    }

    private static double[] Time(params Plan[] plans) =>
        [.. CpuTime.OfRuns(3, plans).Zip(plans, (seconds, plan) => 1e9 * seconds / plan.Cells[0].Rounds)];

    private static long Allocated(Cell cell)
    {
        using var run = Run.For(cell, 1);
        run.Start();
        run.AdvanceTo(cell.Info.Rounds / 10);
        long before = GC.GetAllocatedBytesForCurrentThread();
        run.AdvanceTo(cell.Info.Rounds);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
