using System.Text.RegularExpressions;
using static FairBandits.Tests.Cli.SubmitTests;

namespace FairBandits.Tests.Cli;

/// <summary>These run on the one-node cluster of <c>.ci/slurm</c>, which holds at most 100 jobs.</summary>
public sealed class SlurmClusterTests : IDisposable
{
    private readonly Scratch scratch = new();

    // Having sbatch is not enough: the tests must never send jobs to somebody's real cluster.
    public SlurmClusterTests() => Assert.SkipWhen(
        Environment.GetEnvironmentVariable("FAIRBANDITS_TEST_SLURM") is null,
        "It needs the one-node Slurm that .ci/run starts.");

    public void Dispose() => scratch.Dispose();

    [Fact(Explicit = true)]
    public void A_cancelled_task_is_submitted_again_and_the_bytes_are_those_of_a_local_run()
    {
        Sim.Run(Experiment, new RunSettings(scratch["local"]));
        string[] submit = ["submit", scratch.Write($"{Awkward}.json", Experiment), "--out", Awkward, "--shards", "4", "--partition", "main", "--time", "5", "--no-report"];

        string[] jobs = JobsOf(scratch.Cli([.. submit, "--sbatch=--hold"]));
        Assert.Contains("Nothing to submit", scratch.Cli(submit).Expect(0).Output);
        Slurm("scancel", $"{jobs[0]}_2");
        Slurm("scontrol", "release", $"{jobs[0]}_0,{jobs[0]}_1,{jobs[0]}_3,{jobs[1]}");
        AwaitEmptyQueue();
        Assert.Contains("shard 3/4: missing", scratch.Read($"{Awkward}/logs/merge-{jobs[1]}.log"));

        Assert.Contains("Submitted 1 shard (3)", scratch.Cli(submit).Expect(0).Output);
        AwaitEmptyQueue();
        Folders.AssertSameTables(scratch["local"], scratch[Awkward]);
        Assert.Contains("Nothing to submit", scratch.Cli(submit).Expect(0).Output);
    }

    [Fact(Explicit = true)]
    public void A_name_a_dependency_quiet_and_a_throttle_are_honoured_and_no_variable_hides_the_jobs()
    {
        string first = Slurm("sbatch", "--parsable", "--hold", "--output=/dev/null", "--wrap=true").Trim();
        string[] submit =
        [
            "submit", scratch.Write("e.json", Experiment), "--out", "out", "--shards", "2", "--throttle", "1",
            "--no-report", "--sbatch=--job-name=my study", $"--sbatch=--dependency=afterok:{first}", "--sbatch=--quiet",
        ];
        (string, string)[] variables =
            [("SQUEUE_PARTITION", "brief"), ("SQUEUE_NAMES", "other"), ("SBATCH_ARRAY_INX", "1-3")];
        string[] jobs = JobsOf(Launch.Run(Launch.Cli, scratch.Path, submit, variables));
        Assert.Contains("Nothing to submit", Launch.Run(Launch.Cli, scratch.Path, submit, variables).Expect(0).Output);

        string queue = Slurm("squeue", "--noheader", "--format=%i %j %E");
        Assert.Matches($@"{jobs[0]}_\[0-1%1\] my study-.* afterok:{first}", queue);
        Assert.Matches($@"(?m)^{jobs[1]} my study-.* afterany:{jobs[0]}", queue);
        Slurm("scontrol", "release", first);
        AwaitEmptyQueue();
        Assert.Equal(24, Simulator.ReadResults(scratch["out"]).Runs.Count());
    }

    [Fact(Explicit = true)]
    public void Past_MaxJobCount_submit_says_so_at_once()
    {
        string experiment = scratch.Write(
            "e.json", Experiment.Replace("5000", "5").Replace("\"replicates\": 12", "\"replicates\": 100"));
        scratch.Cli("submit", experiment, "--out", "out", "--shards", "100").ExpectRefusal("MaxJobCount of 100");

        string others =
            Slurm("sbatch", "--parsable", "--hold", "--array=1-60", "--output=/dev/null", "--wrap=true").Trim();
        var exit = scratch.Cli("submit", experiment, "--out", "out", "--shards", "60", "--sbatch=--hold");
        Slurm("scancel", others);
        exit.ExpectRefusal("takes no more jobs", "MaxJobCount");
        AwaitEmptyQueue();
    }

    [Fact(Explicit = true)]
    public void A_job_without_our_environment_finds_the_runtime_that_submitted_it()
    {
        string home = DotnetRoot.CopyTo(scratch["my dotnet"]);
        // The job gets this variable alone, which makes .NET say where it was found.
        string[] submit =
        [
            "submit", scratch.Write("e.json", Experiment), "--out", "out", "--shards", "1", "--no-report",
            "--sbatch=--export=COREHOST_TRACE=1",
        ];
        string[] jobs = JobsOf(Launch.Run(Launch.Cli, scratch.Path, submit, DotnetRoot.Variables(home)));
        AwaitEmptyQueue();
        Assert.Contains($"{home}/shared/Microsoft.NETCore.App", scratch.Read($"out/logs/shard-{jobs[0]}-0.log"));
        Assert.Equal(24, Simulator.ReadResults(scratch["out"]).Runs.Count());
    }

    [Fact(Explicit = true)]
    public void A_run_too_long_for_the_partition_is_warned_of_and_the_short_ones_behind_it_finish()
    {
        Compiler.Algorithm(scratch["Slow.dll"], "slow", "Thread.Sleep(100); distribution.SetUniform();");
        string experiment =
            Sim.Experiment("""{ "type": "lower-bound", "arms": 2 }""", """ "slow", "ucb1" """, 10_000, 3);
        scratch.Write("e.json", experiment);
        var exit = scratch.Cli(
            "submit", "e.json", "--out", "out", "--shards", "1", "--partition", "brief", "--plugins", "Slow.dll");
        string[] jobs = JobsOf(exit);

        string status = "";
        for (int poll = 0; poll < 100 && !status.Contains("Under way: \"slow\""); poll++, Thread.Sleep(300))
            status = scratch.Cli("status", "out").Output;
        Slurm("scancel", jobs);
        AwaitEmptyQueue();
        Assert.Matches("one run of \"slow\" .* cannot fit the time limit of 0.02 h", exit.Error);
        Assert.Contains("3 of 6 runs finished", status);
    }

    private static string[] JobsOf(Exit submit) =>
        [.. Regex.Matches(submit.Expect(0).Output, @"as job (\d+)").Select(match => match.Groups[1].Value)];

    private string Slurm(string program, params string[] arguments) => Launch.Run(program, scratch.Path, arguments).Expect(0).Output;

    private void AwaitEmptyQueue()
    {
        for (int poll = 0; Slurm("squeue", "--noheader") is { Length: > 0 } queue; poll++, Thread.Sleep(300))
            Assert.True(poll < 600, queue);
    }
}
