namespace FairBandits.Environments;

/// <summary>Arms whose means are written once and never change.</summary>
internal abstract class FixedArms(double[] fixedMeans) : ILeapingEnvironment
{
    private bool shown;

    public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
    {
        if (shown)
            return false;
        fixedMeans.CopyTo(means);
        return shown = true;
    }

    public abstract double Reward(int arm, double mean, RandomStream random);
}

internal sealed class BernoulliArms(double[] means) : FixedArms(means)
{
    public override double Reward(int arm, double mean, RandomStream random) => random.NextBernoulli(mean);
}

internal sealed class ConstantArms(double[] means) : FixedArms(means)
{
    public override double Reward(int arm, double mean, RandomStream random) => mean;
}

internal sealed class GaussianArms(double[] means, double sigma) : FixedArms(means)
{
    public override double Reward(int arm, double mean, RandomStream random) => mean + sigma * random.NextGaussian();
}

internal sealed class BetaArms(double[] means, double concentration) : FixedArms(means)
{
    public override double Reward(int arm, double mean, RandomStream random) =>
        mean is 0 or 1 ? mean : random.NextBeta(mean * concentration, (1 - mean) * concentration);
}
