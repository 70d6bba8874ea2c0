using System.Diagnostics;

namespace FairBandits.Benchmarks;

/// <summary>Whole runs of the published command line, from its start to its exit.</summary>
internal static class ProcessBenchmarks
{
    private const string Fair = "\"fair-bandits\"";

    private static readonly string TenArms = TickBenchmarks.LowerBound(10);

    public static void StartUp(Workbench bench)
    {
        string project = Directory.CreateDirectory(Path.Combine(bench.Folder, "empty")).FullName;
        File.WriteAllText(Path.Combine(project, "Program.cs"), "return;");
        File.WriteAllText(Path.Combine(project, "Empty.csproj"), """
            <Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>
            """);
        string empty = bench.Publish(project, "Empty"), experiment = Workbench.Experiment(TenArms, Fair, 10, 1);
        string installed = bench.Install();

        var turns = Enumerable.Range(0, 41).Select(_ => (
            Published: Seconds(bench.Published, Arguments(bench, experiment)),
            Installed: Seconds(installed, Arguments(bench, experiment)),
            Empty: Seconds(empty))).ToList();
        Console.WriteLine("\n| ten rounds, no report: published | installed | ratio | empty .NET program |");
        Console.WriteLine("|---|---|---|---|");
        Console.WriteLine($"| {1000 * Median(turns.Select(turn => turn.Published)):F0} ms "
            + $"| {1000 * Median(turns.Select(turn => turn.Installed)):F0} ms "
            + $"| {Median(turns.Select(turn => turn.Installed / turn.Published)):F2} "
            + $"| {1000 * Median(turns.Select(turn => turn.Empty)):F0} ms |");
    }

    public static void Threads(Workbench bench)
    {
        Console.WriteLine("\n| `fair-bandits` on lower-bound, 10 arms | 1 thread | 2 threads | speed-up |\n|---|---|---|---|");
        Row("1,000 runs of 10⁶ rounds", Workbench.Experiment(TenArms, Fair, 1e6, 1000));
        Row("50 runs each of 2·10⁴ and 2·10⁷ rounds", Workbench.Experiment("""{ "type": "lower-bound", "arms": 10, "rounds": { "sweep": [2e4, 2e7] } }""", Fair, 1, 50));

        void Row(string name, string experiment)
        {
            // A machine's speed drifts over minutes, so only neighbouring runs are compared: this is the median pair.
            var (one, two) = Enumerable.Range(0, 5).Select(_ => (One: On(1), Two: On(2))).OrderBy(turn => turn.One / turn.Two).ElementAt(2);
            Console.WriteLine($"| {name} | {one:F1} s | {two:F1} s | {one / two:F2} |");

            double On(int threads) => Seconds(bench.Published, [.. Arguments(bench, experiment), "--threads", $"{threads}"]);
        }
    }

    public static void Memory(Workbench bench)
    {
        Console.WriteLine("\n| rounds | replicates | peak memory |\n|---|---|---|");
        foreach (var (rounds, replicates) in new[] { (1e6, 1), (1e9, 1), (1e3, 1000), (1e3, 100_000) })
            Console.WriteLine($"| {rounds:N0} | {replicates:N0} | {PeakBytes(bench.Published, Arguments(bench, Workbench.Experiment(TenArms, Fair, rounds, replicates))) / 1e6:F0} MB |");
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);

    public static string[] Arguments(Workbench bench, string experiment)
    {
        string file = Path.Combine(bench.Folder, "experiment.json"), results = Path.Combine(bench.Folder, "results");
        File.WriteAllText(file, experiment);
        if (Directory.Exists(results))
            Directory.Delete(results, recursive: true);
        return ["run", file, "--out", results, "--no-report"];
    }

    private static double Seconds(string program, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        Workbench.Execute(program, arguments);
        return clock.Elapsed.TotalSeconds;
    }

    // The system keeps the high-water mark only while the process lives, so it is read until the end.
    private static long PeakBytes(string program, string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        long peak = 0;
        try
        {
            for (; !process.WaitForExit(2); process.Refresh())
                peak = Math.Max(peak, process.PeakWorkingSet64);
        }
        catch (InvalidOperationException) when (process.HasExited)
        {
        }

        return process.ExitCode == 0 ? peak : throw new InvalidOperationException($"{program} failed:\n{process.StandardError.ReadToEnd()}");
    }
}
