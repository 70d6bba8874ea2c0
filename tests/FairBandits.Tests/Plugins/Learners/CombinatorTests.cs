using FairBandits.Learners;
using FairBandits.Sdk.Testing;
using static FairBandits.Tests.Plugins.Contextual;

namespace FairBandits.Tests.Plugins.Learners;

public class CombinatorTests
{
    // Each candidate differs from the truth at one context of its own.
    private const string Finite = """
        { "type": "listed-contexts", "distribution": "constant", "contexts": [[2], [-1], [0]],
          "means": [[0.5, 0.5, 0.5], [0.5, 0.9, 0.5]], "candidates": [[0.1, 0.5, 0.5], [0.5, 0.5, 0.1]] }
        """;

    private const string Exact = """{ "type": "stochastic", "means": [0.1, 0.1, 0.9], "distribution": "constant" }""";
    private const string Noisy = """{ "type": "stochastic", "means": [0.1, 0.1, 0.9] }""";
    private const string Liars =
        """ "liar", { "type": "liar", "lie": "silence" }, { "type": "liar", "lie": "nonsense" }""";

    private static readonly SearchSettings Small = new() { Budget = 0.001 };

    [Fact]
    public void Enumeration_takes_one_label_for_each_function_that_it_must_rule_out()
    {
        var cell = Learn(Finite, "\"enumeration\"", 30);
        Assert.Equal((3, 3), (cell.Info.Bound.Value, cell.Abstentions()));
        cell.KeptBothPromises();
    }

    [Fact]
    public void On_conjunctions_enumeration_answers_as_the_learner_that_does_not_enumerate()
    {
        var results = Sim.Run(Learning(Conjunctions, "\"enumeration\", \"conjunction\"", 300, 20));
        Assert.Equal(results.Cell("conjunction").Abstentions(), results.Cell("enumeration").Abstentions());
        results.Cell("enumeration").KeptBothPromises();
    }

    [Fact]
    public void A_partition_splits_delta_and_sends_a_context_on_a_cut_to_the_higher_region()
    {
        const string table = """{ "type": "listed-contexts", "contexts": [[0], [1]], "means": [[0.1, 0.9]] }""";
        const string halves = """{ "type": "partition", "cuts": [1], "learners": ["coin", "coin"] }""";
        var cell = Learn(table, halves, 1000, 20);

        // 2⌈ln 80 / 0.02⌉. Nothing that this world declares makes each half constant.
        Assert.Equal((440, 440, null), (cell.Info.Bound.Value, cell.Abstentions(), cell.Info.ClaimedDelta));
        cell.KeptBothPromises();
    }

    [Fact]
    public void A_union_pays_for_each_liar_no_more_than_its_bound_and_one_label()
    {
        // The coin takes ⌈ln 40 / 0.005⌉ = 738 labels, by when the three liars are gone.
        var cell = Learn(Exact, $$"""{ "type": "union", "learners": [{{Liars}}, "coin"] }""", 2000);
        Assert.Equal((738 + 3 * 5 + 3, 738, 0.05), (cell.Info.Bound.Value, cell.Abstentions(), cell.Info.ClaimedDelta));
        cell.KeptBothPromises();
    }

    [Fact]
    public void A_noisy_union_removes_a_liar_after_about_the_duels_that_its_score_predicts()
    {
        var cell =
            Learn(Noisy, """{ "type": "noisy-union", "epsilon": 0.4, "learners": ["liar", "coin"] }""", 2000, 200);

        // The coin takes ⌈ln 80 / 0.02⌉ = 220 labels; b = 0.5 ln 80 / 0.4 = 5.48, and ⌊4b/ε⌋ + 1 = 55.
        Assert.Equal(220 + 5 + 1 + 55, cell.Info.Bound);
        cell.KeptBothPromises();

        // The midpoint is 0.55, so the liar's score falls by 0.65 or rises by 0.35, and by 0.55 on average. By Wald's
        // identity it takes from b/0.55 to (b + 0.65)/0.55 duels.
        double error = 4 * cell.Summary.Means["abstentions"].StandardError.Value;
        Assert.InRange(cell.Abstentions() - 220, 9.9 - error, 11.2 + error);
    }

    [Theory]
    [InlineData(Finite, "\"enumeration\"")]
    [InlineData(Finite, """{ "type": "partition", "cuts": [0], "learners": ["enumeration", "tabular"] }""")]
    [InlineData(Exact, $$"""{ "type": "union", "learners": [{{Liars}}, "coin"] }""")]
    [InlineData(Noisy, $$"""{ "type": "noisy-union", "learners": [{{Liars}}, "coin"] }""")]
    [InlineData(
        """{ "type": "line-or-conjunction" }""", """{ "type": "union", "learners": ["conjunction", "span"] }""")]
    [InlineData(
        """{ "type": "two-lines" }""", """{ "type": "partition", "cuts": [0.5], "learners": ["span", "span"] }""")]
    public void Under_the_ladder_a_combinator_keeps_its_claim_is_fair_and_beats_uniform_play(
        string world, string learner)
    {
        string ladder = $$"""{ "type": "kwik-ladder", "learner": {{learner}} }, "uniform" """;
        var results = Sim.Run(Sim.Experiment(world, ladder, 10_000, 10));
        var cell = results.Cell("kwik-ladder");
        Assert.Equal((0.05, 0, 0), (cell.Info.ClaimedDelta, cell.Summary.Failed, cell.Summary.UnfairRuns.Count));
        Assert.InRange(cell.Regret().Mean, 0, 0.9 * results.Cell("uniform").Regret().Mean);
    }

