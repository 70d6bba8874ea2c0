namespace FairBandits.Sdk.Testing;

/// <summary>Holds every round to what the environment's world declares, beyond what any run checks.</summary>
internal sealed class EnvironmentTrial(Cell cell, int replicate) : TickTrial(cell, replicate, cell.Environment)
{
    private const double Rounding = 1e-9;

    private readonly World world = cell.World;
    private readonly double[] lastValues = new double[cell.Problem.Arms * cell.Problem.Dimension];
    private readonly double[] lastMeans = new double[cell.Problem.Arms];

    /// <summary>Sees each pull's arm, mean and reward.</summary>
    public Action<int, double, double>? OnPull { get; init; }

    public override void Observe(Tick tick)
    {
        for (int arm = 0; arm < world.Arms; arm++)
        {
            var lastContext = lastValues.AsSpan(arm * world.Class.Dimension, world.Class.Dimension);
            bool meanMoved = tick.Means[arm] != lastMeans[arm];
            Require(
                tick.HasMoved || (!meanMoved && tick.Contexts[arm].SequenceEqual(lastContext)),
                "Observe changed a context or mean but returned false, so the audit would miss it.");
            Require(
                tick.Round == 1 || !meanMoved || world.Class is not ConstantClass || world.Drifts,
                "its means changed, though its class is ConstantClass.");
            lastMeans[arm] = tick.Means[arm];
            tick.Contexts[arm].CopyTo(lastContext);
            Record(tick.Contexts.IsPresent(arm) ? 1 : 0);
            for (int index = 0; index < world.ArmValues.Count; index++)
                Record(Watchers.Reading(((IEnvironment)State).ArmValue(index, arm)));
            Inspect(tick.Means[arm], tick.Contexts[arm]);
        }

        for (int place = 0; place < tick.Pulled.Length; place++)
        {
            int arm = tick.Pulled[place];
            double reward = tick.Rewards[place];
            Record(reward);
            if (world.Rewards.IsBinary && reward is not (0 or 1))
            {
                throw new NonsenseException(
                    $"arm {arm + 1} gave the reward {reward}, which its reward model rules out.");
            }

            OnPull?.Invoke(arm, tick.Means[arm], reward);
        }
    }

    private static void Require(bool condition, string otherwise)
    {
        if (!condition)
            throw new NonsenseException(otherwise);
    }

    private void Inspect(double mean, ReadOnlySpan<double> context)
    {
        Record(mean);
        double squaredNorm = 0;
        foreach (double value in context)
        {
            Record(value);
            squaredNorm += value * value;
            Require(value is 0 or 1 || world.Class is not ConjunctionClass, "a context is not Boolean, though its class is ConjunctionClass.");
        }

        if (world.Class is not LinearClass linear)
            return;
        Require(squaredNorm <= 1 + Rounding, "a context is longer than 1, which LinearClass rules out. Scale the contexts down.");
        Require(Math.Abs(mean) <= linear.WeightNorm * Math.Sqrt(squaredNorm) + Rounding, "a mean is larger than the WeightNorm of its LinearClass allows.");
    }
}
