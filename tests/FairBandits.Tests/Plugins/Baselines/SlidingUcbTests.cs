using FairBandits.Baselines;

namespace FairBandits.Tests.Plugins.Baselines;

public class SlidingUcbTests
{
    private const int Rounds = 1500;

    [Fact]
    public void Every_cohort_is_that_of_fresh_indices_over_the_window() => Seeded.Cases(40, random =>
    {
        int arms = 2 + random.NextInt(7), places = 1 + random.NextInt(arms);
        int window = random.NextInt(2) == 0 ? Rounds : 1 + random.NextInt(400);
        int[] all = [.. Enumerable.Range(0, arms)];
        double[] means = [.. all.Select(_ => random.NextInt(6) / 5.0)];
        var problem = new Problem(arms, Rounds, new ConstantClass(), RewardModel.Bernoulli)
        {
            Places = places,
            MeanDelay = 1,
        };
        var attendance = new Attendance(arms, places);
        var contexts = new Contexts([], arms) { Attendance = attendance };
        var distribution = new Distribution(attendance);
        var fast = new Ucb(problem, window);
        List<(int Round, double Reward)>[] heard = [.. all.Select(_ => new List<(int, double)>())];

        for (int round = 1; round <= Rounds; round++)
        {
            double[] indices = [.. heard.Select(rewards => Index(rewards, round, window))];
            double lastPlaced = indices.OrderDescending().ElementAt(places - 1);
            fast.Decide(contexts, distribution);
            Assert.Equal(all.Where(arm => indices[arm] >= lastPlaced), distribution.Support.ToArray());

            int[] pulled = new int[places];
            distribution.Sample(random, pulled);
            // A late reward may be of any arm.
            foreach (int arm in random.NextInt(50) == 0 ? [random.NextInt(arms)] : pulled)
            {
                heard[arm].Add((round, random.NextBernoulli(means[arm])));
                fast.Learn(contexts, arm, heard[arm][^1].Reward);
            }

            fast.EndRound(pulled);
        }
    });

    [Fact]
    public void Exactly_the_arms_whose_fresh_index_is_above_the_cost_are_accepted() => Seeded.Cases(20, random =>
    {
        int arms = 1 + random.NextInt(6), window = random.NextInt(2) == 0 ? Rounds : 1 + random.NextInt(400);
        double cost = random.NextDouble();
        var problem = new Problem(arms, Rounds, new ConstantClass(), RewardModel.Bernoulli) { AcceptanceCost = cost };
        var attendance = new Attendance(problem);
        var contexts = new Contexts([], arms) { Attendance = attendance };
        var (distribution, fast) = (new Distribution(attendance), new Ucb(problem, window));
        List<(int Round, double Reward)>[] heard = [.. Enumerable.Range(0, arms).Select(_ => new List<(int, double)>())];
        for (int round = 1; round <= Rounds; round++)
        {
            int[] accepted = [.. Enumerable.Range(0, arms).Where(arm => Index(heard[arm], round, window) > cost)];
            fast.Decide(contexts, distribution);
            Assert.Equal(accepted, distribution.Support.ToArray());
            foreach (int arm in accepted)
            {
                heard[arm].Add((round, random.NextBernoulli(arm / 6.0)));
                fast.Learn(contexts, arm, heard[arm][^1].Reward);
            }

            fast.EndRound(accepted);
        }
    });

    [Fact]
    public void A_window_that_does_not_fit_in_memory_is_refused_by_name() => Assert.Matches(
        "rewards of 100,000,000 rounds.*room for 44,739,241.*Shorten \"window\"",
        Sim.Refusal(Sim.Experiment(Worlds.Means(0.5), """{ "type": "sliding-ucb", "window": 1e8 }""", 1e9)));

    private static double Index(List<(int Round, double Reward)> rewards, int round, int window)
    {
        rewards.RemoveAll(reward => reward.Round < round - window);
        if (rewards.Count == 0)
            return double.PositiveInfinity;
        double bonus = Math.Sqrt(2 * Math.Log(Math.Min(round, window)) / rewards.Count);
        return rewards.Average(reward => reward.Reward) + bonus;
    }
}
