namespace FairBandits.Fair.Linear;

/// <summary>
/// Weighs an arm's epochs so that each weight Uₑ depends on no reward of epoch e or later. What the weights leave
/// unexplained, R = I − ΣGₑUₑ, falls to the ridge estimate. The names follow docs/proofs/pairwise-linear.md.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="ends">The ends of the epochs.</param>
/// <param name="delta">The chance that one arm's remainders ever exceed their bound.</param>
internal sealed class Debiaser(Problem problem, long[] ends, double delta)
{
    public const int Matrices = 7;

    // The share of the recent past that is remembered from one epoch to the next.
    private const double Memory = 0.5;
    private const double Kappa = 0.1;

    private readonly int dimension = problem.Dimension;
    private readonly Square rest = new(problem.Dimension);
    private readonly Square recent = new(problem.Dimension);
    private readonly Square system = new(problem.Dimension);
    private readonly Square weight = new(problem.Dimension);
    private readonly Square explained = new(problem.Dimension);
    private readonly Square noise = new(problem.Dimension);
    private readonly Square total = new(problem.Dimension);
    private readonly double[] weightedSum = Square.NewRow(problem.Dimension);
    private readonly double[] totalSum = new double[problem.Dimension];
    private readonly double lambda = 1 + Rounding.RidgePerReward * ends[^1];

    /// <summary>Sets the forecaster from the first <paramref name="epochs"/> epochs.</summary>
    public void Fit(Evidence evidence, int epochs, Forecaster forecaster)
    {
        rest.SetDiagonal(1);
        recent.SetDiagonal(0);
        noise.SetDiagonal(0);
        total.SetDiagonal(lambda);
        Array.Clear(weightedSum);
        Array.Clear(totalSum);

        long now = ends[epochs - 1];
        double recentLength = 0;
        for (int epoch = 0; epoch < epochs; epoch++)
        {
            var gram = evidence.Grams[epoch];
            recent.SetSum(gram, Memory, recent);
            recentLength = Memory * recentLength + ends[epoch] - (epoch == 0 ? 0 : ends[epoch - 1]);
            if (!evidence.HasPulls[epoch])
                continue;

            // The epochs still to come are expected to look like the recent ones.
            system.SetSum(gram, (now - ends[epoch]) / recentLength, recent);
            system.AddToDiagonal(Kappa + Rounding.RidgePerReward * now);
            Weigh(gram, evidence.Sums[epoch], Rounding.RidgePerReward * ends[epoch]);
        }

        FitRemainder(forecaster, now);
        // Rounding in Uᵀ(GU) parts its two halves where contexts are collinear, and a root reads only one of them.
        noise.Symmetrise();
        SetRoot(forecaster.NoiseRoot, noise, 1);
    }

    /// <summary>Sets a lower triangular root of scale² times the form, which is overwritten.</summary>
    private static void SetRoot(Square root, Square form, double scale)
    {
        // The form may be singular. Adding to it only widens the test.
        form.AddToDiagonal(1e-12 * (form.Trace + 1e-12));
        form.Factorise();
        root.SetTranspose(form, scale);
    }

    private void Weigh(Square gram, double[] sum, double rounding)
    {
        system.Factorise();
        weight.CopyFrom(rest);
        weight.SolveLower(system);
        weight.SolveUpper(system);

        explained.SetDiagonal(0);
        explained.AddTransposedProduct(gram, weight);
        rest.SetSum(rest, -1, explained);
        // Where contexts are collinear, as one-hot codes are, Gₑ can round to below 0 and Uₑ is large.
        explained.SetSum(explained, rounding, weight);
        noise.AddTransposedProduct(weight, explained);
        weight.AddRowsTo(weightedSum, sum);

        total.SetSum(total, 1, gram);
        for (int index = 0; index < dimension; index++)
            totalSum[index] += sum[index];
    }

    // With V = LLᵀ and C = L⁻¹R: (Rx)·θ̂ = (Cx)·(L⁻¹b), and the norm of Rx in V⁻¹ is the length of Cx.
    private void FitRemainder(Forecaster forecaster, long now)
    {
        total.Factorise();
        rest.SolveLower(total);
        double logDeterminant = -dimension * Math.Log(lambda);
        for (int index = 0; index < dimension; index++)
        {
            for (int earlier = 0; earlier < index; earlier++)
                totalSum[index] -= total[earlier, index] * totalSum[earlier];
            totalSum[index] /= total[index, index];
            logDeterminant += 2 * Math.Log(total[index, index]);
        }

        rest.AddRowsTo(weightedSum, totalSum);
        weightedSum.AsSpan(0, dimension).CopyTo(forecaster.Weights);

        double sigma = problem.Rewards.Scale, weightNorm = problem.WeightNorm();
        double beta = Math.Sqrt(
            sigma * sigma * (logDeterminant - 2 * Math.Log(delta)) + lambda * weightNorm * weightNorm);
        beta += now * Rounding.ErrorPerReward(problem, now) / Math.Sqrt(lambda);
        system.SetDiagonal(0);
        system.AddTransposedProduct(rest, rest);
        SetRoot(forecaster.RemainderRoot, system, beta);
    }
}
