using FairBandits.Baselines;

namespace FairBandits.Tests.Logs;

public class VerdictTests
{
    private static readonly LoggedPolicy Logged = new();

    [Fact]
    public void A_log_that_favours_the_worse_action_is_shown_unfair_in_every_row()
    {
        var log = MadeLog.Simulate(new RandomStream(1), [0.3, 0.6], 2000, _ => [0.6, 0.4]);
        Assert.Equal([2000, 0, 0, 1], Counts(log.Play(Logged)));
        Assert.Equal([0, 2000, 0, double.NaN], Counts(log.Play(new FixedChances(0.1, 0.9))));
    }

    [Fact]
    public void With_one_chance_a_row_is_shown_unfair_only_where_that_is_above_a_half()
    {
        var log = new MadeLog(2) { HidesOtherChances = true }
            .Add(1, [0.6, 0.4], 1, times: 100).Add(0, [0.6, 0.4], 0, times: 70).Add(0, [0.5, 0.5], 0, times: 30);
        Assert.Equal([70, 0, 130, 101], Counts(log.Play(Logged)));
    }

    [Fact]
    public void Each_stratum_is_judged_by_its_own_rows_and_a_thin_one_shows_nothing()
    {
        double[] chances = [0.7, 0.3];
        var log = new MadeLog(2, hasFeature: true)
            .Add(0, chances, 1, feature: 0, times: 60).Add(1, chances, 0, feature: 0, times: 40)
            .Add(0, chances, 0, feature: 1, times: 70).Add(1, chances, 1, feature: 1, times: 50)
            .Add(0, chances, 0, feature: 0.5, times: 2).Add(1, chances, 1, feature: 0.5, times: 2);
        Assert.Equal([120, 100, 4, 101], Counts(log.Play(Logged)));
    }

    [Fact]
    public void A_sampler_gets_estimates_and_no_verdicts()
    {
        var result = MadeLog.Simulate(new RandomStream(1), [0.3, 0.6], 500, _ => [0.5, 0.5]).Play(new ThompsonOptions());
        Assert.All(Counts(result), count => Assert.Equal(double.NaN, count));
        Assert.InRange(result.At("value", 0), 0.3, 0.8);
    }

    // Between equal means any preference is unfair by the paper's rule, but none may be shown to favour the worse.
    [Theory]
    [InlineData(0.5, 0.5)]
    [InlineData(0.02, 0.02)]
    public void A_log_that_chases_luck_among_equal_actions_is_seldom_shown_anything(double first, double second)
    {
        var random = new RandomStream(2);
        int shown = Enumerable.Range(0, 2000).Count(_ =>
        {
            var log = MadeLog.Simulate(random, [first, second], 300, seen => seen[0] >= seen[1] ? [0.95, 0.05] : [0.05, 0.95]);
            return Counts(log.Play(Logged)) is not [0, 0, ..];
        });
        Assert.InRange(shown, 0, 100);
    }

    [Fact]
    public void The_judge_agrees_with_comparing_every_pair() => Seeded.Cases(300, random =>
    {
        var log = new MadeLog(4);
        for (int action = 0; action < 4; action++)
            log.Add(action, [0.25, 0.25, 0.25, 0.25], random.NextInt(4) / 3.0, times: 1 + random.NextInt(600));
        double[] weights = [1, .. Enumerable.Range(0, 3).Select(_ => random.NextInt(3))];
        var cell = log.CellOf(new FixedChances([.. weights.Select(weight => weight / weights.Sum())]));
        var evidence = LogEvidence.Of(cell.World);
        double[] lower = [.. evidence.Lower(0)], upper = [.. evidence.Upper(0)];
        var pairs = (
            from high in Enumerable.Range(0, 4)
            from low in Enumerable.Range(0, 4)
            where weights[high] > weights[low]
            select (high, low)).ToList();
        var expected = pairs.Exists(pair => upper[pair.high] < lower[pair.low]) ? RowVerdict.ShownUnfair
            : pairs.TrueForAll(pair => lower[pair.high] > upper[pair.low]) ? RowVerdict.ShownFair
            : RowVerdict.Undecided;
        using var replayer = new Replayer(cell, 1);
        Assert.Equal(expected, ((LogScene)replayer.At(1)).Verdict);
    });

    // With n rewards of 0, the upper end solves −n ln(1 − μ) = ln(n + 1) + ln(2/δ).
    [Fact]
    public void An_interval_has_the_end_that_its_formula_gives()
    {
        var cell = new MadeLog(2).Add(0, [0.5, 0.5], 0, times: 99).Add(1, [0.5, 0.5], 1).CellOf();
        Assert.Equal(1 - Math.Pow(100 * 40.0, -1 / 99.0), LogEvidence.Of(cell.World).Upper(0)[0], 1e-9);
    }

    private static double[] Counts(RunResult result) => [.. RowJudge.Columns.Append("first_unfair_row").Select(result.Last)];
}
