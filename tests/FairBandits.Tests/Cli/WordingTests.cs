namespace FairBandits.Tests.Cli;

public sealed class WordingTests : IDisposable
{
    private const string TwoArms = """{ "type": "stochastic", "means": [0.9, 0.1] }""";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void One_of_a_thing_is_never_plural()
    {
        scratch.Write("d.csv", "group,kind,outcome\na,x,1\na,x,0\nb,x,0\nb,x,1\n");
        scratch.Write("data.json", Sim.Experiment(
            """{ "type": "dataset", "file": "d.csv", "group": "group", "outcome": "outcome", "features": ["kind"] }""",
            "\"uniform\"",
            1));
        scratch.Write("e.json", """
            { "rounds": 1, "replicates": 1, "environments": [{ "type": "conjunction", "arms": 1, "dimension": 1 }],
              "algorithms": [{ "type": "kwik-to-fair", "learner": "conjunction" }], "learners": ["conjunction"] }
            """);
        string[] commands = ["validate data.json", "validate e.json", "run e.json --out out --no-report", "status out"];
        string said = string.Concat(commands
            .Select(command => scratch.Cli(command.Split(' ')).Expect(0))
            .Select(exit => exit.Output + exit.Error));

        Assert.All(["1 round in all", "1 category:", "at most 1 abstention"], words => Assert.Contains(words, said));
        Assert.DoesNotMatch(@"(?<![\w.,])1 (?!is |as |has )[a-z]+s\b", said);
    }

    [Fact]
    public void A_flag_that_needs_a_number_says_so() =>
        scratch.Cli("replay", "out", "--replicate", "all").ExpectRefusal("--replicate must be a whole number", "\"all\"");

    [Theory]
    [InlineData("```json\n{0}\n```\n")]
    [InlineData("~~~\n{0}\n~~~")]
    [InlineData("{0}\n```")]
    [InlineData("Here is the experiment:\n\n```\n{0}\n```")]
    public void A_Markdown_fence_is_named_as_the_fault(string form)
    {
        string refusal = Sim.Refusal(form.Replace("{0}", Sim.Experiment(TwoArms, "\"ucb1\"", 10)));
        Assert.Contains("Markdown code fence", refusal);
        Assert.DoesNotContain("comma", refusal);
    }

    [Fact]
    public void A_learner_that_never_predicted_has_no_error()
    {
        var results = Sim.Run(
            $$"""
            { "rounds": 50, "replicates": 2, "environments": [{{TwoArms}}],
              "learners": [{ "type": "coin", "epsilon": 0.01, "label": "shy" },
                           { "type": "coin", "epsilon": 0.5, "label": "bold" }] }
            """,
            new RunSettings(scratch.Path));
        Assert.Null(results.Cell("shy").Summary.MaxError);
        Assert.DoesNotContain("max_error", results.Cell("shy").Summary.Means.Keys);
        Assert.NotNull(results.Cell("bold").Summary.MaxError);
        Assert.Equal([false, false, true, true], results.Runs.Select(run => run.Values.ContainsKey("max_error")));
    }
}
