namespace FairBandits.Sdk.Testing;

/// <summary>Holds every round to what the environment's world declares, beyond what any run checks.</summary>
internal sealed class EnvironmentTrial(Cell cell, int replicate) : TickTrial(cell, replicate, cell.Environment)
{
    private readonly World world = cell.World;
    private readonly double[] lastValues = new double[cell.Problem.Arms * cell.Problem.Dimension];
    private readonly double[] lastMeans = new double[cell.Problem.Arms];

    public RewardLog Rewards { get; } = new(cell.World);

    public bool PromisesLeaps { get; private set; }

    /// <summary>The first round after round 1 in which a mean or context changed.</summary>
    public long? FirstMove { get; private set; }

    public override void Observe(Tick tick)
    {
        if (tick.Round == 1)
            PromisesLeaps = State is ILeapingEnvironment && world.Rewards.IsBinary && Run.Cell.Problem.IsPlain;
        for (int arm = 0; arm < world.Arms; arm++)
        {
            var lastContext = lastValues.AsSpan(arm * world.Class.Dimension, world.Class.Dimension);
            bool meanMoved = tick.Round > 1 && tick.Means[arm] != lastMeans[arm];
            bool moved = meanMoved || (tick.Round > 1 && !tick.Contexts[arm].SequenceEqual(lastContext));
            FirstMove ??= moved ? tick.Round : null;
            if (moved && !tick.HasMoved)
                throw new NonsenseException(
                    "Observe changed a context or mean but returned false, so the audit would miss it.");
            if (meanMoved && world is { Class: ConstantClass, Drifts: false })
                throw new NonsenseException("its means changed, though its class is ConstantClass.");
            lastMeans[arm] = tick.Means[arm];
            tick.Contexts[arm].CopyTo(lastContext);
            Record(tick.Contexts.IsPresent(arm) ? 1 : 0);
            for (int index = 0; index < world.ArmValues.Count; index++)
                Record(Watchers.Reading(((IEnvironment)State).ArmValue(index, arm)));
            for (int index = 0; index < world.Attributes.Count; index++)
                Record(tick.Attribute(index, arm));
            Record(tick.Merits[arm]);
            double stated = tick.MeanAt(arm, tick.Contexts[arm]) ?? tick.Means[arm];
            if (Math.Abs(stated - tick.Means[arm]) > LearnerOptions.RoundingAllowance)
                throw new NonsenseException($"MeanAt differs from the mean that Observe gave arm {arm + 1}.");
            Inspect(tick.Means[arm], tick.Contexts[arm]);
        }

        for (int place = 0; place < tick.Pulled.Length; place++)
        {
            int arm = tick.Pulled[place];
            double reward = tick.Rewards[place];
            Record(reward);
            if (world.Rewards.IsBinary && reward is not (0 or 1))
                throw new NonsenseException(
                    $"arm {arm + 1} gave the reward {reward}, which its reward model rules out.");
            Rewards.Add(arm, tick.Means[arm], reward);
        }
    }

    private void Inspect(double mean, ReadOnlySpan<double> context)
    {
        Record(mean);
        foreach (double value in context)
            Record(value);
        if (world.Class.WhyNot(context, mean) is { } objection)
            throw new NonsenseException(objection);
    }
}
