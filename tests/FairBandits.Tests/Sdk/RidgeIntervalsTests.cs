using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FairBandits.Tests.Plugins;

namespace FairBandits.Tests.Sdk;

public class RidgeIntervalsTests
{
    [Fact]
    public void Every_decision_is_that_of_working_out_all_intervals() => Seeded.Cases(60, random =>
    {
        int arms = 2 + random.NextInt(random.NextInt(4) == 0 ? 70 : 12), dimension = 3 + random.NextInt(9);
        double lambda = new[] { 1, 1e-9, 1e6 }[random.NextInt(3)], scale = new[] { 0, 0.1, 1 }[random.NextInt(3)];
        var draw = RoundsOf(arms, dimension, random);
        var fast = new RidgeIntervals(ProblemOf(arms, dimension), lambda, Radius);
        RidgeRegression[] models = [.. Enumerable.Range(0, arms).Select(_ => new RidgeRegression(dimension, lambda))];
        Distribution played = new(arms), expected = new(arms);
        double[] lower = new double[arms], upper = new double[arms];
        for (int round = 0; round < 1500; round++)
        {
            var contexts = draw();
            for (int each = 0; each < arms; each++)
            {
                var (estimate, width) = models[each].Predict(contexts[each]);
                lower[each] = estimate - Radius(models[each]) * width;
                upper[each] = estimate + Radius(models[each]) * width;
            }

            fast.PlayHighest(contexts, played);
            expected.SetBest(upper);
            Assert.True(played.Support.SequenceEqual(expected.Support));
            fast.PlayChain(contexts, played);
            expected.SetChain(lower, upper);
            Assert.True(played.Support.SequenceEqual(expected.Support));

            int arm = round % 2 == 0 ? played.Sample(random) : random.NextInt(arms);
            double reward = random.NextBernoulli(contexts[arm][arm % dimension]);
            fast.Update(arm, contexts[arm], reward);
            models[arm].Update(contexts[arm], reward);
        }

        double Radius(RidgeRegression model) => scale * Math.Sqrt(1 + model.LogDeterminant / dimension);
    });

    [Fact]
    public void The_sketch_brackets_both_ends_of_every_interval() => Seeded.Cases(60, random =>
    {
        int arms = 1 + random.NextInt(18), dimension = 4 + random.NextInt(14);
        double lambda = new[] { 1, 1e-12, 1e12 }[random.NextInt(3)], radius = 3 * random.NextDouble();
        var draw = RoundsOf(arms, dimension, random);
        var sketch = new RidgeSketch(arms, dimension);
        RidgeRegression[] models = [.. Enumerable.Range(0, arms).Select(_ => new RidgeRegression(dimension, lambda))];
        for (int arm = 0; arm < arms; arm++)
            sketch.Copy(arm, models[arm], radius);

        for (int round = 0; round < 600; round++)
        {
            var contexts = draw();
            for (int arm = sketch.Bracket(contexts) ? 0 : arms; arm < arms; arm++)
            {
                var (estimate, width) = models[arm].Predict(contexts[arm]);
                Assert.InRange(estimate - radius * width, At(sketch.OuterLower, arm), At(sketch.InnerLower, arm));
                Assert.InRange(estimate + radius * width, At(sketch.InnerUpper, arm), At(sketch.OuterUpper, arm));
            }

            int pulled = random.NextInt(Math.Min(arms, 3));
            models[pulled].Update(contexts[pulled], random.NextGaussian());
            sketch.Follow(pulled, models[pulled], radius);
        }
    });

    [Fact]
    public void The_screen_leaves_few_of_a_hundred_arms()
    {
        const int arms = 100, dimension = 10, rounds = 6000;
        var random = new RandomStream(1);
        RidgeRegression[] models = [.. Enumerable.Range(0, arms).Select(_ => new RidgeRegression(dimension))];
        var screen = new RidgeScreen(models, [.. models.Select(_ => 0.3)]);
        int exact = 0;
        for (int round = 0; round < rounds; round++)
        {
            var contexts = new Contexts(random.Uniforms(arms * dimension, 0.3), arms);
            exact += screen.IsAwake && screen.MayLead(contexts).Length is > 0 and var left ? left : arms;
            models[round % arms].Update(contexts[round % arms], contexts[round % arms][round % dimension]);
            screen.Follow(round % arms);
        }

        Assert.InRange(exact, rounds, rounds * arms / 10);
    }

    private static Problem ProblemOf(int arms, int dimension) =>
        new(arms, 1500, new LinearClass(dimension, 1), RewardModel.Bernoulli);

    private static double At(Vector256<float>[] lanes, int arm) => MemoryMarshal.Cast<Vector256<float>, float>(lanes)[arm];

    /// <summary>Dense contexts, collinear one-hot codes, equal ones, or those beyond single precision's range.</summary>
    private static Func<Contexts> RoundsOf(int arms, int dimension, RandomStream random)
    {
        int kind = random.NextInt(6);
        return () =>
        {
            double[] shared = random.Uniforms(dimension, 0.3);
            double size = new[] { 1e-25, 1, 1, 1, 1, 1e25 }[random.NextInt(6)];
            return new Contexts([.. Enumerable.Range(0, arms).SelectMany(_ => kind switch
            {
                0 => OneHot(1 + random.NextInt(dimension - 1)),
                1 => shared,
                2 => random.Uniforms(dimension, size),
                3 => random.Uniforms(dimension).Select(value => value - 0.5),
                _ => random.Uniforms(dimension, 0.3),
            })], arms);
        };

        IEnumerable<double> OneHot(int level) =>
            Enumerable.Range(0, dimension).Select(index => index == 0 || index == level ? 0.7 : 0);
    }
}
