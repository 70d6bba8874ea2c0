using System.Diagnostics;

namespace FairBandits.Benchmarks;

/// <summary>Whether <c>check</c> fails what is wrong and passes what is right. A wrong verdict fails the run.</summary>
internal static class SearchBenchmarks
{
    public static void PlantedBugs(Workbench bench)
    {
        string project = Path.Combine(Workbench.Root, "tests", "Fixtures", "PlantedBugs");
        string plugin = bench.Publish(project, "PlantedBugs.dll");
        using var simulator = Simulator.Load(plugin);
        Console.WriteLine("\n| planted, default budget | verdict | seconds |\n|---|---|---|");
        var planted = simulator.Catalog.Components.Where(type => type.Shape.Kind != ComponentKind.Environment);
        foreach (string type in planted.Select(type => type.Name).Where(bench.Wants))
            Check(bench, type, isSound: type.EndsWith("-sound", StringComparison.Ordinal), "--plugins", plugin);
    }

    public static void Stock(Workbench bench)
    {
        var types = bench.Simulator.Catalog.Components.Where(type => type.Shape.Kind != ComponentKind.Study);
        Console.WriteLine("\n| stock, ten times the budget | verdict | seconds |\n|---|---|---|");
        foreach (string type in types.Select(type => type.Name).Distinct().Where(bench.Wants))
            Check(bench, type, isSound: true, "--budget", "10");
    }

    private static void Check(Workbench bench, string type, bool isSound, params string[] flags)
    {
        var start = new ProcessStartInfo(bench.Published, ["check", type, .. flags]) { RedirectStandardOutput = true };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start);
        string printed = process.StandardOutput.ReadToEnd();
        process.WaitForExit();

        string verdict = printed.TrimEnd().Split('\n')[^1];
        bool isRight = process.ExitCode == (isSound ? 0 : 1);
        if (!isRight)
            Environment.ExitCode = 1;
        string remark = isRight ? "" : ": **wrong**";
        Console.WriteLine($"| `{type}` | {verdict}{remark} | {clock.Elapsed.TotalSeconds:F0} |");
    }
}
