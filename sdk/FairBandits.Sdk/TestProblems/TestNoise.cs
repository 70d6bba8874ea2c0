namespace FairBandits.Sdk;

/// <summary>Draws the rewards of a test problem, each with its mean and within the scale that is declared.</summary>
internal sealed class TestNoise(TestProblem problem)
{
    private readonly TestRewards distribution = problem.Distribution;
    private readonly double spread = problem.Spread;

    public static RewardModel ModelOf(TestProblem problem) => problem.Distribution switch
    {
        TestRewards.Constant => RewardModel.Noiseless,
        TestRewards.Gaussian => RewardModel.SubGaussian(problem.Spread),
        TestRewards.Bernoulli when !problem.HasUnevenNoise => RewardModel.Bernoulli,
        _ => RewardModel.Bounded,
    };

    public double Usual(double mean, RandomStream random) => distribution switch
    {
        TestRewards.Bernoulli => random.NextBernoulli(mean),
        TestRewards.Gaussian => mean + spread * random.NextGaussian(),
        TestRewards.Beta when mean is > 0 and < 1 => random.NextBeta(mean * spread, (1 - mean) * spread),
        _ => mean,
    };

    /// <summary>With the loudness and skew of one arm at one listed context.</summary>
    public double Uneven(int arm, int place, double mean, RandomStream random)
    {
        double skew = problem.Skew.Around(arm).Around(place);
        double noise = skew == 0 ? Usual(mean, random) - mean : Width(mean, skew) * (random.NextBernoulli(skew) - skew);
        double reward = mean + problem.Loudness.Around(arm).Around(place) * noise;
        return distribution == TestRewards.Gaussian ? reward : Math.Clamp(reward, 0, 1);
    }

    /// <summary>
    /// The furthest apart that two values can lie, of which the higher has this chance. For unbounded rewards that is
    /// by the inequality of Kearns and Saul, which gives a coin's exact sub-Gaussian scale.
    /// </summary>
    private double Width(double mean, double chance) => distribution switch
    {
        TestRewards.Constant => 0,
        TestRewards.Gaussian when Math.Abs(chance - 0.5) < 1e-3 => 2 * spread,
        TestRewards.Gaussian => spread * Math.Sqrt(2 * Math.Log((1 - chance) / chance) / (1 - 2 * chance)),
        _ => Math.Min(mean / chance, (1 - mean) / (1 - chance)),
    };
}
