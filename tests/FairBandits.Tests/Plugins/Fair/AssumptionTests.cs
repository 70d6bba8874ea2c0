using FairBandits.Fair;

namespace FairBandits.Tests.Plugins.Fair;

public class AssumptionTests
{
    private static readonly FunctionClass[] Classes =
    [
        new ConstantClass(), new DriftingClass(), new LinearClass(2, 1), new TabularClass(2, 4), new ConjunctionClass(2),
        new UnknownClass(0, "recorded outcomes"), new UnknownClass(2, "recorded outcomes"),
    ];

    private static readonly (Func<Problem, Problem> Change, bool Voids)[] Changes =
    [
        (problem => problem, false),
        (problem => problem with { Places = 2, HasAbsentArms = true, MeanDelay = 3 }, false),
        (problem => problem with { AcceptanceCost = 0.5, RevealsAllRewards = true }, false),
        (problem => problem with { Drifts = true }, true),
        (problem => problem with { HasMerit = true }, true),
        (problem => problem with { Reacts = true, MeanDelay = 3 }, true),
    ];

    [Fact]
    public void A_claim_stands_on_the_class_and_in_the_worlds_of_its_proof_and_nowhere_else()
    {
        (BanditOptions Algorithm, Type Proved)[] algorithms =
        [
            (new FairBanditsOptions(), typeof(ConstantClass)),
            (new PairwiseFairOptions(), typeof(ConstantClass)),
            (new PairwiseFairOptions { Tolerance = 0.1 }, typeof(ConstantClass)),
            (new IntervalChainingOptions(), typeof(LinearClass)),
            (new PairwiseLinearOptions(), typeof(LinearClass)),
            (new PairwiseLinearOptions { Tolerance = 0.1 }, typeof(LinearClass)),
        ];
        var cases =
            from each in algorithms
            from functions in Classes
            where functions.Dimension > 0 || each.Proved == typeof(ConstantClass)
            from change in Changes
            select (each.Algorithm, change.Change(new Problem(3, 100, functions, RewardModel.Bernoulli)),
                functions.GetType() == each.Proved && !change.Voids);
        Assert.All(cases, each =>
        {
            var (algorithm, problem, stands) = each;
            var assessment = new Assessment();
            Assert.Equal(stands, (Claims.Assess(algorithm, problem, assessment) ?? assessment.OwnClaim?.Delta) == 0.05);
            Assert.Equal(stands ? 0 : 1, assessment.Warnings.Count(warning => warning.Contains("is withdrawn")));
        });
    }

    [Fact]
    public void Algorithms_for_fixed_means_show_no_delta_on_linear_functions() => Assert.All(
        Sim.Plan(Sim.Experiment("""{ "type": "linear", "weights": [[1], [0.5]] }""", "\"fair-bandits\", \"pairwise-fair\"", 10))
            .Manifest.Cells,
        cell => Assert.Null(cell.ClaimedDelta));
}
