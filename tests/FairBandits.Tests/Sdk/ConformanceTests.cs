using FairBandits.Cli.Checking;
using FairBandits.Sdk.Testing;

namespace FairBandits.Tests.Sdk;

public class ConformanceTests
{
    public static TheoryData<string> StockComponents => [.. Stock().Select(type => type.Name).Distinct()];

    [Theory]
    [MemberData(nameof(StockComponents))]
    public void Every_stock_component_passes(string name) => Assert.All(Stock().Where(type => type.Name == name), type =>
    {
        var results = Conformance.Check(CheckList.ExampleOf(Sim.Simulator.Catalog, type));
        Assert.DoesNotContain(results, result => result.Outcome == CheckOutcome.Failed || result.Detail.Contains("was not tried"));
        Assert.Contains(results, result => result.Outcome == CheckOutcome.Passed || result.Detail.Contains("a log"));
    });

    [Fact]
    public void A_test_problem_is_played_draw_for_draw_as_its_experiment_is()
    {
        var algorithm = new ErraticOptions();
        Assert.All(Probes.For(algorithm, Library.Around(algorithm)), probe => Assert.Equal(
            Run.For(Sim.Plan(probe.Experiment).Runnable[0] with { CheckpointsPerDecade = 1 }, 7)
                .Complete(default).Values,
            Run.For(probe.ToCell(), 7).Complete(default).Values));
    }

    [Theory]
    [InlineData(LearnerFlaw.LearnsWhilePredicting, "queries change no state", "Predict must change no state")]
    [InlineData(LearnerFlaw.UnderstatesItsBound, "KWIK bound", "abstained 185 times, though Bound states 100")]
    [InlineData(LearnerFlaw.PredictsTooSoon, "KWIK accuracy", "though ε is 0.1")]
    public void A_flawed_learner_is_caught(LearnerFlaw flaw, string check, string explanation) => Caught(new FlawedLearnerOptions { Flaw = flaw }, check, explanation);

    [Theory]
    [InlineData(AlgorithmFlaw.KeepsStaticState, "no state shared between runs", "State.roundsOfAllRuns")]
    [InlineData(AlgorithmFlaw.BreaksTiesToTheFirstArm, "δ-fairness", "the same mean")]
    [InlineData(AlgorithmFlaw.ChainsOnlyToTheTop, "δ-fairness", "ties below the best arm")]
    [InlineData(AlgorithmFlaw.SumsToTooMuch, "valid answers", "not to 1")]
    public void A_flawed_algorithm_is_caught(AlgorithmFlaw flaw, string check, string explanation) => Caught(new FlawedAlgorithmOptions { Flaw = flaw }, check, explanation);

    [Fact]
    public void An_environment_that_misstates_a_mean_is_caught() => Caught(new BiasedCoinsOptions { Bias = 0.02 }, "rewards average to the means", "arm 2 states a mean of 0.5");

    [Fact]
    public void The_fixtures_pass_without_their_flaws() => Assert.All<ComponentOptions>([new FlawedLearnerOptions(), new FlawedAlgorithmOptions(), new BiasedCoinsOptions()], Conformance.Verify);

    [Fact]
    public void Verify_throws_with_the_experiment() =>
        Assert.Contains("\"type\":\"biased-coins\"", Assert.Throws<ConformanceException>(() => Conformance.Verify(new BiasedCoinsOptions { Bias = 0.2 })).Message);

    [Fact]
    public void The_printed_experiment_shows_the_unfairness_when_run()
    {
        var failure = Conformance.Check(new FlawedAlgorithmOptions { Flaw = AlgorithmFlaw.ChainsOnlyToTheTop }).Single(result => result.Outcome == CheckOutcome.Failed);
        Assert.True(Sim.Run(failure.Experiment).Cells[0].Summary.UnfairRuns.Lower > 0.05);
    }

    [Fact]
    public void The_command_fails_with_an_experiment_that_fails_again()
    {
        using var scratch = new Scratch();
        Compiler.Algorithm(scratch["Fickle.dll"], "fickle", "distribution.SetArm(System.Random.Shared.Next(2));");
        string printed = scratch.Cli("check", "fickle", "--plugins", "Fickle.dll").Expect(1).Output;
        scratch.Write("again.json", printed[printed.IndexOf("\n{\n", StringComparison.Ordinal)..(printed.IndexOf("\n}\n", StringComparison.Ordinal) + 2)]);
        Assert.Contains("FAILED  same seed, same result", scratch.Cli("check", "again.json", "--plugins", "Fickle.dll").Expect(1).Output);
    }

    [Theory]
    [InlineData(0, 10, 0.3, 1)]
    [InlineData(2, 3, 0.5, 0.5)]
    [InlineData(1, 100, 0, 0)]
    [InlineData(10, 100, 0.05, 0.028188)]
    public void The_binomial_tail_is_exact(int count, int trials, double probability, double tail) =>
        Assert.Equal(tail, Binomial.UpperTail(count, trials, probability), 1e-6);

    private static IEnumerable<FairBandits.Engine.Plugins.ComponentType> Stock() => Sim.Simulator.Catalog.Components
        .Where(type => type.Shape.OptionsType.Assembly != typeof(Sim).Assembly && type.Shape.Kind is not (ComponentKind.Report or ComponentKind.Study));

    private static void Caught(ComponentOptions component, string check, string explanation)
    {
        var result = Conformance.Check(component).Single(result => result.Name == check);
        Assert.Equal(CheckOutcome.Failed, result.Outcome);
        Assert.Contains(explanation, result.Detail);
        Assert.Single(Sim.Plan(result.Experiment).Cells);
    }
}
