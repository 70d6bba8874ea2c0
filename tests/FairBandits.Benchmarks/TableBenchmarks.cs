using System.IO.Compression;

namespace FairBandits.Benchmarks;

/// <summary>The time to load a million rows, beside that of the release that FAIRBANDITS_RELEASED names.</summary>
internal static class TableBenchmarks
{
    private const int Rows = 1_000_000;
    private const int Turns = 3;

    public static void Load(Workbench bench)
    {
        const string features = """, "features": ["income", "housing"] """;
        (string File, string Name, string Parameters, bool IsReleased)[] rows =
        [
            ("t.csv", "none", "", true),
            ("t.csv.gz", "none", "", true),
            ("t.csv", "2, linear", features, true),
            ("t.csv", "2, logistic", features + """, "quality": "logistic" """, false),
        ];
        Write(Path.Combine(bench.Folder, "t.csv"));
        string released = Environment.GetEnvironmentVariable("FAIRBANDITS_RELEASED");
        Console.WriteLine("\n| a million rows | features | processor time | against the release |\n|---|---|---|---|");
        foreach (var row in rows)
        {
            string experiment = Path.Combine(bench.Folder, "table.json");
            string environment = $$"""
                { "type": "dataset", "file": "{{row.File}}", "group": "region", "outcome": "repaid", "success": "yes"
                  {{row.Parameters}} }
                """;
            File.WriteAllText(experiment, Workbench.Experiment(environment, "\"uniform\"", 10, 1));
            string[] programs = released is null || !row.IsReleased
                ? [bench.Published]
                : [bench.Published, Path.Combine(released, "fairbandits")];
            double[] seconds = CpuTime.BestInTurns(Turns, [.. programs.Select(Timer)]);
            string ratio = seconds is [var ours, var theirs] ? $"{ours / theirs:F2}" : "";
            Console.WriteLine($"| {row.File} | {row.Name} | {seconds[0]:F1} s | {ratio} |");

            Func<double> Timer(string program) => () => CpuTime.OfProgram(program, ["validate", experiment]);
        }
    }

    private static void Write(string path)
    {
        string[] regions = ["east", "north", "south"], homes = ["owns", "rents"], answers = ["yes", "no"];
        var random = new RandomStream(1);
        var rows = Enumerable.Range(1, Rows).Select(id =>
            $"{id},{Any(regions)},{1000 * (20 + random.NextInt(61))},{Any(homes)},{Any(answers)}");
        File.WriteAllLines(path, rows.Prepend("id,region,income,housing,repaid"));
        using var packed = new GZipStream(File.Create($"{path}.gz"), CompressionLevel.Fastest);
        packed.Write(File.ReadAllBytes(path));

        string Any(string[] values) => values[random.NextInt(values.Length)];
    }
}
