namespace FairBandits.Tests;

/// <summary>What each released format version wrote, and a plugin written against it. The fixtures are never edited.</summary>
public sealed class ReleasedVersionTests : IDisposable
{
    private static readonly string Released = Repository.At("tests/Fixtures/Released");

    private readonly Scratch scratch = new();

    public static TheoryData<string> Versions => [.. Directory.GetDirectories(Released).Select(Path.GetFileName)];

    public static MatrixTheoryData<string, bool> VersionsAsSourceAndAsBinary =>
        new(Directory.GetDirectories(Released).Select(Path.GetFileName), [false, true]);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_current_format_has_a_fixture() =>
        Assert.True(Directory.Exists(Path.Combine(Released, $"{FairBandits.Engine.Planning.RunManifest.CurrentVersion}")));

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_results_folder_opens_whole_and_its_store_gives_the_same_tables(string version)
    {
        string stored = Path.Combine(Released, version, "results");
        Folders.Copy(stored, scratch["results"]);
        var results = Simulator.ReadResults(scratch["results"]);
        int rows = Directory.GetFiles(stored, "*runs.csv").Concat(Directory.GetFiles(stored, "verdicts.csv"))
            .Sum(table => File.ReadLines(table).Count() - 1);
        Assert.Equal((rows, rows), (results.Runs.Count(), results.Cells.Sum(cell => cell.Summary.Completed + cell.Summary.Failed)));

        Array.ForEach(Directory.GetFiles(scratch["results"], "*.csv"), File.Delete);
        scratch.Cli("merge", "results", "--no-report").Expect(1);
        Folders.AssertKeepsTables(stored, scratch["results"]);
    }

    [Theory]
    [MemberData(nameof(VersionsAsSourceAndAsBinary))]
    public void A_plugin_and_its_experiment_run_and_give_the_same_tables(string version, bool isBinary)
    {
        Folders.Copy(Path.Combine(Released, version), scratch.Path);
        if (isBinary)
            File.Copy(Repository.At($"tests/Fixtures/ReleasedBinaries/{version}/Released.dll"), scratch["Released.dll"]);
        else
            Compiler.Build(scratch["Released.dll"], scratch.Read("Plugin.cs"), Compiler.Sdk);

        // Some runs fail by design, hence the exit code.
        scratch.Cli("run", "experiment.json", "--plugins", "Released.dll", "--out", "again").Expect(1);
        Folders.AssertKeepsTables(scratch["results"], scratch["again"]);
        Assert.Equal(scratch.Read("results/count.txt"), scratch.Read("again/count.txt"));
    }

    [Fact]
    public void A_run_of_an_earlier_version_replays_only_if_it_repeats_its_row()
    {
        Folders.Copy(Path.Combine(Released, "1"), scratch.Path);
        string[] replay = ["replay", "results", "--environment", "dataset", "--algorithm", "ucb1", "--first-unfair"];
        Assert.Contains("was favoured over", scratch.Cli(replay).Expect(0).Output);

        scratch.Write("results/runs.csv", scratch.Read("results/runs.csv").Replace(",15.25,758,", ",15.75,758,"));
        scratch.Cli(replay).ExpectRefusal("does not repeat the run");
    }
}