    [Theory]
    [InlineData(Finite, """{ "type": "partition", "cuts": [0], "learners": ["liar", "tabular"] }""", "it lies")]
    [InlineData(Exact, """{ "type": "union", "learners": ["liar"] }""", "none of its learners promises anything")]
    [InlineData(
        """{ "type": "line-or-conjunction" }""", """{ "type": "union", "learners": ["span"] }""", "on conjunctions")]
    [InlineData("""{ "type": "two-lines" }""",
        """{ "type": "partition", "cuts": [0.4], "learners": ["span", "span"] }""", "piecewise")]
    public void Otherwise_the_ladder_says_why_it_has_no_claim(string world, string learner, string reason)
    {
        var info = Assess(Sim.Experiment(world, $$"""{ "type": "kwik-ladder", "learner": {{learner}} }""", 1000));
        Assert.Null(info.ClaimedDelta);
        Assert.Contains(info.Warnings, warning => warning.Contains(reason));
    }

    [Theory]
    [InlineData(Noisy, """{ "type": "union", "learners": ["coin"] }""", "\"noisy-union\"")]
    [InlineData(Noisy, """{ "type": "noisy-union", "learners": ["coin", "span"] }""", "its learner 2:")]
    [InlineData(Noisy, """{ "type": "noisy-union", "learners": ["coin"], "epsilon": 0 }""", "at least")]
    [InlineData(Exact, "\"enumeration\"", "a list of all functions")]
    [InlineData(
        Finite, """{ "type": "partition", "cuts": [0, 1], "learners": ["tabular", "tabular"] }""", "one number fewer")]
    [InlineData(Exact, """{ "type": "partition", "cuts": [0], "learners": ["coin", "coin"] }""", "feature 1")]
    public void A_combination_that_makes_no_sense_is_refused(string world, string learner, string reason) =>
        Assert.Contains(reason, Sim.Refusal(Learning(world, learner, 100)));

    [Fact]
    public void The_unions_pass_the_search_with_liars_among_their_members()
    {
        LearnerOptions[] liars = [.. Enum.GetValues<Lie>().Select(lie => new LiarOptions { Lie = lie })];
        Conformance.Verify(
            new UnionOptions { Learners = [.. liars, new SpanLearnerOptions(), new CoinOptions()] }, Small);
        Conformance.Verify(new NoisyUnionOptions { Learners = [.. liars, new TabularOptions()], Epsilon = 0.4 }, Small);
    }
}

public enum Lie
{
    Certainty,
    Silence,
    Nonsense,
}

[Component("liar", "Predicts 1, or never predicts, or predicts no number.")]
public sealed record LiarOptions : LearnerOptions, ILearner
{
    [Parameter("Which.")]
    public Lie Lie { get; init; }

    public override double Bound(Problem problem) => 5;

    public override void Assess(Problem problem, Assessment assessment) => assessment.WithdrawClaim("it lies.");

    public override ILearner Create(Problem problem, RandomStream random) => this;

    public double? Predict(ReadOnlySpan<double> context) =>
        Lie switch { Lie.Certainty => 1, Lie.Silence => null, _ => double.NaN };

    public void Learn(ReadOnlySpan<double> context, double label)
    {
    }
}

[Component("line-or-conjunction", "One arm is linear and the other a conjunction, on the contexts that both allow.")]
public sealed record LineOrConjunctionOptions : EnvironmentOptions
{
    public override World Prepare(Assessment assessment)
    {
        var table = new FairBandits.Environments.ListedContextsOptions
        {
            Contexts = [[0, 0], [1, 0], [0, 1]],
            Means = [[0, 0.3, 0.6], [1, 1, 1]],
            Distribution = FairBandits.Environments.LinearRewards.Constant,
        };
        var either = new UnionClass([new LinearClass(2, 1), new ConjunctionClass(2)]);
        return table.Prepare(assessment) with { Class = either };
    }
}

[Component("two-lines", "One arm has a slope of its own on each side of ½.")]
public sealed record TwoLinesOptions : EnvironmentOptions
{
    public override World Prepare(Assessment assessment)
    {
        var table = new FairBandits.Environments.ListedContextsOptions
        {
            Contexts = [[0.2], [0.4], [0.5], [1]],
            Means = [[0.2, 0.4, 0.05, 0.1], [0.1, 0.2, 0.25, 0.5]],
            Distribution = FairBandits.Environments.LinearRewards.Constant,
        };
        var line = new LinearClass(1, 1);
        return table.Prepare(assessment) with { Class = new PiecewiseClass(0, [0.5], [line, line]) };
    }
}
