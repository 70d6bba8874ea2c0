namespace FairBandits.Benchmarks;

/// <summary>What a round of accepting costs, beside a cohort with a place for each arm worth accepting.</summary>
internal static class AcceptanceBenchmarks
{
    private const double Rounds = 1e6, Cost = 0.7;

    public static void BesideCohort(Workbench bench)
    {
        Console.WriteLine("\nA round in ns, and its pulls: in a cohort, under accepting, and the ratio of the times");
        string[] algorithms = ["accept-chained", "fair-bandits", "pairwise-fair", "ucb1", "uniform"];
        foreach (string algorithm in algorithms.Where(bench.Wants))
        {
            foreach (int arms in new[] { 10, 100 })
            {
                // Uniform play accepts everybody, and accept-chained plays no cohort.
                int places = algorithm == "uniform" ? arms : (int)Math.Round((1 - Cost) * arms);
                string inCohort = algorithm == "accept-chained" ? "fair-bandits" : algorithm;
                Plan[] plans =
                [
                    PlanOf(bench, $"\"type\": \"cohort\", \"pulls\": {places}", arms, inCohort),
                    PlanOf(bench, $"\"type\": \"accepting\", \"cost\": {Cost}", arms, algorithm),
                ];
                double[] times = CpuTime.OfRuns(5, plans);
                string columns = string.Concat(
                    plans.Zip(times, (plan, time) => $"{1e9 * time / Rounds,9:F1} {Pulls(plan),6:F1}"));
                Console.WriteLine($"{algorithm,-15} k = {arms,-4} {columns} {times[1] / times[0],6:F2}×");
            }
        }
    }

    private static Plan PlanOf(Workbench bench, string wrapper, int arms, string algorithm)
    {
        var means = Enumerable.Range(0, arms).Select(arm => (arm + 0.5) / arms);
        string inner = $$"""{ "type": "stochastic", "means": [{{string.Join(',', means)}}] }""";
        string world = $$"""{ {{wrapper}}, "environment": {{inner}} }""";
        return bench.Simulator.PlanJson(Workbench.Experiment(world, $"\"{algorithm}\"", Rounds, 1));
    }

    private static double Pulls(Plan plan) => Run.For(plan.Runnable[0], 1).Complete(default)[Keys.PullShare].Sum();
}
