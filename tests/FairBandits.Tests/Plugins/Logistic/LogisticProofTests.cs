using FairBandits.Logistic.Evidence;
using FairBandits.Logistic.Fitting;

namespace FairBandits.Tests.Plugins.Logistic;

/// <summary>The steps of docs/proofs/logistic-chaining.md, each against its definition.</summary>
public class LogisticProofTests
{
    [Fact]
    public void Within_its_reach_the_rise_is_above_a_parabola_and_shrinks_at_least_as_at_the_far_end() =>
        Seeded.Cases(2000, random =>
        {
            double score = 16 * random.NextDouble() - 8, reach = 0.05 * Math.Pow(600, random.NextDouble());
            double kept = 0.1 + 0.9 * random.NextDouble();
            var sigmoid = new Sigmoid(score);
            double ratio = sigmoid.RiseOverTail(kept * reach) / sigmoid.RiseOverTail(reach);
            double[] steps = [.. Enumerable.Range(-10, 21).Where(step => step != 0).Select(step => step * reach / 10)];

            double flattest = steps.Min(step => 2 * Rise(score, step) / (step * step));
            double highestRatio = steps.Max(step => Rise(score, kept * step) / Rise(score, step));
            Assert.Equal(1, sigmoid.LeastCurvature(reach) / flattest, 1e-4);
            Assert.Equal(1, ratio / highestRatio, 1e-4);
        });

