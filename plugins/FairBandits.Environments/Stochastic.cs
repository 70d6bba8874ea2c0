namespace FairBandits.Environments;

public enum RewardDistribution
{
    Bernoulli,
    Beta,
    Constant,
    Gaussian,
}

[Component("stochastic", "Arms with fixed means and no contexts.", Example = """{ "means": [0.9, 0.5, 0.1] }""")]
public sealed record StochasticOptions : EnvironmentOptions
{
    private const double DefaultSigma = 0.5;
    private const double DefaultConcentration = 4;
    // With this many representable numbers to a σ, rounding adds half a percent to the variance of a reward.
    private const double FewestStepsInSigma = 4;
    private const double FewestPlainlySummedRewards = 1e6;

    [Parameter("The mean reward of each arm: in [0,1] unless rewards are Gaussian.", Min = -1e9, Max = 1e9)]
    public required IReadOnlyList<double> Means { get; init; }

    [Parameter("How rewards scatter about the mean.")]
    public RewardDistribution Distribution { get; init; } = RewardDistribution.Bernoulli;

    [Parameter("The standard deviation of Gaussian rewards; 0.5 if not given.", Min = 1e-9, Max = 1e9)]
    public double? Sigma { get; init; }

    [Parameter("The sum of the two shapes of Beta rewards, where more means less noise; 4 if not given.", Min = 1e-6, Max = 1e9)]
    public double? Concentration { get; init; }

    public override World Prepare(Assessment assessment)
    {
        if (Sigma is not null && Distribution != RewardDistribution.Gaussian)
            throw new RefusalException("\"sigma\" is for Gaussian rewards. Add \"distribution\": \"gaussian\", or remove it.");
        if (Concentration is not null && Distribution != RewardDistribution.Beta)
            throw new RefusalException("\"concentration\" is for Beta rewards. Add \"distribution\": \"beta\", or remove it.");

        double[] means = [.. Means];
        int stray = Array.FindIndex(means, mean => mean is < 0 or > 1);
        if (stray >= 0 && Distribution != RewardDistribution.Gaussian)
            throw new RefusalException($"arm {stray + 1} has mean {means[stray]}. \"means\" must lie between 0 and 1, unless \"distribution\" is \"gaussian\".");

        double sigma = Sigma ?? DefaultSigma, concentration = Concentration ?? DefaultConcentration;
        if (Distribution == RewardDistribution.Gaussian && means.Length > 0)
            AssessScale(means.MaxBy(Math.Abs), sigma, assessment);
        return Distribution switch
        {
            RewardDistribution.Beta => Classic(RewardModel.Bounded, _ => new BetaArms(means, concentration)),
            RewardDistribution.Constant => Classic(RewardModel.Noiseless, _ => new ConstantArms(means)),
            RewardDistribution.Gaussian => Classic(RewardModel.SubGaussian(sigma), _ => new GaussianArms(means, sigma)),
            _ => Classic(RewardModel.Bernoulli, _ => new BernoulliArms(means)),
        };

        World Classic(RewardModel rewards, Func<RandomStream, IEnvironment> create) => new(means.Length, new ConstantClass(), rewards, create);
    }

    private static void AssessScale(double mean, double sigma, Assessment assessment)
    {
        const string advice = "Subtract a constant from all \"means\", or raise \"sigma\".";
        double step = Math.BitIncrement(Math.Abs(mean)) - Math.Abs(mean), steps = sigma / step;
        if (steps < FewestStepsInSigma)
        {
            throw new RefusalException(
                $"numbers near {mean} lie {step:G2} apart, too far to carry Gaussian noise of σ = {sigma}. {advice}");
        }

        if (steps < FewestPlainlySummedRewards)
        {
            assessment.Warn($"beside a mean of {mean}, a plain sum of about {steps:N0} rewards rounds off noise of "
                + $"σ = {sigma}. The stock fair algorithms and learners allow for that; others may not. {advice}");
        }
    }
}
