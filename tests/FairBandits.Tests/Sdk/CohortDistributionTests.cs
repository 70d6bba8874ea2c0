namespace FairBandits.Tests.Sdk;

public class CohortDistributionTests
{
    [Fact]
    public void A_cohort_is_drawn_with_exactly_the_stated_chances() => Seeded.Cases(40, random =>
    {
        const int draws = 4000;
        var (attendance, distribution) = RandomRound(random);
        double[] scores = RandomNumbers(attendance.Arms, random), chances = new double[attendance.Arms];
        var contexts = new Contexts([], attendance.Arms) { Attendance = attendance };
        FairBandits.Notions.ProportionalChances.Fill(chances, scores, 0.7, contexts);
        if (random.NextInt(2) == 0)
            distribution.SetProbabilities(chances);
        else
            distribution.SetBest(scores);

        int[] cohort = new int[attendance.Places], counts = new int[attendance.Arms];
        for (int draw = 0; draw < draws; draw++)
        {
            distribution.Sample(random, cohort);
            Assert.Distinct(cohort);
            Array.ForEach(cohort, arm => counts[arm]++);
        }

        foreach (var (arm, count) in counts.Index())
        {
            double standardError = Math.Sqrt(distribution[arm] * (1 - distribution[arm]) / draws);
            Statistically.Agrees(distribution[arm], 0, new Estimate((double)count / draws, standardError, draws));
        }
    });

    [Fact]
    public void Whole_chains_fill_the_places_and_the_next_shares_the_rest() => Seeded.Cases(300, random =>
    {
        var (attendance, distribution) = RandomRound(random, mostArms: 60);
        for (int round = 0; round < 6; round++)
        {
            double[] lower =
                [.. Enumerable.Range(0, attendance.Arms).Select(_ => (double)random.NextInt(2 * attendance.Arms))];
            double[] upper = [.. lower.Select(end => end + random.NextInt(3))];
            distribution.SetChain(lower, upper);

            double[] expected = new double[attendance.Arms];
            List<int> waiting = [.. attendance.Present];
            for (double open = attendance.Places; open > 0;)
            {
                List<int> chain = [waiting.MaxBy(arm => upper[arm])];
                for (int size = 0; size < chain.Count;)
                {
                    size = chain.Count;
                    chain = waiting.FindAll(arm =>
                        chain.Exists(member => upper[arm] >= lower[member] && upper[member] >= lower[arm]));
                }

                chain.ForEach(arm => expected[arm] = Math.Min(1, open / chain.Count));
                open -= waiting.RemoveAll(chain.Contains);
            }

            Assert.Equal(expected, expected.Select((_, arm) => distribution[arm]));
        }
    });

    [Theory]
    [InlineData(new[] { 0.5, 0.5, 0, 0 }, "sum to 1, not to 2")]
    [InlineData(new[] { 0.5, 0.5, 0.5, 0.5 }, "Arm 4 is absent")]
    [InlineData(new[] { 1.5, 0.25, 0.25, 0 }, "none can be above 1")]
    public void Impossible_chances_are_rejected(double[] chances, string reason)
    {
        var attendance = new Attendance(4, 2);
        attendance.Take([true, true, true, false]);
        Assert.Contains(
            reason,
            Assert.Throws<ArgumentException>(() => new Distribution(attendance).SetProbabilities(chances)).Message);
        Assert.Contains(
            "2 places to fill",
            Assert.Throws<ArgumentException>(() => new Distribution(attendance).SetArm(0)).Message);
    }

    private static double[] RandomNumbers(int count, RandomStream random) =>
        [.. Enumerable.Range(0, count).Select(_ => (double)random.NextInt(5))];

    private static (Attendance, Distribution) RandomRound(RandomStream random, int mostArms = 9)
    {
        int arms = 2 + random.NextInt(mostArms - 1);
        var attendance = new Attendance(arms, 1 + random.NextInt(arms));
        attendance.Take([.. Enumerable.Range(0, arms).Select(arm => arm == 0 || random.NextInt(4) > 0)]);
        return (attendance, new Distribution(attendance));
    }
}
