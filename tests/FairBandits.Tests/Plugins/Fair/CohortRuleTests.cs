using FairBandits.Fair;

namespace FairBandits.Tests.Plugins.Fair;

public class CohortRuleTests
{
    [Fact]
    public void Pairwise_fair_cuts_the_present_arms_exactly_where_all_above_beat_all_below() => Seeded.Cases(60, random =>
    {
        const double evidence = 0.5, rho = 2, sigma = 0.2;
        int count = 2 + random.NextInt(7);
        double tolerance = random.NextInt(2) * 0.02;
        var attendance = new Attendance(count, 1 + random.NextInt(count));
        var contexts = new Contexts([], count) { Attendance = attendance };
        var problem = new Problem(count, 60, new ConstantClass(), RewardModel.SubGaussian(sigma)) { MeanDelay = 1 };
        var algorithm = new PairwiseTiers(problem, evidence, rho, tolerance);
        List<double>[] rewards = [.. Enumerable.Range(0, count).Select(_ => new List<double>())];

        // Below 64 rewards, every new one renews the statistics.
        for (int round = 0; round < 60; round++)
        {
            attendance.Take([.. rewards.Select((_, arm) => arm == 0 || round % 3 > 0 || random.NextInt(3) > 0)]);
            var distribution = new Distribution(attendance);
            algorithm.Decide(contexts, distribution);

            int[] ranked =
                [.. attendance.Present.ToArray().OrderByDescending(arm => rewards[arm].DefaultIfEmpty().Average())];
            int[] cuts = [.. Enumerable.Range(0, ranked.Length + 1)
                .Where(cut => ranked[..cut].All(i => ranked[cut..].All(j => Beats(i, j))))];
            int above = cuts.Last(cut => cut < attendance.Places), end = cuts.First(cut => cut >= attendance.Places);
            var expected = ranked.Select((_, rank) =>
                rank < above ? 1 : rank < end ? (attendance.Places - above) / (double)(end - above) : 0);
            Assert.Equal(expected, ranked.Select(arm => distribution[arm]));

            foreach (int arm in Enumerable.Range(0, count).Where(arm => random.NextInt(1 + arm % 3 * 2) == 0))
            {
                rewards[arm].Add(arm / 4.0 + sigma * random.NextGaussian());
                algorithm.Learn(contexts, arm, rewards[arm][^1]);
            }

            algorithm.EndRound([]);
        }

        bool Beats(int i, int j)
        {
            double n = rewards[i].Count, m = rewards[j].Count;
            double spread = (n + rho) / (n * n) + (m + rho) / (m * m);
            double cost = 2 * evidence + Math.Log((1 + n / rho) * (1 + m / rho));
            return n * m > 0
                && rewards[i].Average() - rewards[j].Average() + tolerance > sigma * Math.Sqrt(spread * cost);
        }
    });

    [Fact]
    public void Fair_bandits_widens_the_papers_interval_when_rewards_outrun_the_rounds()
    {
        var problem = new Problem(4, 100, new ConstantClass(), RewardModel.Bernoulli) { Places = 2 };
        var algorithm = new FairBanditsAlgorithm(problem, 0.05);
        for (int round = 1; round <= 10; round++)
        {
            algorithm.Learn(null, 0, round % 2);
            if (round == 10)
                algorithm.Learn(null, 1, 1);
            algorithm.EndRound([]);
        }

        // For arm 1, n√k = 20 replaces t + 1 = 11.
        Assert.Equal(
            0.5 + Math.Sqrt(Math.Log(Math.Pow(20 * Math.PI, 2) / 0.15) / 20), algorithm.Interval(0, []).Upper, 1e-12);
        Assert.Equal(
            1 - Math.Sqrt(Math.Log(Math.Pow(11 * Math.PI, 2) / 0.15) / 2), algorithm.Interval(1, []).Lower, 1e-12);
    }
}
