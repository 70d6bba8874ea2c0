using FairBandits.Notions;

namespace FairBandits.Tests.Plugins.Notions;

public class NotionDefinitionTests
{
    public static TheoryData<string> Worlds =>
    [
        "$",
        """{ "type": "cohort", "pulls": 2, "environment": $ }""",
        """{ "type": "sleeping", "availability": 0.6, "environment": $ }""",
        """
        { "type": "cohort", "pulls": 3, "environment": { "type": "sleeping", "availability": 0.9, "environment": $ } }
        """,
    ];

    [Theory]
    [MemberData(nameof(Worlds))]
    public void Each_stock_notion_agrees_with_its_definition_on_random_rounds(string world) => Seeded.Cases(12, random =>
    {
        int arms = 4 + random.NextInt(4);
        decimal[] shares = [.. Enumerable.Range(0, arms).Select(_ => random.NextInt(100 / arms + 1) / 100m)];
        string notions = $$"""
            "notions": ["merit", { "type": "merit", "tolerance": 0.25 }, { "type": "exposure", "c": 3 }, "calibration",
              { "type": "quota", "shares": [{{string.Join(',', shares)}}], "slack": 2 }]
            """;
        string environment = world.Replace("$", $$"""{ "type": "restless-quarters", "arms": {{arms}} }""");
        string experiment = Sim.Experiment(environment, "\"capricious\"", 200, more: notions);
        using var run = new AlgorithmRun(Sim.Plan(experiment).Runnable[0], 1);
        Func<Tick, Judgement>[] definitions =
        [
            tick => BruteForce.Merit(tick, 0),
            tick => BruteForce.Merit(tick, 0.25),
            tick => BruteForce.Exposure(tick, 3),
            BruteForce.Calibration,
            BruteForce.Quota(shares, 2),
        ];
        double[] totals = new double[definitions.Length];

        run.Start();
        run.Watchers.Attach(new Onlooker(tick =>
        {
            foreach (var (index, ledger) in run.Watchers.Ledgers.Index())
            {
                var expected = definitions[index](tick);
                Assert.Equal(expected.Amount, ledger.Latest.Amount, 1e-9);
                Assert.Equal(expected.IsViolated, ledger.Latest.IsViolated);
                Assert.Equal(totals[index] += expected.Amount, ledger.Value.Value, 1e-7);
            }

            Assert.Equal(BruteForce.Merit(tick, 0).IsViolated, tick.IsUnfair);
        }));
        run.AdvanceTo(200);
        Assert.All(totals[..4], total => Assert.True(total > 0));
    });

    [Fact]
    public void Winning_chances_are_the_reference_values() => Assert.Equal(
        [0.123333, 0.303333, 0.573333], WinningOf([0.2, 0.5, 0.8]).Select(chance => Math.Round(chance, 6)));

    [Theory]
    [InlineData(70, 0.5)]
    [InlineData(5000, 0.001)]
    [InlineData(5000, 0.9)]
    public void Among_many_equal_arms_a_sure_one_wins_as_the_closed_form_says(int arms, double mean)
    {
        double[] chances = WinningOf([1, .. Enumerable.Repeat(mean, arms - 1)]);
        Assert.Equal((1 - Math.Pow(1 - mean, arms)) / (arms * mean), chances[0], 1e-12);
        Assert.Equal(1, chances.Sum(), 1e-10);
    }

    [Fact]
    public void With_shares_below_one_kth_the_quota_is_kept_against_any_play() => Seeded.Cases(60, random =>
    {
        int arms = 2 + random.NextInt(8);
        var shares = Enumerable.Range(0, arms)
            .Select(_ => random.NextInt(2) == 0 ? (999 / arms) / 1000.0 : random.NextDouble() / arms);
        string inner = random.NextInt(2) == 0 ? "capricious" : "ucb1";
        string algorithm = $$"""
            { "type": "with-quota", "algorithm": "{{inner}}",
              "shares": [{{string.Join(',', shares)}}], "slack": {{random.NextInt(5) / 2.0}} }
            """;
        string experiment = Sim.Experiment($$"""{ "type": "lower-bound", "arms": {{arms}} }""", algorithm, 3000);
        var cell = Sim.Plan(experiment).Runnable[0];
        Assert.Equal(0, cell.Info.ClaimedNotion.ClaimedDelta);
        Assert.Equal(0, Run.For(cell, 1).Complete(default).Last(Keys.ViolatedRounds(0)));
    });

    private static double[] WinningOf(double[] means)
    {
        var problem = new Problem(means.Length, 1, new ConstantClass(), RewardModel.Bernoulli);
        return [.. new WinningChances(problem).Of(means, new Contexts([], means.Length))];
    }
}
