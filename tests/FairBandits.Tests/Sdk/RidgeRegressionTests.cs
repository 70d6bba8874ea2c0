using FairBandits.Tests.Plugins;
using MathNet.Numerics.LinearAlgebra.Double;

namespace FairBandits.Tests.Sdk;

public class RidgeRegressionTests
{
    [Fact]
    public void Predicting_for_all_arms_gives_each_models_own_digits() => Seeded.Cases(30, random =>
    {
        int arms = 1 + random.NextInt(5), dimension = 1 + random.NextInt(30);
        RidgeRegression[] together = Fresh(), apart = Fresh();
        double[] values = new double[arms * dimension], estimates = new double[arms], widths = new double[arms];
        var contexts = new Contexts(values, arms);
        for (int round = 0; round < 20; round++)
        {
            random.Fill(values);
            RidgeRegression.PredictAll(together, contexts, estimates, widths);
            for (int arm = 0; arm < arms; arm++)
                Assert.Equal(apart[arm].Predict(contexts[arm]), (estimates[arm], widths[arm]));
            together[round % arms].Update(contexts[round % arms], round % 3);
            apart[round % arms].Update(contexts[round % arms], round % 3);
        }

        RidgeRegression[] Fresh() => [.. Enumerable.Range(0, arms).Select(_ => new RidgeRegression(dimension))];
    });

    [Fact]
    public void Every_answer_equals_a_direct_solve_from_no_observations_on() => Seeded.Cases(80, random =>
    {
        int dimension = 1 + random.NextInt(26);
        double lambda = Math.Pow(10, random.NextInt(4) - 2);
        var (fast, plain) = (new RidgeRegression(dimension, lambda), new DirectRidge(dimension, lambda));
        double[] context = random.Uniforms(dimension);
        for (int step = 0; step < 15; step++)
        {
            // An update may follow a query at its own context, a query elsewhere, or another update.
            if (random.NextInt(4) > 0)
            {
                var (expected, actual) = (plain.Predict(context), fast.Predict(context));
                Assert.Equal(expected.Estimate, actual.Estimate, 1e-9);
                Assert.Equal(expected.Width, actual.Width, 1e-9);
            }

            Assert.Equal(plain.LogDeterminant, fast.LogDeterminant, 1e-9);
            if (random.NextInt(2) == 0)
                context[random.NextInt(dimension)] = random.NextGaussian();
            double label = random.NextDouble();
            fast.Update(context, label);
            plain.Add(context, 1, label);
        }

        Assert.All(plain.Weights.Index(), weight => Assert.Equal(weight.Item, fast.Weight(weight.Index), 1e-9));
    });

    [Fact]
    public void A_million_nearly_collinear_updates_stay_within_a_millionth_of_a_direct_solve()
    {
        // Contexts repeat, so that the direct solve adds few terms and is the more exact of the two.
        const int dimension = 63, distinct = 1000, passes = 1000;
        var random = new RandomStream(1);
        double[] line = random.Uniforms(dimension, 0.125), labelSums = new double[distinct];
        // The coordinates stray from the line by everything from 10⁻³ down to rounding error.
        double[][] contexts = [.. labelSums.Select(_ => line.Select((value, axis) => value + 1e-3 * Math.Pow(0.6, axis) * random.NextGaussian()).ToArray())];
        var (fast, plain) = (new RidgeRegression(dimension), new DirectRidge(dimension, 1));
        for (int update = 0; update < distinct * passes; update++)
        {
            double label = random.NextBernoulli(0.4);
            fast.Update(contexts[update % distinct], label);
            labelSums[update % distinct] += label;
        }

        for (int index = 0; index < distinct; index++)
            plain.Add(contexts[index], passes, labelSums[index]);
        double worst = plain.Weights.Select((weight, index) => Math.Abs(weight - fast.Weight(index))).Max();
        Assert.InRange(worst, 0, 1e-6);
        Assert.Equal(plain.LogDeterminant, fast.LogDeterminant, 1e-6);
        foreach (double[] query in new[] { line, contexts[0], random.Uniforms(dimension, 0.125) })
        {
            Assert.Equal(plain.Predict(query).Estimate, fast.Predict(query).Estimate, 1e-6);
            Assert.Equal(plain.Predict(query).Width, fast.Predict(query).Width, 1e-6);
        }
    }

    [Fact]
    public void The_radius_follows_the_delta_that_is_asked_for()
    {
        var model = new RidgeRegression(2, 4);
        model.Update([2, 0], 1);
        // det(V/λ) = 2.
        foreach (double delta in new[] { 0.1, 0.1, 0.001, 1 })
            Assert.Equal(0.5 * Math.Sqrt(Math.Log(2 / (delta * delta))) + 2 * 3, model.ConfidenceRadius(0.5, 3, delta), 1e-12);
    }

    [Fact]
    public void A_context_of_another_length_is_rejected()
    {
        var model = new RidgeRegression(3);
        model.Predict([1, 2, 3]);
        Assert.Throws<ArgumentException>(() => model.Predict([1, 2]));
        Assert.Throws<ArgumentException>(() => model.Update([1, 2, 3, 4], 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => model.Weight(-1));
    }
}

/// <summary>Ridge regression by the normal equations.</summary>
internal sealed class DirectRidge(int dimension, double lambda)
{
    private DenseMatrix gram = DenseMatrix.CreateDiagonal(dimension, dimension, lambda);
    private DenseVector moments = new(dimension);

    public double[] Weights => [.. gram.Cholesky().Solve(moments)];

    public double LogDeterminant => gram.Cholesky().DeterminantLn - dimension * Math.Log(lambda);

    public void Add(double[] context, double times, double labelSum)
    {
        var x = new DenseVector(context);
        gram += times * (DenseMatrix)x.OuterProduct(x);
        moments += labelSum * x;
    }

    public (double Estimate, double Width) Predict(double[] context)
    {
        var solved = gram.Cholesky().Solve(new DenseVector(context));
        return (solved * moments, Math.Sqrt(solved * new DenseVector(context)));
    }
}
