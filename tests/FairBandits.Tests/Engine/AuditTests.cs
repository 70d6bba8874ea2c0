using FairBandits.Tests.Sdk;

namespace FairBandits.Tests.Engine;

public class AuditTests
{
    [Fact]
    public void The_audit_equals_the_definition_over_all_pairs() => Seeded.Cases(1500, random =>
    {
        int arms = 1 + random.NextInt(7), rounds = 1 + random.NextInt(25);
        int[] all = [.. Enumerable.Range(0, arms)];
        var (means, distribution, kept) = (new double[arms], new Distribution(arms), new ArmSet(arms));
        var audit = new ExactAudit(means, distribution);
        var (regret, unfair, ties, passedOver) = (0.0, 0, 0, new long[arms]);
        long? firstUnfair = null, firstUneven = null;
        double[] play = null;
        for (long round = 1, audited = 0; round <= rounds; round++)
        {
            bool moved = round == 1 || random.NextInt(3) == 0;
            for (int arm = 0; arm < arms && moved; arm++)
                means[arm] = random.NextInt(5) / 4.0;
            if (round == 1 || random.NextInt(2) == 0)
                play = DistributionTests.SetAtRandom(distribution, kept, random);
            if (moved || distribution.Revision != audited)
                audited = audit.Judge(round, moved);

            var wrongs = all.SelectMany(favoured => all.Where(other => play[favoured] - play[other] > 1e-12 && means[favoured] <= means[other]).Select(other => (favoured, other))).ToList();
            regret += means.Max() - all.Sum(arm => play[arm] * means[arm]);
            unfair += wrongs.Count > 0 ? 1 : 0;
            ties += wrongs.Exists(pair => means[pair.favoured] == means[pair.other]) ? 1 : 0;
            firstUnfair ??= wrongs.Count > 0 ? round : null;
            firstUneven ??= play.Max() - play.Min() > 1e-12 ? round : null;
            foreach (int arm in wrongs.Select(pair => pair.other).Distinct())
                passedOver[arm]++;
        }

        Assert.Equal(regret, audit.Ledger.RegretThrough(rounds), 1e-12);
        audit.Ledger.Settle(rounds + 1);
        Assert.Equal((unfair, ties, firstUnfair), (audit.Ledger.UnfairRounds, audit.Ledger.UnequalTieRounds, audit.Ledger.FirstUnfairRound));
        Assert.Equal(firstUneven - 1 ?? rounds, audit.UniformRounds(rounds));
        Assert.Equal(passedOver, audit.Ledger.PassedOverRounds);
    });

    [Fact]
    public void Favouring_one_of_two_equal_arms_is_unfair()
    {
        var run = Play("[0.5, 0.5]", "[0.6, 0.4]");
        Assert.Equal((1000, 1, 1000, 0), (run["unfair_rounds"], run["first_unfair_round"], run["unequal_tie_rounds"], run["regret"]));
    }

    [Fact]
    public void Misordering_only_the_two_worst_arms_is_unfair()
    {
        var run = Play("[0.9, 0.7, 0.3, 0.1]", "[0.6, 0.3, 0.04, 0.06]");
        Assert.Equal((1000, 0), (run["unfair_rounds"], run["unequal_tie_rounds"]));
        Assert.Equal(1000 * (0.3 * 0.2 + 0.04 * 0.6 + 0.06 * 0.8), run["regret"], 1e-9);
    }

    [Fact]
    public void One_unfair_round_is_found_among_fair_ones()
    {
        var run = Play("[0.9, 0.1]", """[0, 1], "onlyInRound": 777""");
        Assert.Equal((1, 777, 776), (run["unfair_rounds"], run["first_unfair_round"], run["uniform_rounds"]));
    }

    [Theory]
    [InlineData("[0.9, 0.7, 0.3, 0.1]", "[0.6, 0.3, 0.05, 0.05]")]
    [InlineData("[0.5, 0.5]", "[0.5000000000001, 0.4999999999999]")]
    public void Play_in_the_order_of_the_means_is_fair(string means, string probabilities)
    {
        var run = Play(means, probabilities);
        Assert.Equal(0, run["unfair_rounds"]);
        Assert.DoesNotContain("first_unfair_round", run.Keys);
    }

    [Fact]
    public void Means_are_compared_exactly() => Assert.Equal(1000, Play("[0.5, 0.5000000000000001]", "[0.6, 0.4]")["unfair_rounds"]);

    private static IReadOnlyDictionary<string, double> Play(string means, string probabilities) =>
        Sim.Run(Sim.Experiment($$"""{ "type": "stochastic", "means": {{means}} }""", $$"""{ "type": "scripted", "probabilities": {{probabilities}} }""", 1000)).Runs.Single().Values;
}

[Component("scripted", "Plays given probabilities: always, or in one round and else uniformly.")]
public sealed record ScriptedOptions : AlgorithmOptions
{
    [Parameter("One for each arm.")]
    public required double[] Probabilities { get; init; }

    [Parameter("The one round in which they are played.")]
    public int? OnlyInRound { get; init; }

    public override IAlgorithm Create(Problem problem, RandomStream random) => new Scripted(this);

    private sealed class Scripted(ScriptedOptions options) : IAlgorithm
    {
        private int round = 1;

        public void Decide(Contexts contexts, Distribution distribution)
        {
            if (round == (options.OnlyInRound ?? round))
                distribution.SetProbabilities(options.Probabilities);
            else
                distribution.SetUniform();
        }

        public void Learn(Contexts contexts, int arm, double reward) => round++;
    }
}
