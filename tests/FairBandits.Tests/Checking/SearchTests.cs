using System.Text.RegularExpressions;
using FairBandits.Sdk.Testing;

namespace FairBandits.Tests.Checking;

public class SearchTests
{
    private static readonly SearchSettings Small = new() { Budget = 0.004 };

    [Theory]
    [InlineData(HiddenFlaw.ManyArms)]
    [InlineData(HiddenFlaw.MeansNearZero)]
    [InlineData(HiddenFlaw.LateRounds)]
    [InlineData(HiddenFlaw.AbsentArms)]
    public void Unfairness_on_some_kind_of_problem_is_found_and_its_experiment_shows_it(HiddenFlaw flaw)
    {
        var failure = Failure(new HiddenFlawOptions { Flaw = flaw }, "δ-fairness", new() { Budget = 0.02 });
        var cell = Sim.Run(failure.Experiment).Cells.Single();
        Assert.Equal(BadRuns(failure), cell.Summary.UnfairRuns.Count);
        Assert.True(cell.Summary.UnfairRuns.Lower > cell.Info.ClaimedDelta);
    }

    [Fact]
    public void A_failure_is_shrunk_towards_the_smallest_problem_that_has_it()
    {
        var failure = Failure(new HiddenFlawOptions { Flaw = HiddenFlaw.ManyArms }, "δ-fairness");
        var info = Sim.Plan(failure.Experiment).Runnable.Single().Info;
        Assert.Equal(20, info.Arms);
        Assert.InRange(info.Rounds, 1, 100);
    }

    [Fact]
    public void A_broken_rule_is_found_and_its_experiment_shows_it()
    {
        var failure = Failure(new HiddenFlawOptions { Flaw = HiddenFlaw.HalfTolerance }, "the rule claimed");
        var summary = Sim.Run(failure.Experiment).Cells.Single().Summary;
        Assert.Equal(BadRuns(failure), summary.Notions.Single().Value.ViolatedRuns.Count);
    }

    [Fact]
    public void An_inaccurate_learner_is_found_and_its_experiment_shows_it()
    {
        var failure = Failure(new HiddenLearnerFlawOptions { Flaw = HiddenLearnerFlaw.IgnoresSigma }, "KWIK accuracy");
        Assert.Equal(BadRuns(failure), Sim.Run(failure.Experiment).Cells.Single().Summary.InaccurateRuns.Count);
    }

    [Fact]
    public void A_bound_that_is_too_low_is_found_and_its_experiment_shows_it()
    {
        var failure = Failure(new HiddenLearnerFlawOptions { Flaw = HiddenLearnerFlaw.BoundForOneDelta }, "KWIK bound");
        Assert.Equal(BadRuns(failure), Sim.Run(failure.Experiment).Cells.Single().Summary.OverBoundRuns.Count);
    }

    [Fact]
    public void An_exception_is_found_and_its_experiment_shows_it()
    {
        var failure = Failure(new HiddenFlawOptions { Flaw = HiddenFlaw.Throws }, Lookout.Check);
        Assert.Contains("round 100: it threw InvalidOperationException: Too many arms.", failure.Detail);
        var cell = Sim.Run(failure.Experiment).Cells.Single();
        Assert.Equal((12, 0), (cell.Info.Arms, cell.Summary.Completed));
    }

    [Fact]
    public void A_metric_that_fails_is_found_and_its_experiment_shows_it()
    {
        var failure = Failure(new NarrowMetricOptions(), Lookout.Check, new() { Budget = 0.02 });
        Assert.Equal(0, Sim.Run(failure.Experiment).Cells.Single().Summary.Completed);
    }

    [Fact]
    public void A_hang_is_a_finding_for_the_library_too()
    {
        using var rescue = new CancellationTokenSource();
        var hanging = new HiddenFlawOptions { Flaw = HiddenFlaw.Hangs, Rescue = rescue.Token };
        var failure = Failure(hanging, Lookout.Check, Small with { Patience = TimeSpan.FromSeconds(3) });
        rescue.Cancel();
        Assert.Contains("in round 100 of replicate 1", failure.Detail);
    }

    [Fact]
    public void A_component_that_takes_one_odd_size_is_searched_at_that_size() =>
        Assert.Contains("ranges: arms 5,", Conformance.Check(new HiddenFlawOptions { Only = 5 }, Small)[^1].Detail);

    [Fact]
    public void A_claim_that_breaks_only_under_a_warning_is_shown_and_does_not_fail()
    {
        var results = Conformance.Check(new HiddenFlawOptions { Flaw = HiddenFlaw.ManyArms, Warns = true }, Small);
        Assert.DoesNotContain(results, result => result.Outcome == CheckOutcome.Failed);
        Assert.Contains(
            "its δ does not hold for", results.Single(result => result.Name == "δ-fairness where it warns").Detail);
    }

    [Fact]
    public void An_algorithm_that_uses_up_all_of_delta_passes_and_one_with_three_times_as_much_fails()
    {
        Conformance.Verify(new ExactlyDeltaOptions(), new SearchSettings { Budget = 0.01 });
        Assert.Throws<ConformanceException>(() =>
            Conformance.Verify(new ExactlyDeltaOptions { Times = 3 }, new SearchSettings { Budget = 0.01 }));
    }

    [Fact]
    public void A_pass_says_what_was_covered() => Assert.Matches(
        @"(?s)^not refuted on [\d,]+ problems, in [\d,]+ runs and [\d,]+ rounds.*Gaussian.*δ .* to .*ε .* to .*"
        + @"horizons: .*highest share of bad runs: \d+ of \d+ .* beside δ",
        Conformance.Check(new HiddenLearnerFlawOptions(), Small)
            .Single(result => result.Name == "KWIK accuracy").Detail);

    [Theory]
    [InlineData(HiddenFlaw.None)]
    [InlineData(HiddenFlaw.ManyArms)]
    public void The_results_follow_from_budget_and_seed_and_not_from_the_threads(HiddenFlaw flaw)
    {
        var component = new HiddenFlawOptions { Flaw = flaw };
        var settings = new SearchSettings { Budget = 0.001, Threads = 1 };
        var results = Conformance.Check(component, settings);
        Assert.Equal(results, Conformance.Check(component, settings with { Threads = 5 }));
        Assert.NotEqual(results, Conformance.Check(component, settings with { Seed = 2 }));
    }

    [Fact]
    public void A_search_that_runs_out_of_time_names_the_budget_that_repeats_it()
    {
        var limit = new TimeLimit(Processor: TimeSpan.FromHours(1), Clock: TimeSpan.FromSeconds(0.2));
        var settings = new SearchSettings { Budget = 100, TimeLimit = limit };
        var hurried = Conformance.Check(new HiddenLearnerFlawOptions(), settings);
        var advice = Regex.Match(hurried[^1].Detail, @"is slow.*`--budget ([\d.]+)` repeats");
        double budget = double.Parse(advice.Groups[1].Value);
        var repeated = Conformance.Check(new HiddenLearnerFlawOptions(), new SearchSettings { Budget = budget });
        Assert.Equal(hurried.SkipLast(1), repeated);
    }

    private static CheckResult Failure(ComponentOptions component, string name, SearchSettings settings = null)
    {
        var results = Conformance.Check(component, settings ?? Small);
        var failure = Assert.Single(results, result => result.Outcome == CheckOutcome.Failed);
        Assert.Equal(name, failure.Name);
        return failure;
    }

    private static int BadRuns(CheckResult failure) =>
        int.Parse(Regex.Match(failure.Detail, @"(\d+) of \d+ runs").Groups[1].Value);
}
