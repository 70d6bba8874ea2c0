namespace FairBandits.Simulation;

/// <summary>
/// The reward model of the doubly robust estimate: for each action a ridge regression, with an intercept, of the
/// earlier rewards less ½.
/// </summary>
internal sealed class RewardForecast(int actions, int dimension)
{
    private readonly double[] counts = new double[actions], sums = new double[actions];
    private readonly double[] padded = [.. new double[dimension], 1];
    private readonly RidgeRegression[] models =
        [.. Enumerable.Range(0, dimension == 0 ? 0 : actions).Select(_ => new RidgeRegression(dimension + 1))];
    // Each action's weights, or without contexts its one prediction.
    private readonly double[] weights = new double[actions * (dimension + 1)];

    public double Predict(int action, Contexts contexts)
    {
        var own = weights.AsSpan(action * (dimension + 1), dimension + 1);
        if (dimension == 0)
            return 0.5 + own[0];
        return Math.Clamp(0.5 + own[^1] + VectorMath.Dot(own[..^1], contexts[action]), 0, 1);
    }

    public void Learn(int action, Contexts contexts, double reward)
    {
        if (dimension == 0)
        {
            weights[action] = (sums[action] += reward - 0.5) / (++counts[action] + 1);
            return;
        }

        contexts[action].CopyTo(padded);
        models[action].Update(padded, reward - 0.5);
        for (int index = 0; index <= dimension; index++)
            weights[action * (dimension + 1) + index] = models[action].Weight(index);
    }
}
