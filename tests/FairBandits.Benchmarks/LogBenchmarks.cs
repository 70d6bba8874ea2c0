namespace FairBandits.Benchmarks;

/// <summary>What a log costs beside reading it, and what attributes add to a round.</summary>
internal static class LogBenchmarks
{
    private const int Actions = 10;

    public static void Rows(Workbench bench)
    {
        Console.WriteLine("\n| rows | algorithm | reading, s | with both runs, s | ratio | memory, MB |\n|---|---|---|---|---|---|");
        foreach (int rows in new[] { 1_000_000, 10_000_000 })
        {
            string file = ComponentJson.Quote(Write(Path.Combine(bench.Folder, "log.csv"), rows));
            string log = $$"""{ "type": "log", "file": {{file}}, "action": "action", "reward": "reward", "propensity": "p" }""";
            long memory = GC.GetTotalMemory(forceFullCollection: true);
            Plan plan = null;
            double reading = Seconds(
                () => plan = bench.Simulator.PlanJson(Workbench.Experiment(log, "\"uniform\", \"ucb1\"", rows, 1)));
            memory = GC.GetTotalMemory(forceFullCollection: true) - memory;
            double[] runs = [.. plan.Runnable.Select(cell => Seconds(() => Run.For(cell, 1).Complete(default)))];
            foreach (var (cell, seconds) in plan.Cells.Zip(runs).SkipLast(1))
            {
                // The log's own policy is run beside every algorithm.
                double whole = reading + seconds + runs[^1];
                Console.WriteLine(
                    $"| {rows:N0} | `{cell.Subject.Label}` | {reading:F1} | {whole:F1} | {whole / reading:F2} | {memory >> 20} |");
            }
        }
    }

    public static void Attributes(Workbench bench)
    {
        string file = ComponentJson.Quote(Path.Combine(Workbench.Root, "docs", "examples", "synthetic-applicants.csv"));
        const string attributes = """, "attributes": ["region", "housing", { "column": "income", "cuts": [40000] }]""";
        Console.WriteLine("\n| algorithm | ns a round | with three attributes | ratio |\n|---|---|---|---|");
        foreach (var (algorithm, quality) in new[] { ("interval-chaining", "linear"), ("logistic-chaining", "logistic") })
        {
            double[] seconds = CpuTime.OfRuns(5, PlanOf(""), PlanOf(attributes));
            Console.WriteLine($"| `{algorithm}` | {seconds[0] * 1e4:F0} | {seconds[1] * 1e4:F0} | {seconds[1] / seconds[0]:F2} |");

            Plan PlanOf(string more) => bench.Simulator.PlanJson(Workbench.Experiment(
                $$"""
                { "type": "dataset", "file": {{file}}, "group": "region", "outcome": "repaid", "success": ["yes"],
                  "features": ["income", "housing"], "quality": "{{quality}}"{{more}} }
                """,
                $"\"{algorithm}\"",
                rounds: 1e5,
                replicates: 5));
        }
    }

    private static double Seconds(Action work)
    {
        var before = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
    }

    private static string Write(string path, int rows)
    {
        var random = new RandomStream(1);
        using var writer = new StreamWriter(path);
        writer.WriteLine("action,reward,p");
        for (int row = 0; row < rows; row++)
        {
            int action = random.NextInt(Actions);
            writer.WriteLine($"{action},{random.NextBernoulli((action + 0.5) / Actions)},0.1");
        }

        return path;
    }
}
