using FairBandits.Fair;
using FairBandits.Sdk.Testing;

namespace FairBandits.Tests.Leaps;

public class LeapCheckTests
{
    private const string Name = "leaps agree with single rounds";

    [Theory]
    [InlineData(LeapFlaw.None, CheckOutcome.Passed)]
    [InlineData(LeapFlaw.LooksOnlyAtTheEnd, CheckOutcome.Failed)]
    [InlineData(LeapFlaw.ForgetsFailures, CheckOutcome.Failed)]
    public void An_algorithm_is_held_to_its_own_rounds(LeapFlaw flaw, CheckOutcome outcome)
    {
        var race = new RaceOptions { Flaw = flaw };
        var result = LeapChecks.Run(Probes.For(race, Library.Around(race)).Take(1), new Lookout()).Single();
        Assert.Equal(outcome, result.Outcome);
        if (outcome == CheckOutcome.Failed)
            Assert.True(Sim.Plan(result.Experiment).Runnable[0].MayLeap);
    }

    [Theory]
    [InlineData(PairTest.Centred)]
    [InlineData(PairTest.Means)]
    [InlineData(null)]
    public void The_fair_algorithms_make_the_same_cuts_among_many_arms(PairTest? test)
    {
        ComponentOptions algorithm = test is null
            ? new FairBanditsOptions()
            : new PairwiseFairOptions { Test = test, Delta = 0.5 };
        var probe = new Probe(Library.Around(algorithm), algorithm, 100_000)
        {
            Environment = new Environments.LowerBoundOptions { Arms = 8 },
        };
        Assert.Equal(CheckOutcome.Passed, LeapChecks.Run([probe], new Lookout()).Single().Outcome);
    }

    [Fact]
    public void A_metric_that_miscounts_a_leap_is_caught() =>
        Assert.Equal(CheckOutcome.Failed, Outcome(new CarelessCountOptions()));

    [Theory]
    [InlineData(0, CheckOutcome.Passed)]
    [InlineData(0.1, CheckOutcome.Failed)]
    public void An_environment_is_held_to_independent_rewards(double stickiness, CheckOutcome outcome) =>
        Assert.Equal(outcome, Outcome(new StickyCoinsOptions { Stickiness = stickiness }));

    private static CheckOutcome Outcome(ComponentOptions component) =>
        Conformance.Check(component).Single(result => result.Name == Name).Outcome;
}
