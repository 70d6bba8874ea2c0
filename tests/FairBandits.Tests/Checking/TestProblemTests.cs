using FairBandits.Sdk.Testing;
using static FairBandits.Tests.Plugins.Contextual;

namespace FairBandits.Tests.Checking;

public class TestProblemTests
{
    private static readonly SearchSettings Small = new() { Budget = 0.002 };

    [Fact]
    public void A_researchers_class_is_searched_and_its_failure_is_shrunk_and_runs()
    {
        Conformance.Verify(new StepLearnerOptions(), Small);
        var failure = Failure(new StepLearnerOptions { AssumesRising = true }, "KWIK accuracy");
        var cell = Sim.Run(failure.Experiment).Cells.Single();
        Assert.Equal("step-test", cell.Info.Environment.Type);
        Assert.Contains($"{cell.Summary.InaccurateRuns.Count} of {cell.Summary.Completed} runs had", failure.Detail);
        Assert.InRange(cell.Info.Rounds, 1, 20);
    }

    [Fact]
    public void A_learner_that_guesses_until_its_first_label_fails_only_where_labels_are_withheld()
    {
        var failure = Failure(new StepLearnerOptions { Guesses = true }, "KWIK accuracy");
        Assert.Contains("of its labels withheld", failure.Detail);
        var cell = Sim.Run(failure.Experiment).Cells.Single();
        Assert.True(cell.Summary.InaccurateRuns.Lower > cell.Info.ClaimedDelta);
    }

    [Theory]
    [InlineData(TestRewards.Gaussian, 0.5)]
    [InlineData(TestRewards.Gaussian, 0.1)]
    [InlineData(TestRewards.Gaussian, 0.97)]
    [InlineData(TestRewards.Beta, 0.1)]
    [InlineData(TestRewards.Bernoulli, 0.9)]
    public void Skewed_noise_has_its_mean_and_uses_up_its_scale_or_range(TestRewards distribution, double skew)
    {
        var problem = new MeansTest { Functions = [[0.3]], Distribution = distribution, Spread = 2, Skew = [[skew]] };
        var world = problem.Prepare(new Assessment());
        var random = new RandomStream(1);
        var play = world.Create(random);
        play.Observe([], new double[1], random);
        double[] values = [.. Enumerable.Range(0, 1000).Select(_ => play.Reward(0, 0.3, random)).Distinct().Order()];

        Assert.Equal(2, values.Length);
        Assert.Equal(0.3, (1 - skew) * values[0] + skew * values[1], 1e-12);
        if (world.Rewards.IsBounded)
        {
            Assert.Equal(0, Math.Min(values[0], 1 - values[1]), 1e-12);
            return;
        }

        // The least σ² with E exp(λ·noise) ≤ exp(λ²σ²/2) for all λ.
        double variance =
            Enumerable.Range(-3000, 6001).Where(step => step != 0).Select(step => step / 1000.0).Max(rate =>
            2 * Math.Log((1 - skew) * Math.Exp(rate * (values[0] - 0.3)) + skew * Math.Exp(rate * (values[1] - 0.3)))
            / (rate * rate));
        Assert.InRange(variance, 3.99, 4 + 1e-6);
    }

    [Theory]
    [InlineData("""{ "type": "merit", "tolerance": 0.25 }""")]
    [InlineData("""{ "type": "quota", "shares": [0.29, 0.3333333333333333, 0.1], "slack": 2 }""")]
    public void A_rule_that_is_claimed_without_its_plugin_judges_as_the_plugins_does(string entry)
    {
        const string world = """{ "type": "linear-test", "availability": [0.9, 0.6, 1] }""";
        var cell = Sim.Plan(Sim.Experiment(world, "\"erratic\"", 500, more: $"\"notions\": [{entry}]")).Runnable[0];
        var stock = cell.Notions[0];
        var shape = ComponentShape.Of(stock.Options.GetType());
        var claim = new RuleClaim(0)
        {
            Type = shape.Name,
            Parameters = [.. shape.Parameters.Select(parameter => (parameter.Name, parameter.ValueIn(stock.Options)))],
        };
        var plain = Assert.IsAssignableFrom<PlainRule>(Library.Around(new ErraticOptions()).RuleOf(claim));

        var expected = Run.For(cell, 1).Complete(default);
        Assert.InRange(expected.Last(Keys.ViolatedRounds(0)), 1, 499);
        Assert.Equal(
            expected.Values, Run.For(cell with { Notions = [stock with { Options = plain }] }, 1).Complete(default)
                .Values);
    }

    [Theory]
    [InlineData(DrawSource.Given, CheckOutcome.Passed)]
    [InlineData(DrawSource.Own, CheckOutcome.Failed)]
    [InlineData(DrawSource.None, CheckOutcome.Skipped)]
    public void A_sampler_that_ignores_its_generator_is_noticed(DrawSource source, CheckOutcome outcome) =>
        Assert.Equal(
        outcome,
        Conformance.Check(new TwoArmSamplerOptions { Source = source })
            .Single(result => result.Name == "draws use the generator given").Outcome);

    [Fact]
    public void The_time_limit_covers_the_fixed_checks_and_they_show_progress()
    {
        var slow = new TwoArmSamplerOptions { Slow = true };
        var settings = new SearchSettings { TimeLimit = new(TimeSpan.FromHours(1), TimeSpan.FromSeconds(0.5)) };
        List<CheckResult> results = [];
        List<string> shown = [];
        using var lookout = new Lookout { OnProgress = (_, doing) => shown.Add(doing) };
        var examiner = new Examiner(settings, lookout, results.Add);
        examiner.Guard(() => examiner.Check([.. Probes.For(slow, Library.Around(slow))]));
        Assert.Contains("the fixed checks", shown);
        Assert.Matches("^skipped .*time ran out.*--budget", results[^1].ToString());
    }

    [Theory]
    [InlineData("""{ "type": "linear-test", "functions": [[0.5], [0.5, 0.5]] }""", "equally long")]
    [InlineData("""{ "type": "linear-test", "contexts": [[1, 1]], "functions": [[0.1, 0.1]] }""", "longer than 1")]
    [InlineData("""{ "type": "linear-test", "functions": [[2]] }""", "outside [0,1]")]
    [InlineData("""{ "type": "table-test", "functions": [[0.5]] }""", "one mean for each")]
    [InlineData("""{ "type": "means-test", "pooled": true }""", "must be the same")]
    public void A_problem_that_is_not_what_it_declares_is_refused(string world, string reason) =>
        Assert.Contains(reason, Sim.Refusal(Learning(world, "\"liar\"", 10)));

    private static CheckResult Failure(ComponentOptions component, string name)
    {
        var failure =
            Assert.Single(Conformance.Check(component, Small), result => result.Outcome == CheckOutcome.Failed);
        Assert.Equal(name, failure.Name);
        return failure;
    }
}
