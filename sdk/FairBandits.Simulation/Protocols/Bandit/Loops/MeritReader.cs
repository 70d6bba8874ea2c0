namespace FairBandits.Simulation;

/// <summary>Asks an environment for the arms' merits whenever it has changed something.</summary>
internal sealed class MeritReader(World world, RandomStream instance, double[] values)
    : EnvironmentWrapper(world, instance)
{
    public override bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
    {
        if (!base.Observe(contexts, means, random) && !double.IsNaN(values[0]))
            return false;
        Merit(values);
        if (Array.FindIndex(values, merit => !double.IsFinite(merit)) is var arm and >= 0)
            throw new NonsenseException($"it gave arm {arm + 1} the merit {values[arm]}, which is not a finite number.");
        return true;
    }
}
