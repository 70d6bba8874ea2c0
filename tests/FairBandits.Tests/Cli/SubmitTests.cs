using FairBandits.Cli.Slurm;

namespace FairBandits.Tests.Cli;

public sealed class SubmitTests : IDisposable
{
    internal const string Awkward = "it's \"$HOME\" `id` 100%j";

    internal static readonly string Experiment = Sim.Experiment(
        """{ "type": "lower-bound", "arms": 4 }""",
        $$""" "ucb1", { "type": "fair-bandits", "label": {{Sim.Json(Awkward)}} } """,
        5000,
        12);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_corrected_label_is_merged_again_without_any_run()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs a POSIX shell.");
        Mock("squeue", "");
        Mock("scontrol", "");
        Mock("sbatch", "cat > job; echo 1");
        scratch.Write("e.json", Experiment);
        scratch.Cli("run", "e.json", "--out", "out", "--no-report").Expect(0);
        Assert.Contains("Nothing to submit", Submit());

        scratch.Write("e.json", Experiment.Replace(Sim.Json(Awkward), "\"corrected\""));
        Assert.StartsWith("Submitted the merge", Submit());
        Launch.Run("sh", scratch.Path, ["job"]).Expect(0);
        Assert.Contains("corrected", scratch.Read("out/runs.csv"));

