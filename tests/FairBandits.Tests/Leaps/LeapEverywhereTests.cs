using static FairBandits.Tests.Support.Worlds;

namespace FairBandits.Tests.Leaps;

/// <summary>What leaps only under <c>"leap": "all"</c>.</summary>
public class LeapEverywhereTests
{
    public static TheoryData<string> Algorithms =>
    [
        "\"ucb1\"",
        "\"kl-ucb\"",
        """{ "type": "kwik-ladder", "learner": "coin" }""",
        """{ "type": "kwik-to-fair", "learner": "coin" }""",
        """{ "type": "kwik-to-fair", "learner": "coin", "doubling": true }""",
    ];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Leaps_end_as_the_same_outcomes_do_round_by_round(string algorithm)
    {
        long leapt = 0;
        Seeded.Cases(40, random =>
        {
            double[] means = [.. Enumerable.Range(0, 1 + random.NextInt(5)).Select(_ => random.NextInt(11) / 10.0)];
            var cell = CellOf(Means(means), algorithm, 30_000);
            using AlgorithmRun leaping = new(cell, 1), stepping = new(cell, 1) { RefusesLeaps = true };
            var (first, second) = (leaping.Complete(default), stepping.Complete(default));
            Assert.Null(first.Failure);
            Assert.Equal(second.Play, first.Play);
            Assert.Equal(stepping.Pulls, leaping.Pulls);
            leapt += leaping.RoundsLeapt;
        });
        Assert.InRange(leapt, 40 * 30_000 / 3, 40 * 30_000);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Nearly_all_of_a_billion_rounds_are_leapt(string algorithm)
    {
        using var run = new AlgorithmRun(CellOf(Means(0.9, 0.7, 0.5, 0.1), algorithm, 1e9), 1);
        Assert.Null(run.Complete(default).Failure);
        Assert.InRange(run.RoundsLeapt, 0.999e9, 1e9);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Plain_leap_keeps_the_numbers_of_round_by_round_play(string algorithm)
    {
        string experiment = Sim.Experiment(Means(0.9, 0.5), algorithm, 2000);
        Assert.Equal(Sim.Run(experiment).Runs.Single().Values, Sim.Run(experiment.Insert(1, "\"leap\": true,")).Runs.Single().Values);
    }

    [Fact]
    public void A_learner_that_knows_nothing_of_leaps_is_leapt_over_once_it_predicts()
    {
        var cell = CellOf(Means(0.9, 0.1), """{ "type": "kwik-to-fair", "learner": "tabular", "epsilon": 0.1 }""", 1e10);
        using var run = new AlgorithmRun(cell, 1);
        Assert.Null(run.Complete(default).Failure);
        double labels = cell.Info.Derived["m"];
        Assert.InRange(run.Pulls[1], labels, 1.2 * labels);
        Assert.InRange(1e10 - run.RoundsLeapt, 2 * labels, 3 * labels);
    }

    private static Cell CellOf(string environment, string algorithm, double rounds) =>
        Sim.Plan(Sim.Experiment(environment, algorithm, rounds).Insert(1, "\"leap\": \"all\",")).Runnable[0];
}
