using System.Diagnostics;

namespace FairBandits.Tests.Cli;

public sealed class CrashTests : IDisposable
{
    private const string World = """{ "type": "lower-bound", "arms": 3 }""";

    // Each run draws a ticket. Files in the working folder say which tickets do what, so one build serves every test.
    private const string Source = """
        using System.Runtime.InteropServices;
        using FairBandits.Sdk;
        using Microsoft.Extensions.DependencyInjection;
        public sealed class Entry : IPlugin
        {
            public void Register(IServiceCollection services)
            {
                if (File.Exists("exit-early")) Environment.Exit(0);
                services.AddComponent<Options>();
            }
        }
        [Component("fragile", "A fixture.")]
        public sealed record Options : AlgorithmOptions
        {
            public override IAlgorithm Create(Problem problem, RandomStream random) => new State(random.NextInt(1 << 30));
        }
        internal sealed class State(int ticket) : IAlgorithm
        {
            private static bool isPoisoned;
            private long round = 1;
            public void Decide(Contexts contexts, Distribution distribution) => distribution.SetUniform();
            public void Learn(Contexts contexts, int arm, double reward)
            {
                if (round++ != 7) return;
                if (File.Exists("log")) File.AppendAllText("log", $"{ticket}\n");
                if (isPoisoned) Environment.Exit(3);
                switch (File.Exists($"{ticket}") ? File.ReadAllText($"{ticket}") : "")
                {
                    case "overflow": Recurse(0); break;
                    case "exit": Environment.Exit(0); break;
                    case "native": strlen(8); break;
                    case "poison": isPoisoned = true; break;
                    case "hang": File.WriteAllText($"pid{Environment.ProcessId}", ""); while (true) Thread.Sleep(10);
                }
            }
            private static int Recurse(int depth) => Recurse(depth + 1) * Recurse(depth + 2);
            [DllImport("libc")] private static extern nint strlen(nint text);
        }
        """;

    private static readonly string[] Run = ["run", "e.json", "--no-report", "--plugins", "Fragile.dll"];

    private readonly Scratch scratch = new();

    public CrashTests()
    {
        Compiler.Build(scratch["Fragile.dll"], Source, Compiler.Sdk);
        scratch.Write("e.json", Sim.Experiment(World, """ "fragile", "ucb1" """, 50, 8));
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Exactly_the_runs_that_kill_the_process_fail_and_the_rest_keep_their_rows()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It calls the C library.");
        Arm((2, "overflow"), (3, "exit"), (5, "native"), (6, "poison"));
        foreach (string threads in new[] { "1", "2" })
        {
            var exit = scratch.Cli([.. Run, "--out", threads, "--threads", threads]).Expect(1);
            Assert.Contains("3 of 8 runs failed", exit.Error);
            var changed = File.ReadLines(scratch[$"{threads}/runs.csv"]).Zip(File.ReadLines(scratch["clean/runs.csv"]))
                .Where(rows => rows.First != rows.Second)
                .Select(rows => string.Join(',', rows.First.Split(',')[1..4]));
            Assert.Equal(["fragile,2,failed", "fragile,3,failed", "fragile,5,failed"], changed);

            string log = scratch.Read($"{threads}/failures.txt");
            const string culprit = "the algorithm \"fragile\" (Fragile.dll) failed: it killed the process with";
            Assert.Contains($"replicate 2, in an unknown round: {culprit} a stack overflow", log);
            Assert.Contains("at State.Recurse", log);
            Assert.Contains($"replicate 3, round 7: {culprit} Environment.Exit(0)", log);
            Assert.Matches("replicate 5, .* killed the process with a native crash", log);
        }
    }

    [Fact]
    public void A_timeout_still_names_its_round_after_a_death()
    {
        Arm((1, "exit"), (2, "hang"));
        scratch.Cli([.. Run, "--out", "out", "--threads", "1", "--run-timeout", "2"]).Expect(1);
        Assert.Matches("replicate 2, round 7: .* still running after the timeout", scratch.Read("out/failures.txt"));
        Assert.Equal([6, 8], Simulator.ReadResults(scratch["out"]).Cells.Select(cell => cell.Summary.Completed));
    }

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("KILL", 137)]
    public void A_signal_leaves_no_process_behind_and_blames_no_run(string signal, int code)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs GNU env and /proc.");
        string[] tickets = Arm((1, "exit"), (2, "hang"));
        string[] run = [.. Run, "--out", scratch["out"], "--threads", "1"];
        // A background job inherits an ignored SIGINT.
        using var launch = new Launch("env", scratch.Path, ["--default-signal", Launch.Cli, .. run]);
        launch.WaitUntil(() => Directory.GetFiles(scratch.Path, "pid*").Length > 0);
        Assert.Equal(3, Processes());

        Launch.Run("sh", scratch.Path, ["-c", $"kill -{signal} {launch.Id}"]).Expect(0);
        launch.Wait().Expect(code);
        for (var clock = Stopwatch.StartNew(); Processes() > 0; Thread.Sleep(20))
            Assert.True(clock.Elapsed.TotalSeconds < 30, "A process was left behind.");

        Array.ForEach(tickets, ticket => File.Delete(scratch[ticket]));
        string said = scratch.Cli([.. run, "--resume"]).Expect(0).Error;
        Assert.Equal(signal == "KILL", said.Contains("\"fragile\" on \"lower-bound\", replicate 2, was under way"));
        Folders.AssertSameTables(scratch["clean"], scratch["out"]);
    }

    [Fact]
    public void A_plugin_that_exits_before_any_run_is_no_success()
    {
        scratch.Write("exit-early", "");
        Assert.Contains("A plugin ended the process outside any run", scratch.Cli(Run).Expect(1).Error);
    }

    /// <summary>Makes a clean run, then gives replicates their faults. Returns every replicate's ticket.</summary>
    private string[] Arm(params (int Replicate, string Fault)[] faults)
    {
        scratch.Write("log", "");
        scratch.Cli([.. Run, "--out", "clean", "--threads", "1"]).Expect(0);
        string[] tickets = File.ReadAllLines(scratch["log"]);
        File.Delete(scratch["log"]);
        foreach (var (replicate, fault) in faults)
            scratch.Write(tickets[replicate - 1], fault);
        return tickets;
    }

    /// <summary>How many processes work in the scratch folder.</summary>
    private int Processes() => Directory.GetDirectories("/proc").Count(process =>
    {
        try
        {
            return new DirectoryInfo($"{process}/cwd").LinkTarget == scratch.Path;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    });
}
