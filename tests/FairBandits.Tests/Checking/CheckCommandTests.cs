using System.Text.RegularExpressions;

namespace FairBandits.Tests.Checking;

public sealed class CheckCommandTests : IDisposable
{
    private static readonly string[] Plugin = ["--plugins", "Fixture.dll"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_commands_printed_with_an_unfair_problem_show_the_same_round()
    {
        Build("distribution.SetUniform(); if (contexts.Arms > 6 && round > 40) distribution.SetArm(0);");
        string printed = Check();
        Assert.Contains("In replicate 1, in round 41, arm 1", printed);
        Assert.Matches(
            @"run failure.json --out failure --plugins Fixture.dll\n"
            + ".* replay failure --first-unfair --plugins Fixture.dll",
            printed);
        scratch.Cli(["run", "failure.json", "--out", "failure", "--no-report", .. Plugin]).Expect(0);
        string replayed = scratch.Cli(["replay", "failure", "--first-unfair", .. Plugin]).Expect(0).Output;
        Assert.Matches("(?i)round 41", replayed);
    }

    [Theory]
    [InlineData("static int Deep(int n) => Deep(n + 1) + 1; Deep(0);", "a stack overflow")]
    [InlineData("Environment.Exit(0);", "the exit code 0")]
    public void A_component_that_kills_the_process_is_a_finding_whose_experiment_does_it_again(
        string killing, string cause)
    {
        Build($"distribution.SetUniform(); if (contexts.Arms > 6 && round == 20) {{ {killing} }}");
        string printed = Check();
        Assert.Contains("ok      valid answers", printed);
        Assert.Matches($"FAILED  no crash or hang: on .* it killed the process with {cause}", printed);

        // Every run that dies costs a process.
        string oneRun = Regex.Replace(scratch.Read("failure.json"), @"""replicates"": \d+", "\"replicates\": 1");
        scratch.Write("failure.json", oneRun);
        var exit = scratch.Cli(["run", "failure.json", "--out", "failure", "--no-report", .. Plugin]);
        Assert.Contains(cause, exit.Expect(1).Error);
    }

    [Fact]
    public void A_component_that_hangs_is_a_finding_whose_experiment_times_out()
    {
        Build("distribution.SetUniform(); if (contexts.Arms > 6 && round == 20) Thread.Sleep(-1);");
        Assert.Matches(
            "FAILED  no crash or hang: on .* it hung: nothing happened for 2 s, in round 20", Check("--patience", "2"));
        string[] run = ["run", "failure.json", "--out", "failure", "--no-report", "--run-timeout", "0.3", .. Plugin];
        Assert.Contains("round 20", scratch.Cli(run).Expect(1).Error);
    }

    [Fact]
    public void The_other_components_of_a_file_are_still_checked_after_one_has_died()
    {
        Build("Environment.FailFast(\"No.\");");
        string both =
            Sim.Experiment("""{ "type": "stochastic", "means": [0.5, 0.5] }""", "\"fixture\", \"uniform\"", 100);
        scratch.Write("both.json", both);
        string printed = scratch.Cli(["check", "both.json", "--budget", "0.0001", .. Plugin]).Expect(1).Output;
        Assert.Matches(@"(?s)fixture on stochastic\n  FAILED .*uniform on other problems\n  ok .* 1 failed", printed);
        Assert.DoesNotContain("fixture on other problems", printed);
    }

    [Theory]
    [InlineData("--budget", "-1")]
    [InlineData("--budget", "NaN")]
    [InlineData("--patience", "0")]
    [InlineData("--threads", "0")]
    public void A_setting_out_of_range_is_refused(string flag, string value) =>
        scratch.Cli("check", "coin", flag, value).ExpectRefusal(flag);

    private void Build(string decide) => Compiler.Build(scratch["Fixture.dll"], $$"""
        using FairBandits.Sdk;
        using Microsoft.Extensions.DependencyInjection;
        public sealed class Entry : IPlugin { public void Register(IServiceCollection services) => services.AddComponent<Options>(); }
        [Component("fixture", "A fixture.")]
        public sealed record Options : FairAlgorithmOptions { public override IAlgorithm Create(Problem problem, RandomStream random) => new State(); }
        internal sealed class State : IAlgorithm
        {
            private long round = 1;
            public void Decide(Contexts contexts, Distribution distribution) { {{decide}} }
            public void Learn(Contexts contexts, int arm, double reward) => round++;
        }
        """, Compiler.Sdk);

    /// <summary>Saves the experiment that it prints.</summary>
    private string Check(params string[] more)
    {
        string printed = scratch.Cli(["check", "fixture", "--budget", "0.002", .. Plugin, .. more]).Expect(1).Output;
        scratch.Write("failure.json", Regex.Match(printed, @"(?s)\n\{\n.*?\n\}\n").Value);
        return printed;
    }
}
