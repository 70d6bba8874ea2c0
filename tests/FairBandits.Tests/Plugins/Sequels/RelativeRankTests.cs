using FairBandits.Sequels;
using MathNet.Numerics.LinearAlgebra;
using static FairBandits.Tests.Plugins.Sequels.Later;

namespace FairBandits.Tests.Plugins.Sequels;

public class RelativeRankTests
{
    // Contexts are divided by √(2 + 3²).
    private const string Small = """{ "type": "relative-rank", "weights": [[1, 3], [2, 0]], "offsets": [0, 3] }""";
    private const double Lambda = 0.1 / 11;

    [Theory]
    [InlineData(new[] { 8.0, 0 }, 2, 0.25)]
    [InlineData(new[] { 5.0, 5 }, 7.5, 0.875)]
    [InlineData(new[] { 1.0, 3 }, 1.5, 1 / 3.0)]
    [InlineData(new[] { 2.0, 2, 2, 2 }, 2, 1 / 24.0)]
    [InlineData(new[] { 2.0, 2, 2, 2 }, 3, (1.5 * 1.5 * 1.5 * 1.5 - 4 * 0.0625) / 24)]
    public void A_rank_is_the_volume_below_it(double[] weights, double score, double rank) =>
        Assert.Equal(rank, UniformSum.Of(weights, "").ChanceOfAtMost(score), 1e-14);

    [Fact]
    public void Merit_is_uniform_in_each_group_and_replay_adds_up_its_regret()
    {
        var cell = CellOf(Small, "\"oful\"", 2000);
        var frames = Frames(cell);
        foreach (int arm in new[] { 0, 1 })
        {
            Statistically.HasMean(0.5, frames.Select(frame => frame.Arms[arm].Merit));
            Statistically.HasMean(0.1, frames.Select(frame => frame.Arms[arm].Merit < 0.1 ? 1.0 : 0));
        }

        Assert.Equal(
            frames.Sum(frame => frame.Arms.Max(arm => arm.Merit) - frame.Arms.Sum(arm => arm.Probability * arm.Merit)),
            cell.Play().Last(Keys.RunValue(Keys.MeritRegret)),
            1e-9);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0.7, 3)]
    public void Fair_greedy_ranks_against_the_second_half_by_a_fit_to_the_first(double availability, int delay)
    {
        var frames = Frames(CellOf(Small.Sleeping(availability).Delayed(delay), "\"fair-greedy\"", 80));
        foreach (var (past, frame) in frames.Index().Skip(2 * delay + 10))
        {
            var weights = Fit(frames.Take(past / 2 - delay)).Weights;
            AssertPlaysBest(frame, arm => frames[(past / 2)..past]
                .Select(earlier => earlier.Arms[arm.Index])
                .Where(peer => peer.IsPresent)
                .Average(peer => Context(peer) * weights <= Context(arm) * weights ? 1.0 : 0));
        }
    }

    [Fact]
    public void Oful_plays_the_highest_bound_of_one_model()
    {
        var frames = Frames(CellOf(Small, "\"oful\"", 60));
        foreach (var (past, frame) in frames.Index())
        {
            var (gram, weights) = Fit(frames.Take(past));
            double factor = 2 * Math.Log((gram / Lambda).Determinant()) * Math.Log(frame.Round);
            Assert.All(frame.Arms, arm => Assert.Equal(Bound(arm), arm.Interval.Value.Upper, 1e-7));
            AssertPlaysBest(frame, Bound);

            double Bound(ArmFrame arm) =>
                Context(arm) * weights + Math.Sqrt(factor * (Context(arm) * gram.Solve(Context(arm))));
        }
    }

    private static List<Frame> Frames(Cell cell)
    {
        using var replayer = new Replayer(cell, 1);
        return [.. Enumerable.Range(1, (int)cell.Info.Rounds).Select(round => replayer.FrameAt(round))];
    }

    private static Vector<double> Context(ArmFrame arm) => Vector<double>.Build.Dense(arm.Context);

    private static (Matrix<double> Gram, Vector<double> Weights) Fit(IEnumerable<Frame> frames)
    {
        var gram = Matrix<double>.Build.DenseIdentity(5) * Lambda;
        var moments = Vector<double>.Build.Dense(5);
        foreach (var pull in frames.SelectMany(frame => frame.Arms).Where(arm => arm.IsPulled))
        {
            gram += Context(pull).OuterProduct(Context(pull));
            moments += Context(pull) * pull.Reward.Value;
        }

        return (gram, gram.Solve(moments));
    }

    private static void AssertPlaysBest(Frame frame, Func<ArmFrame, double> score)
    {
        List<ArmFrame> present = [.. frame.Arms.Where(arm => arm.IsPresent)];
        Assert.Equal(
            present.Where(arm => score(arm) == present.Max(score)), present.Where(arm => arm.Probability > 0));
    }
}