    [Fact]
    public void Far_out_in_the_tail_the_rise_is_that_of_an_exponential() => Assert.All(
        [-800.0, -40, 40, 800], score => Assert.Equal(1 / Math.E, new Sigmoid(score).RiseOverTail(1), 1e-14));

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(11)]
    [InlineData(12)]
    [InlineData(25)]
    public void Completing_the_square_keeps_the_function_and_inverts_its_matrix(int dimension)
    {
        var random = new RandomStream(1);
        var table = new ContextTable(dimension);
        for (int row = 0; row < 40; row++)
            table.Add(random.Uniforms(dimension), 0);
        double[] curvatures = random.Uniforms(table.Count), point = random.Uniforms(dimension);
        var quadratic = new Quadratic(dimension) { Constant = 3 };
        quadratic.AddLinear(table.Padded(0, 1), -7);
        quadratic.AddSquares(table.Padded(0, table.Count), curvatures);
        var bowl = new Bowl(dimension);
        bowl.Complete(quadratic, 0.5);

        double[] image = [.. point.Select((weight, index) => 0.5 * weight + Enumerable.Range(0, table.Count)
            .Sum(row => curvatures[row] * VectorMath.Dot(table[row], point) * table[row][index]))];
        double squared = VectorMath.Dot(point, image);
        Assert.Equal(3 - 7 * VectorMath.Dot(table[0], point) + squared / 2, bowl.Least + Height(bowl, point), 1e-6);
        Assert.Equal(squared, bowl.At(image).Variance, 1e-6);
        Assert.Equal(VectorMath.Dot(bowl.Centre, image), bowl.At(image).Score, 1e-9);
    }

    [Fact]
    public void The_ellipsoid_never_claims_more_evidence_than_the_bets_have_won()
    {
        List<double> claimedShares = [];
        Seeded.Cases(40, random =>
        {
            int dimension = 1 + random.NextInt(4);
            double norm = new[] { 1, 5, 30 }[random.NextInt(3)];
            var bets = new LiteralBets(dimension, norm, random);
            for (int epoch = 1; epoch <= 25; epoch++)
            {
                // The short epochs are added to the last bound, without a refit.
                bets.PlayEpoch(length: epoch % 2 == 0 ? 16 * epoch : 20, summarise: epoch % 10 == 0);
                foreach (double[] rival in bets.RivalsWithinAllRanges())
                {
                    double claimed = Height(bets.Set.Bowl, rival) - bets.Set.Slack, won = bets.LogWealth(rival);
                    Assert.True(claimed <= won, $"It claims {claimed}, but the bets have won {won}.");
                    if (won > 3)
                        claimedShares.Add(claimed / won);
                }
            }
        });
        Assert.True(claimedShares.Count(share => share > 0.7) > 100, "The bound was never tried where it is tight.");
    }

    private static double Integral(double score) => Math.Log(1 + Math.Exp(score));

    private static double Rise(double score, double step) =>
        Integral(score + step) - Integral(score) - step / (1 + Math.Exp(-score));

    private static double Height(Bowl bowl, double[] point) =>
        bowl.SquaredLength([.. point.Select((weight, index) => weight - bowl.Centre[index])]) / 2;

    /// <summary>Feeds a confidence set, and keeps every bet so as to count the wealth by its definition.</summary>
    private sealed class LiteralBets
    {
        private const double Level = 6;

        private readonly List<(double[] Context, double Reward, double Forecast, double Stake)> bets = [];
        private readonly List<(double[] Context, double Lower, double Upper)> ranges = [];
        private readonly RandomStream random;
        private readonly double[][] contexts;
        private readonly double[] truth;
        private readonly double norm;

        public LiteralBets(int dimension, double norm, RandomStream random)
        {
            this.norm = norm;
            this.random = random;
            contexts = [.. Enumerable.Range(0, 6).Select(_ => InCube(dimension, 1))];
            truth = InCube(dimension, norm);
            var newton = new Newton(dimension, 0.05);
            var oneStage = new Stages(new Problem(1, 1, new LogisticClass(dimension, norm), RewardModel.Bernoulli));
            Set = new ConfidenceSet(dimension, norm, oneStage, newton);
            Set.Enclose(0, Level);
        }

        public ConfidenceSet Set { get; }

        public void PlayEpoch(int length, bool summarise)
        {
            double[] forecaster = Set.Forecaster.ToArray();
            double stake = 0.05 + 0.75 * random.NextDouble();
            List<(double[] Context, double Reward)> arrivals = [];
            for (int pull = 0; pull < length; pull++)
            {
                double[] context = contexts[random.NextInt(contexts.Length)];
                double reward = random.NextBernoulli(1 / (1 + Math.Exp(-VectorMath.Dot(context, truth))));
                arrivals.Add((context, reward));
                Set.Table.Add(context, reward);
            }

            Set.Settle(0, [stake]);
            foreach (var (context, reward) in arrivals)
            {
                int index = Enumerable.Range(0, Set.Table.Count).Single(row => Set.Table[row].SequenceEqual(context));
                var row = Set.Table.Rows[index];
                double forecast = Math.Min(Math.Max(VectorMath.Dot(context, forecaster), row.Lower), row.Upper);
                bets.Add((context, reward, forecast, stake));
            }

            KeepRanges();
            Set.Enclose(0, Level);
            KeepRanges();
            if (summarise)
                Set.Summarise(0);
        }

        public IEnumerable<double[]> RivalsWithinAllRanges() => Enumerable.Range(0, 30)
            .Select(_ => InCube(truth.Length, norm * Math.Pow(0.02, random.NextDouble())))
            .Select(shift => shift.Zip(truth, (step, weight) => step + weight).ToArray())
            .Where(rival => VectorMath.Dot(rival, rival) <= norm * norm)
            .Where(rival => ranges.All(range =>
                VectorMath.Dot(range.Context, rival) is var score && range.Lower <= score && score <= range.Upper));

        // The likelihood ratio of a score moved part of the way to the forecast, against the rival's own.
        public double LogWealth(double[] rival) => bets.Sum(bet =>
        {
            double score = VectorMath.Dot(bet.Context, rival), moved = score + bet.Stake * (bet.Forecast - score);
            return bet.Reward * moved - Integral(moved) - (bet.Reward * score - Integral(score));
        });

        private void KeepRanges()
        {
            for (int row = 0; row < Set.Table.Count; row++)
                ranges.Add((Set.Table[row].ToArray(), Set.Table.Rows[row].Lower, Set.Table.Rows[row].Upper));
        }

        private double[] InCube(int dimension, double radius) =>
            Array.ConvertAll(random.Uniforms(dimension), value => (2 * value - 1) * radius / Math.Sqrt(dimension));
    }
}
