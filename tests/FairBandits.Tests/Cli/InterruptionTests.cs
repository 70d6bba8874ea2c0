namespace FairBandits.Tests.Cli;

public sealed class InterruptionTests : IDisposable
{
    private const string World = """{ "type": "lower-bound", "arms": 4 }""";

    private static readonly string[] Run = ["run", "e.json", "--out", "out", "--no-report"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact(Explicit = true)]
    public void Twenty_kills_at_random_moments_change_no_byte()
    {
        Undisturbed(Sim.Experiment(World, """ "ucb1", "fair-bandits" """, 20_000, 1000));
        long whole = Folders.StoredBytes(scratch["whole"]);
        var (random, kills) = (new RandomStream(1), 0);
        for (int attempt = 1; kills < 20; attempt++)
        {
            Assert.True(attempt <= 60, "The runs kept finishing before they could be killed.");
            long target = Folders.StoredBytes(scratch["out"]) + 1 + random.NextInt((int)(whole / 40));
            using var launch = new Launch(Launch.Cli, scratch.Path, [.. Run, "--resume", "--threads", $"{1 + random.NextInt(3)}"]);
            launch.WaitUntil(() => Folders.StoredBytes(scratch["out"]) >= target || launch.HasExited);
            launch.Kill();
            if (launch.Wait().Code != 0)
            {
                kills++;
                continue;
            }

            Folders.AssertSameTables(scratch["whole"], scratch["out"]);
            Directory.Delete(scratch["out"], recursive: true);
        }

        scratch.Cli([.. Run, "--resume"]).Expect(0);
        Folders.AssertSameTables(scratch["whole"], scratch["out"]);
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("INT")]
    public void A_signal_stops_even_a_hung_plugin_and_prints_a_command_that_resumes(string signal)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs GNU env and a POSIX shell.");
        Compiler.Algorithm(scratch["Slow.dll"], "slow", """while (!File.Exists("go")) { File.WriteAllText("waiting", ""); Thread.Sleep(20); } distribution.SetUniform();""");
        scratch.Write("e.json", Sim.Experiment(World, """ "ucb1", "slow" """, 10));
        // A background job inherits an ignored SIGINT.
        using var launch = new Launch("env", scratch.Path, ["--default-signal", Launch.Cli, "run", "e.json", "--no-report", "--threads", "1", "--plugins", "Slow.dll", "--out", "it's $HOME"]);
        launch.WaitUntil(() => File.Exists(scratch["waiting"]));
        Launch.Run("sh", scratch.Path, ["-c", $"kill -{signal} {launch.Id}"]).Expect(0);
        string command = launch.Wait().Expect(130).Error.TrimEnd().Split('\n')[^1];

        scratch.Write("go", "");
        Assert.Contains("Reused 1 of 2 runs", Launch.Run("sh", scratch.Path, ["-c", command]).Expect(0).Error);
        Assert.True(File.Exists(scratch["it's $HOME/runs.csv"]));
    }

    [Fact]
    public void Running_out_of_room_gives_a_clear_error_and_damages_nothing()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs a POSIX shell.");
        Undisturbed(Sim.Experiment(World, "\"ucb1\"", 100, 1000));
        // The runtime's own code mapping would count against the limit on file size.
        var exit = Launch.Run("sh", scratch.Path, ["-c", "trap '' XFSZ; ulimit -f 100; exec \"$@\"", "sh", Launch.Cli, .. Run], ("DOTNET_EnableWriteXorExecute", "0")).Expect(1);
        Assert.Contains("Cannot write to", exit.Error);
        Assert.DoesNotContain("   at ", exit.Error);
        Assert.Empty(Directory.GetFiles(scratch["out"]));

        Assert.DoesNotContain("Reused 0", scratch.Cli([.. Run, "--resume"]).Expect(0).Error);
        Folders.AssertSameTables(scratch["whole"], scratch["out"]);
    }

    [Fact]
    public void Three_shards_merge_to_the_same_bytes_and_missing_or_mismatched_ones_are_named()
    {
        string experiment = Sim.Experiment(World, """ "ucb1", "fair-bandits" """, 500, 10);
        Undisturbed(experiment);
        scratch.Write("other.json", experiment.Replace("500", "501"));
        scratch.Cli("run", "other.json", "--out", "out", "--shard", "2/3").Expect(0);
        scratch.Cli([.. Run, "--shard", "1/3"]).ExpectRefusal("mismatched");
        scratch.Cli([.. Run, "--shard", "1/3", "--resume"]).Expect(0);

        string refusal = scratch.Cli("merge", "out").Expect(1).Error;
        Assert.Contains("shard 2/3: mismatched", refusal);
        Assert.Contains("shard 3/3: missing", refusal);
        Assert.Matches(@"1/3 +\d+ +\d+ +0 +done", scratch.Cli("status", "out").Expect(0).Output);
        Assert.Empty(Directory.GetFiles(scratch["out"]));

        scratch.Cli([.. Run, "--shard", "3/3"]).Expect(0);
        scratch.Cli([.. Run, "--shard", "2/3", "--resume"]).Expect(0);
        scratch.Cli("merge", "out", "--no-report").Expect(0);
        Folders.AssertSameTables(scratch["whole"], scratch["out"]);
    }

    private void Undisturbed(string experiment)
    {
        scratch.Write("e.json", experiment);
        Sim.Run(experiment, new RunSettings(scratch["whole"]));
    }
}
