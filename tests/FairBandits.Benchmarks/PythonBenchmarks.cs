using System.Diagnostics;

namespace FairBandits.Benchmarks;

/// <summary>The bridge to Python. Two processes take turns, so times are on the clock.</summary>
internal static class PythonBenchmarks
{
    private const int Rounds = 20_000;
    private const string TenArms =
        """{ "type": "stochastic", "means": [0.05, 0.15, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.85, 0.95] }""";
    private const string Echo = "import os\nwhile data := os.read(0, 64): os.write(1, data)";

    private const string Trivial = """
        import os
        import fairbandits as fb
        open(f"{__file__}.{os.getpid()}.started", "w")
        @fb.component("trivial", "Pulls the first arm.")
        class Trivial(fb.Algorithm):
            def decide(self, contexts): return 0
            def learn(self, contexts, arm, reward): pass
        """;

    private static string Interpreter => Environment.GetEnvironmentVariable("FAIRBANDITS_PYTHON") ?? "python3";

    public static void Round(Workbench bench)
    {
        Batches(bench);
        using var simulator = Load(bench, "trivial.py", Trivial);
        var many = simulator.PlanJson(Workbench.Experiment(TenArms, "\"trivial\"", 10, 1000));
        var clock = Stopwatch.StartNew();
        Simulator.Run(many, new RunSettings(Path.Combine(bench.Folder, "python-short")) { Threads = 2 });
        Console.WriteLine($"\n1,000 runs of 10 rounds on 2 threads: {clock.Elapsed.TotalSeconds:F2} s, "
            + $"{Directory.GetFiles(bench.Folder, "*.started").Length} Python processes");

        using var echo = Process.Start(new ProcessStartInfo(Interpreter, ["-c", Echo])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        });
        var cell = simulator.PlanJson(Workbench.Experiment(TenArms, "\"trivial\"", Rounds, 1)).Runnable[0];
        byte[] message = new byte[8];

        // The system moves the processes between cores, which changes both times severalfold: this is the median pair.
        var (ours, bare) = Enumerable.Range(0, 31).Select(_ => (Ours: Microseconds(Play), Bare: Microseconds(Bounce)))
            .OrderBy(turn => turn.Ours / turn.Bare).ElementAt(15);
        echo.StandardInput.Close();
        Console.WriteLine("\n| a round of a trivial algorithm | a bare round trip | ratio |\n|---|---|---|");
        Console.WriteLine($"| {ours:F1} µs | {bare:F1} µs | {ours / bare:F2} |");

        void Play()
        {
            if (Run.For(cell, 1).Complete(CancellationToken.None).Failure is { } failure)
                throw new InvalidOperationException(failure.Reason);
        }

        void Bounce()
        {
            for (int round = 0; round < Rounds; round++)
            {
                echo.StandardInput.BaseStream.Write(message);
                echo.StandardOutput.BaseStream.ReadExactly(message);
            }
        }
    }

    public static void Ucb1(Workbench bench)
    {
        string templates = Path.Combine(Workbench.Root, "host", "FairBandits.Cli", "Templates");
        string template = File.ReadAllText(Path.Combine(templates, "algorithm.py"));
        using var simulator = Load(bench, "ucb.py", template);
        var plan = simulator.PlanJson(Workbench.Experiment(TenArms, "\"my-component\"", 1e4, 500));
        var settings = new RunSettings(Path.Combine(bench.Folder, "python-ucb"));
        var regret = Simulator.Run(plan, settings).Cells[0].Summary.Means["regret"];
        Console.WriteLine("\nUCB1 in Python on ten arms, 500 runs of 10⁴ rounds: "
            + $"{regret.Mean:F1} ± {regret.StandardError:F1}; reference 349.4 ± 1.2");
    }

    /// <summary>Processor time, of the engine and Python together. It needs NumPy.</summary>
    private static void Batches(Workbench bench)
    {
        const int batches = 500, size = 1000, batchesByRound = 30;
        const string world =
            """{ "type": "batched", "size": 1000, "environment": { "type": "linear", "arms": 4, "dimension": 8 } }""";
        string file = Path.Combine(Workbench.Root, "tests", "FairBandits.Benchmarks", "batched_ridge.py");
        Environment.SetEnvironmentVariable("OPENBLAS_NUM_THREADS", "1");

        // Under one name, both have the same seeds.
        using var byBatch = Load(bench, "by_batch.py", $"{File.ReadAllText(file)}fb.component('ridge', '')(ByBatch)");
        using var byRound = Load(bench, "by_round.py", $"{File.ReadAllText(file)}fb.component('ridge', '')(ByRound)");
        double[] seconds = CpuTime.BestInTurns(
            9,
            () => double.Parse(Workbench.Execute(Interpreter, "-B", file, $"{batches}")) / batches,
            () => SecondsOfBatch(byBatch, "by_batch", batches),
            () => SecondsOfBatch(byRound, "by_round", batchesByRound / 3));
        Console.WriteLine("\n| a batch of 1,000 rounds of a ridge policy | ms | ratio |\n|---|---|---|");
        foreach (var (way, time) in new[] { "plain NumPy loop, no audit", "decide_batch", "decide" }.Zip(seconds))
            Console.WriteLine($"| {way} | {time * 1e3:F2} | {time / seconds[0]:F2} |");
        Console.WriteLine($"The two give the same runs.csv: {Table(byBatch) == Table(byRound)}");

        Plan PlanOf(Simulator simulator, int count) =>
            simulator.PlanJson(Workbench.Experiment(world, "\"ridge\"", count * size, 1));

        double SecondsOfBatch(Simulator simulator, string name, int count) =>
            (CpuTime.OfRun(PlanOf(simulator, count))
                + double.Parse(File.ReadAllText(Path.Combine(bench.Folder, $"{name}.seconds")))) / count;

        string Table(Simulator simulator)
        {
            string folder = Path.Combine(bench.Folder, "python-ridge");
            Simulator.Run(PlanOf(simulator, batchesByRound), new RunSettings(folder) { Force = true });
            return File.ReadAllText(Path.Combine(folder, "runs.csv"));
        }
    }

    private static Simulator Load(Workbench bench, string name, string source)
    {
        File.WriteAllText(Path.Combine(bench.Folder, name), source);
        return Simulator.Load(Path.Combine(AppContext.BaseDirectory, "plugins.json"), Path.Combine(bench.Folder, name));
    }

    private static double Microseconds(Action rounds)
    {
        long start = Stopwatch.GetTimestamp();
        rounds();
        return Stopwatch.GetElapsedTime(start).TotalMicroseconds / Rounds;
    }
}
