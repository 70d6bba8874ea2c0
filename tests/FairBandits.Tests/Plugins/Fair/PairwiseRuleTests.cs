using FairBandits.Fair;
using FairBandits.Sdk.Testing;

namespace FairBandits.Tests.Plugins.Fair;

/// <summary>Holds the code to the rule in the manual.</summary>
public class PairwiseRuleTests
{
    [Theory]
    [InlineData(PairTest.Centred, 0)]
    [InlineData(PairTest.Means, 0)]
    [InlineData(PairTest.MeansAllPairs, 0)]
    [InlineData(PairTest.Centred, 0.1)]
    [InlineData(PairTest.Means, 0.1)]
    public void Every_decision_is_that_of_the_rule_taken_literally(PairTest test, double tolerance)
    {
        int cuts = 0, blockedByDistantPair = 0;
        Seeded.Cases(300, random =>
        {
            int arms = 2 + random.NextInt(random.NextInt(4) == 0 ? 30 : 7), kind = random.NextInt(test == PairTest.Centred ? 2 : 3);
            // A tolerance can part equal scores, and the rule leaves open which of them stays.
            kind = tolerance > 0 ? Math.Max(1, kind) : kind;
            double delta = new[] { 0.01, 0.05, 0.5, 0.99 }[random.NextInt(4)], rho = new[] { 0.01, 1, 10, 100 }[random.NextInt(4)];
            double[] means = [.. Enumerable.Range(0, arms).Select(_ => (1 + random.NextInt(7)) / 8.0)];
            var rewards = new[] { RewardModel.Bernoulli, RewardModel.Bounded, RewardModel.SubGaussian(0.03) }[kind];
            var fast = new PairwiseFairOptions { Delta = delta, Test = test, Rho = rho, Tolerance = tolerance }
                .Create(new Problem(arms, 1, new ConstantClass(), rewards), random);
            var literal = new LiteralPairwiseRule(test, arms, delta, rho, rewards.Scale, tolerance);
            var contexts = new Contexts([], arms);
            var distribution = new Distribution(arms);

            for (int round = 1; round <= 3000; round++)
            {
                fast.Decide(contexts, distribution);
                Assert.True(distribution.Support.SequenceEqual(literal.Active));
                if (literal.Active.Length == 1)
                    break;
                int arm = distribution.Sample(random);
                double reward = kind switch
                {
                    0 => random.NextBernoulli(means[arm]),
                    1 => random.NextBeta(means[arm], 1 - means[arm]),
                    _ => means[arm] + rewards.Scale * random.NextGaussian(),
                };
                fast.Learn(contexts, arm, reward);
                literal.Learn(arm, reward);
            }

            (cuts, blockedByDistantPair) = (cuts + literal.Cuts, blockedByDistantPair + literal.BlockedByDistantPair);
        });
        Assert.True(cuts > 200 && blockedByDistantPair > 10, $"{cuts} cuts and {blockedByDistantPair} blocked ones test too little.");
    }

    [Theory]
    [InlineData(PairTest.Centred)]
    [InlineData(PairTest.Means)]
    public void With_a_tolerance_it_keeps_its_claim_and_its_leaps_agree_with_single_rounds(PairTest test)
    {
        var results = Conformance.Check(new PairwiseFairOptions { Test = test, Tolerance = 0.05 });
        Assert.DoesNotContain(results, result => result.Outcome == CheckOutcome.Failed);
        Assert.Contains(results, result => result.Outcome == CheckOutcome.Passed && result.Name.Contains("leaps"));
    }
}
