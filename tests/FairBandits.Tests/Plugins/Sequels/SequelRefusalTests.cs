using static FairBandits.Tests.Plugins.Sequels.Later;

namespace FairBandits.Tests.Plugins.Sequels;

public class SequelRefusalTests
{
    private const string Uniform = "\"uniform\"", Chained = "\"accept-chained\"";
    private const string Linear = """{ "type": "linear", "arms": 2, "dimension": 2 }""";

    private static readonly string Three = Worlds.Means(0.9, 0.5, 0.1);

    public static TheoryData<string, string, string, string> Senseless => new()
    {
        { Three.Cohort(2).Accepting(0.5), Chained, "", "Keep one of the two" },
        { Three.Accepting(0.5).Cohort(2), Chained, "", "Keep one of the two" },
        { Three.Accepting(0.5).Accepting(0.1), Chained, "", "Use one \"accepting\"" },
        { "\"lending\"".Revealing(), Uniform, "", "has no reward to reveal" },
        { Three, Chained, "", "Wrap the environment in \"accepting\"" },
        { Three.Accepting(0.5), Chained, "\"metrics\": [\"nash-regret\"]", "any number of arms accepted" },
        { "\"relative-rank\"".Accepting(9), "\"fair-greedy\"", "", "any number of arms accepted" },
        { Three, "\"oful\"", "", "needs contexts" },
        { Three, Ftrl(0.34), "", "below 1/3" },
        { Linear, Ftrl(0.1), "", "does not list them" },
        { Three.Delayed(2), Ftrl(0.1), "", "cannot be late" },
        { Three.Cohort(2), Ftrl(0.1), "", "several places" },
        { """{ "type": "stochastic", "means": [2, 3], "distribution": "gaussian" }""", Ftrl(0.1), "", "0 and 1" },
        { Three, Uniform, """ "notions": [{ "type": "min-rate", "rate": 0.4 }] """, "no policy gives" },
        { Three.Sleeping(0.5), Uniform, """ "notions": [{ "type": "min-rate", "rate": 0.1 }] """, "absent arms" },
        { Linear, """{ "type": "chained", "algorithm": "uniform" }""", "", "no intervals" },
        {
            "\"subgroups\"", Uniform, """ "metrics": [{ "type": "wronged", "attribute": "subgroup", "value": "x" }] """,
            "majority, minority, other"
        },
        { Ranks("[[1, 2], [3]]"), Uniform, "", "equally long" },
        { Ranks("[[1], [2], [3]]"), Uniform, "", "3, not 2" },
        { Ranks("[[1], [0]]"), Uniform, "", "row 2 of \"weights\" has 0 positive" },
        { Ranks("[[1, 1e-6, 1e-6], [1, 1, 1]]"), Uniform, "", "too uneven" },
    };

    [Theory]
    [MemberData(nameof(Senseless))]
    public void A_senseless_combination_is_refused_with_the_reason(
        string world, string algorithm, string more, string reason) =>
        Assert.Contains(reason, Sim.Refusal(Sim.Experiment(world, algorithm, 10, more: more)));

    [Fact]
    public void Accept_chained_claims_fairness_only_where_it_is_proved()
    {
        Assert.Equal(0.05, ClaimOn(Three.Sleeping(0.5).Delayed(3).Revealing()));
        Assert.Null(ClaimOn(Linear));
        Assert.Null(ClaimOn("""{ "type": "drifting", "at": [1, 5], "means": [[0.9, 0.1], [0.1, 0.9]] }"""));
        Assert.Null(ClaimOn($$"""{ "type": "reversed-merit", "environment": {{Three}} }"""));

        static double? ClaimOn(string world) => CellOf(world.Accepting(0.5), Chained, 10).Info.ClaimedDelta;
    }

    private static string Ranks(string weights) =>
        $$"""{ "type": "relative-rank", "weights": {{weights}}, "offsets": [0, 1] }""";
}
