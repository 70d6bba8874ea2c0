using MathNet.Numerics.LinearAlgebra;

namespace FairBandits.Tests.Plugins.Fair;

/// <summary>
/// The rule of docs/proofs/pairwise-linear.md in a matrix library, with every set of arms tried in every round.
/// </summary>
internal sealed class LiteralLinearRule
{
    private readonly Problem problem;
    private readonly double delta, tolerance;
    private readonly List<long> ends = [0];
    private readonly List<(int Arm, Vector<double> Context, double Reward)> history = [];
    private Func<Vector<double>, (double Estimate, double Variance, double Remainder)>[] models;
    private int finished;

    public LiteralLinearRule(Problem problem, double delta, double tolerance)
    {
        this.problem = problem;
        this.delta = delta;
        this.tolerance = tolerance;
        while (ends[^1] < problem.Horizon)
            ends.Add(ends[^1] + Math.Max(4 * problem.Arms * problem.Dimension, (long)(0.15 * ends[^1])));
    }

    public int[] Decide(Contexts contexts)
    {
        int[] arms = [.. Enumerable.Range(0, problem.Arms)];
        if (finished == 0)
            return arms;

        var forecasts = arms.Select(arm => models[arm](Vector<double>.Build.Dense(contexts[arm].ToArray()))).ToArray();
        int best = arms.MaxBy(arm => forecasts[arm].Estimate), k = problem.Arms;
        double pairs = tolerance > 0 ? k * (k - 1) / 2 : k - 1 + k / 2;
        double alpha = 0.98 * delta / pairs / (2 * Math.Sqrt(problem.Horizon * ends[finished + 1]));
        double p = 2.0 * problem.Dimension / ends[finished] / Math.Max(1, -Math.Log(alpha));
        return Enumerable.Range(1, (1 << k) - 1)
            .Select(mask => arms.Where(arm => (mask >> arm & 1) == 1).ToArray())
            .Where(set => set.Contains(best) && set.All(i => arms.Except(set).All(j => Beats(i, j))))
            .MinBy(set => set.Length);

        bool Beats(int i, int j)
        {
            double total = forecasts[i].Variance + forecasts[j].Variance + p;
            double boundary =
                problem.Rewards.Scale * Math.Sqrt(2 * total * Math.Log(Math.Sqrt(total / p) / (2 * alpha) + 0.5));
            return forecasts[i].Estimate - forecasts[j].Estimate + tolerance
                > boundary + forecasts[i].Remainder + forecasts[j].Remainder + 1e-9;
        }
    }

    public void Learn(Contexts contexts, int arm, double reward)
    {
        history.Add((arm, Vector<double>.Build.Dense(contexts[arm].ToArray()), reward));
        if (history.Count != ends[finished + 1] || history.Count == problem.Horizon)
            return;
        finished++;
        models = [.. Enumerable.Range(0, problem.Arms).Select(Fit)];
    }

    private Func<Vector<double>, (double, double, double)> Fit(int arm)
    {
        var identity = Matrix<double>.Build.DenseIdentity(problem.Dimension);
        double now = ends[finished], lambda = 1 + 1e-8 * ends[^1], length = 0;
        Matrix<double> rest = identity, recent = 0 * identity, all = lambda * identity;
        var allSums = Vector<double>.Build.Dense(problem.Dimension);
        List<(Matrix<double> Weight, Matrix<double> Gram, Vector<double> Sum)> epochs = [];
        for (int epoch = 1; epoch <= finished; epoch++)
        {
            var pulls = history[(int)ends[epoch - 1]..(int)ends[epoch]].FindAll(pull => pull.Arm == arm);
            var gram = pulls.Aggregate(0 * identity, (sum, pull) => sum + pull.Context.OuterProduct(pull.Context));
            var sums = pulls.Aggregate(0 * allSums, (sum, pull) => sum + pull.Reward * pull.Context);
            recent = gram + recent / 2;
            length = ends[epoch] - ends[epoch - 1] + length / 2;
            var weight =
                (gram + (now - ends[epoch]) / length * recent + (0.1 + 1e-8 * now) * identity).Inverse() * rest;
            epochs.Add((weight, gram + 1e-8 * ends[epoch] * identity, sums));
            rest -= gram * weight;
            all += gram;
            allSums += sums;
        }

        var inverse = all.Inverse();
        double logs = Math.Log((all / lambda).Determinant()) + 2 * Math.Log(problem.Arms / (0.02 * delta));
        double weightNorm = ((LinearClass)problem.Class).WeightNorm;
        double beta = Math.Sqrt(Math.Pow(problem.Rewards.Scale, 2) * logs + lambda * Math.Pow(weightNorm, 2));
        var weights = epochs.Aggregate(inverse * allSums * rest, (sum, epoch) => sum + epoch.Sum * epoch.Weight);
        var noise = epochs.Aggregate(
            0 * identity, (sum, epoch) => sum + epoch.Weight.Transpose() * epoch.Gram * epoch.Weight);
        return x => (x * weights, x * noise * x, beta * Math.Sqrt(Math.Max(0, rest * x * inverse * (rest * x))));
    }
}
