using FairBandits.Fair;
using MathNet.Numerics.Integration;

namespace FairBandits.Tests.Plugins.Fair;

/// <summary>Checks the steps of the proof in docs/proofs/pairwise-fair.md by brute force.</summary>
public class PairwiseProofTests
{
    [Fact]
    public void A_bet_on_the_worse_arm_never_gains_on_average_whatever_the_skew() => Seeded.Cases(50_000, random =>
    {
        double centre = NearTheEnds(random), stake = Math.Exp(10 * random.NextDouble() - 6);
        double better = NearTheEnds(random), worse = better * Math.Min(1, 2 * random.NextDouble());
        Assert.InRange((Gain(worse, 1) + Gain(better, -1)) / 2, 0, 1 + 1e-15);

        // Every distribution with a given mean is a mixture of two-point ones with that mean.
        double Gain(double mean, int sign)
        {
            double low = mean * NearTheEnds(random), high = mean + (1 - mean) * NearTheEnds(random);
            double chance = high > low ? (mean - low) / (high - low) : 1;
            return chance * Factor(high, sign) + (1 - chance) * Factor(low, sign);
        }

        double Factor(double reward, int sign) =>
            Math.Exp(stake * sign * (reward - centre) - stake * stake * (reward * (1 - centre) * (1 - centre) + (1 - reward) * centre * centre) / 2);
    });

    [Fact]
    public void With_its_credit_a_bet_on_an_arm_that_is_worse_by_the_tolerance_never_gains() => Seeded.Cases(50_000, random =>
    {
        double centre = NearTheEnds(random), stake = Math.Exp(10 * random.NextDouble() - 6);
        double better = NearTheEnds(random), worse = better * NearTheEnds(random), credit = (better - worse) / 2;
        Assert.InRange((Gain(worse, 1) + Gain(better, -1)) / 2, 0, 1 + 1e-15);

        double Gain(double mean, int sign) => mean * Factor(sign * (1 - centre)) + (1 - mean) * Factor(-sign * centre);

        double Factor(double step) => Math.Exp(stake * (step + credit) - stake * stake * (step * step + credit) / 2);
    });

    [Fact]
    public void At_a_centred_cut_the_mixture_of_bets_has_passed_one_over_alpha() => AtEachCut(PairTest.Centred, (rule, winner, rho) =>
    {
        var (upper, lower) = (rule[winner], rule[1 - winner]);
        return 2 * MixtureOfBets(upper.Score - lower.Score, upper.Variance + lower.Variance, rho / 2, fromZero: true);
    });

    [Fact]
    public void At_a_cut_by_means_the_product_has_passed_one_over_alpha_for_all_means_in_the_wrong_order() => AtEachCut(PairTest.Means, (rule, winner, rho) =>
    {
        double[] grid = [.. Enumerable.Range(0, 41).Select(step => step / 40.0)];
        double[] upper = [.. grid.Select(mean => Mixture(winner, mean))], lower = [.. grid.Select(mean => Mixture(1 - winner, mean))];
        return upper.Select((mixture, at) => mixture * lower[at..].Min()).Min();

        double Mixture(int arm, double mean) => MixtureOfBets((rule[arm].Sum - rule[arm].Pulls * mean) / 0.5, rule[arm].Pulls, rho, fromZero: false);
    });

    [Theory]
    [InlineData(0.05)]
    [InlineData(0.99)]
    public void The_centred_tests_share_of_delta_covers_every_pattern_of_ties(double delta)
    {
        for (int arms = 2; arms <= 14; arms++)
        {
            var assessment = new Assessment();
            new PairwiseFairOptions { Delta = delta }.Assess(new Problem(arms, 1000, new ConstantClass(), RewardModel.Bernoulli), assessment);
            double alpha = assessment.Derived["alpha"];

            double worst = Enumerable.Range(0, 1 << (arms - 1)).Max(gaps =>
            {
                List<int> tiers = [1];
                for (int place = 0; place < arms - 1; place++)
                {
                    if ((gaps >> place & 1) == 1)
                        tiers.Add(0);
                    tiers[^1]++;
                }

                return tiers.Where(size => size > 1).Sum() * alpha + tiers.Zip(tiers.Skip(1), (upper, lower) => upper > 1 && lower > 1 ? alpha * alpha : alpha).Sum();
            });
            // Within δ, and with less than one share unused.
            Assert.InRange(worst, delta - alpha, delta);
        }
    }

    private static double NearTheEnds(RandomStream random) => random.NextInt(4) switch
    {
        0 => random.NextInt(2),
        1 => Math.Pow(random.NextDouble(), 6),
        2 => 1 - Math.Pow(random.NextDouble(), 6),
        _ => random.NextDouble(),
    };

    /// <summary>Plays two arms until one is cut, and compares the evidence then with the α that the component reports.</summary>
    private static void AtEachCut(PairTest test, Func<LiteralPairwiseRule, int, double, double> evidence)
    {
        double least = double.PositiveInfinity;
        Seeded.Cases(200, random =>
        {
            double delta = new[] { 0.001, 0.05, 0.3, 0.99 }[random.NextInt(4)], rho = new[] { 0.1, 10, 100 }[random.NextInt(3)];
            var (rule, assessment) = (new LiteralPairwiseRule(test, 2, delta, rho, 0.5), new Assessment());
            new PairwiseFairOptions { Delta = delta, Test = test, Rho = rho }.Assess(new Problem(2, 1, new ConstantClass(), RewardModel.Bounded), assessment);
            double worse = 0.01 + 0.88 * random.NextDouble();
            while (rule.Cuts == 0)
            {
                int arm = random.NextInt(2);
                rule.Learn(arm, random.NextBeta(worse + 0.1 * arm, 1 - worse - 0.1 * arm));
            }

            least = Math.Min(least, evidence(rule, rule.Active[0], rho) * assessment.Derived["alpha"]);
        });
        // Enough at every cut, and not twice as much as needed at all of them.
        Assert.InRange(least, 1, 2);
    }

    /// <summary>The integral of exp(λ·lead − λ²·variance/2) against the normal density of this precision.</summary>
    private static double MixtureOfBets(double lead, double variance, double precision, bool fromZero)
    {
        double peak = lead / (variance + precision), reach = 10 / Math.Sqrt(variance + precision);
        return SimpsonRule.IntegrateComposite(
            stake => Math.Exp(stake * lead - stake * stake * variance / 2) * Math.Sqrt(precision / Math.Tau) * Math.Exp(-precision * stake * stake / 2),
            fromZero ? 0 : peak - reach, peak + reach, 400);
    }
}
