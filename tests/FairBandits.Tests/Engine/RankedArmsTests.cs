namespace FairBandits.Tests.Engine;

public class RankedArmsTests
{
    [Fact]
    public void Uniform_play_passes_over_the_arms_that_every_pair_says() => Seeded.Cases(40, random =>
    {
        int[] arms = [.. Enumerable.Range(0, 1 + random.NextInt(random.NextInt(4) == 0 ? 140 : 9))];
        double[] means = new double[arms.Length];
        var distribution = new Distribution(arms.Length);
        var audit = new ExactAudit(means, distribution);
        long[] passedOverRounds = new long[arms.Length];
        long tieRounds = 0;
        for (int round = 1; round <= 400; round++)
        {
            // Means stand long enough to be ranked, and then move.
            bool moves = round == 1 || random.NextInt(80) == 0;
            for (int arm = 0; moves && arm < arms.Length; arm++)
                means[arm] = random.NextInt(6);
            int[] played = [.. Enumerable.Range(0, 1 + random.NextInt(3)).Select(_ => random.NextInt(arms.Length)).Distinct()];
            distribution.SetUniform(played);
            audit.Judge(round, moves);

            int[] wronged = [.. arms.Except(played).Where(arm => played.Any(other => means[other] <= means[arm]))];
            Assert.Equal(wronged, audit.Ledger.PassedOver.ToArray().Order());
            Array.ForEach(wronged, arm => passedOverRounds[arm]++);
            tieRounds += wronged.Any(arm => played.Any(other => means[other] == means[arm])) ? 1 : 0;
        }

        audit.Ledger.Settle(401);
        Assert.Equal(passedOverRounds, audit.Ledger.PassedOverRounds);
        Assert.Equal(tieRounds, audit.Ledger.UnequalTieRounds);
    });
}