        string Submit() => Launch.Run(Launch.Cli, scratch.Path, ["submit", "e.json", "--out", "out", "--shards", "2", "--no-report"],
            ("PATH", $"{scratch["mock"]}:{Environment.GetEnvironmentVariable("PATH")}")).Expect(0).Output;
    }

    [Fact]
    public void Arrays_stay_within_the_clusters_limit_and_each_task_runs_its_own_shard()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs a POSIX shell.");
        Mock("squeue", "");
        Mock("scontrol", "echo 'MaxArraySize            = 3'");
        Mock("sbatch", "job=$(ls jobs | wc -l); { printf '# %s\\n' \"$@\"; cat; } > jobs/$((job)); echo \"$((job));cluster\"");
        Directory.CreateDirectory(scratch["jobs"]);
        Sim.Run(Experiment, new RunSettings(scratch["local"]));
        string[] submit = ["submit", scratch.Write($"{Awkward}.json", Experiment), "--out", Awkward, "--shards", "5", "--cpus", "2", "--account", Awkward, "--no-report"];
        var path = ("PATH", $"{scratch["mock"]}:{Environment.GetEnvironmentVariable("PATH")}");

        Assert.Contains("--array=0-2", Launch.Run(Launch.Cli, scratch.Path, [.. submit, "--dry-run"], path).Expect(0).Output);
        Assert.False(Path.Exists(scratch[Awkward]) || File.Exists(scratch["jobs/0"]));

        Launch.Run(Launch.Cli, scratch.Path, submit, path).Expect(0);
        Assert.All(["# --array=0-2\n", "# --cpus-per-task=2\n", $"# --account={Awkward}\n"], line => Assert.Contains(line, scratch.Read("jobs/0")));
        Assert.Contains("# --array=0-1\n", scratch.Read("jobs/1"));
        Assert.Contains("# --dependency=afterany:0,afterany:1,", scratch.Read("jobs/2"));
        foreach (var (job, task) in new[] { (0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (2, 0) })
            Launch.Run("sh", scratch["jobs"], [$"{job}"], ("SLURM_ARRAY_TASK_ID", $"{task}")).Expect(0);
        Folders.AssertSameTables(scratch["local"], scratch[Awkward]);

        scratch.Write($"{Awkward}.json", Experiment.Replace("5000", "5001"));
        Launch.Run("sh", scratch["jobs"], ["0"], ("SLURM_ARRAY_TASK_ID", "0")).ExpectRefusal("changed after it was submitted");
    }

    [Fact]
    public void Every_call_goes_to_the_cluster_named_and_throttled_arrays_follow_each_other()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs a POSIX shell.");
        Mock("squeue", "echo squeue \"$@\" >> calls; echo 'CLUSTER: far'");
        Mock("scontrol", "echo scontrol \"$@\" >> calls; echo 'MaxArraySize = 3'");
        Mock("sbatch", "echo sbatch \"$@\" >> calls; echo \"$(grep -c ^sbatch calls);far\"");
        string[] submit =
            ["submit", scratch.Write("e.json", Experiment), "--out", "out", "--shards", "5", "--throttle", "2"];
        var path = ("PATH", $"{scratch["mock"]}:{Environment.GetEnvironmentVariable("PATH")}");
        Launch.Run(Launch.Cli, scratch.Path, [.. submit, "--sbatch=-Mfar", "--sbatch=--wait"], path).Expect(0);

        string[] calls = File.ReadAllLines(scratch["calls"]);
        Assert.Equal(["squeue", "scontrol", "sbatch"], calls.Select(call => call.Split(' ')[0]).Distinct());
        Assert.All(calls, call => Assert.Contains("--clusters=far", call));
        Assert.Contains("--array=0-1%2 --dependency=afterany:1 ", calls[^2]);
        Assert.Equal(calls[^1], Assert.Single(calls, call => call.Contains("--wait")));
    }

    [Theory]
    [InlineData("--array=1-4%2", "--throttle")]
    [InlineData("--arr=1-4", "--shards")]
    [InlineData("-Ha1-4", "--shards")]
    [InlineData("--test-only", "--dry-run")]
    [InlineData("--wrap=true", "run --shard")]
    [InlineData("--clusters=near,far", "one cluster")]
    [InlineData("--job-name", "no value")]
    public void An_option_that_cannot_be_honoured_is_refused_with_what_to_use(string option, string advice) =>
        Assert.Contains(advice, Assert.Throws<BadInputException>(() => new SbatchOptions([option])).Message);

    [Theory]
    [InlineData("--job-name=mine")]
    [InlineData("--job=mine")]
    [InlineData("--job-name", "mine")]
    [InlineData("-Jmine")]
    [InlineData("-J mine")]
    [InlineData("-QJ", "mine")]
    public void An_option_is_known_in_every_form_that_sbatch_takes(params string[] words)
    {
        var options = new SbatchOptions(["--time-min=5", .. words, "--qos=low", "--cluster-constraint=x"]);
        Assert.Equal("mine", options.JobName);
        Assert.Equal(["--time-min=5", "--qos=low", "--cluster-constraint=x"], options.ForEveryJob);
    }

    [Theory]
    [InlineData("90", 5400.0)]
    [InlineData("1:30", 120.0)]
    [InlineData("2:00:00", 7200.0)]
    [InlineData("1-2", 93_600.0)]
    [InlineData("1-2:03", 93_780.0)]
    [InlineData("1-2:03:00", 93_780.0)]
    [InlineData("UNLIMITED", null)]
    [InlineData("0", null)]
    public void A_time_limit_is_read_as_Slurm_reads_it(string text, double? seconds) =>
        Assert.Equal(seconds, TimeLimit.Parse(text));

    [Fact]
    public void The_pilot_survives_a_plugin_that_exits_and_names_the_run_that_cannot_fit()
    {
        Compiler.Algorithm(scratch["Slow.dll"], "slow", "Thread.Sleep(10); distribution.SetUniform();");
        Compiler.Algorithm(scratch["Quitter.dll"], "quitter", "Environment.Exit(0);");
        string experiment =
            Sim.Experiment("""{ "type": "lower-bound", "arms": 2 }""", """ "quitter", "slow" """, 720_000, 2);
        scratch.Write("e.json", experiment);
        string said = Launch.Run(
            Launch.Cli,
            scratch.Path,
            [
                "submit", "e.json", "--out", "out", "--shards", "2", "--time", "1:00:00", "--dry-run",
                "--plugins", "Slow.dll", "--plugins", "Quitter.dll",
            ],
            ("PATH", scratch["nothing"])).Expect(0).Error;

        Assert.Contains("\"quitter\" on \"lower-bound\" killed the process", said);
        Assert.Matches(@"[\d.]+ h for each of shards 1-2", said);
        // 720,000 sleeps of at least 10 ms.
        var hours = System.Text.RegularExpressions.Regex.Match(
            said, "one run of \"slow\" .* needs about ([0-9.,]+) h, and cannot fit");
        Assert.True(hours.Success && double.Parse(hours.Groups[1].Value) >= 2, said);
    }

    private void Mock(string program, string body)
    {
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(scratch.Write($"mock/{program}", $"#!/bin/sh\n{body}\n"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }
}
