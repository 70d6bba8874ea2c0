namespace FairBandits.Tests.Meetings;

public class FeedbackTests
{
    private const string Inner = """{ "type": "stochastic", "means": [0.9, 0.6, 0.3, 0.1] }""";

    [Theory]
    [InlineData(Inner, 1, 0)]
    [InlineData($$"""{ "type": "cohort", "pulls": 3, "environment": {{Inner}} }""", 3, 0)]
    [InlineData($$"""{ "type": "delayed", "delay": 5, "environment": {{Inner}} }""", 1, 5)]
    public void The_long_form_ends_each_round_once_with_the_rewards_that_have_arrived(string world, int places, int delay)
    {
        using var run = Run.For(Sim.Plan(Sim.Experiment(world, "\"diary\"", 20)).Runnable[0], 1);
        run.Start();
        run.AdvanceTo(20, TestContext.Current.CancellationToken);
        var rounds = ((DiaryOptions.Diary)run.StateOf(run.Cell.Subject)).Rounds;
        Assert.Equal(Enumerable.Repeat(places, 20), rounds.Select(round => round.Pulled.Length));
        Assert.Equal(
            Enumerable.Repeat<int[]>([], delay).Concat(rounds.SkipLast(delay).Select(round => round.Pulled)),
            rounds.Select(round => round.Arrived));
    }

    [Fact]
    public void A_late_reward_comes_with_the_places_and_the_absences_of_its_own_round()
    {
        const string world = $$"""
            { "type": "delayed", "delay": 3, "environment": { "type": "cohort", "pulls": 2, "environment":
              { "type": "sleeping", "availability": [1, 1, 1, 0], "environment": {{Inner}} } } }
            """;
        using var run = Run.For(Sim.Plan(Sim.Experiment(world, "\"diary\"", 10)).Runnable[0], 1);
        run.Start();
        run.AdvanceTo(10, TestContext.Current.CancellationToken);
        Assert.Equal([(2, 3)], ((DiaryOptions.Diary)run.StateOf(run.Cell.Subject)).PlacesAndPresent);
    }

    [Fact]
    public void A_distribution_made_for_a_round_keeps_to_its_places_and_absences()
    {
        var attendance = new Attendance(4, 2);
        attendance.Take([true, false, true, true]);
        var mine = new Distribution(4).For(new Contexts([], 4) { Attendance = attendance, IsPlain = false });
        mine.SetBest([1, 9, 3, 2]);
        Assert.Equal([0, 0, 1, 1], Enumerable.Range(0, 4).Select(arm => mine[arm]));

        mine.For(new Contexts([], 4)).SetBest([1, 9, 3, 2]);
        Assert.Equal([0, 1, 0, 0], Enumerable.Range(0, 4).Select(arm => mine[arm]));
    }

    [Fact]
    public void A_wrappers_claim_falls_with_that_of_its_part()
    {
        const string vouching = """{ "type": "vouching", "algorithm": "pairwise-linear" }""";
        Assert.Equal(0.05, ClaimOn("""{ "type": "linear", "arms": 2, "dimension": 2 }"""));
        Assert.Null(ClaimOn("""{ "type": "conjunction", "dimension": 2 }"""));

        static double? ClaimOn(string world) => Sim.Plan(Sim.Experiment(world, vouching, 10)).Cells[0].ClaimedDelta;
    }

    [Component("vouching", "Claims what its algorithm does.")]
    public sealed record VouchingOptions : AlgorithmWrapperOptions
    {
        public override double? ClaimedDelta => Algorithm.ClaimedDelta;

        public override IAlgorithm Create(Problem problem, RandomStream random) =>
            new AlgorithmWrapper(Algorithm.Create(problem, random));
    }

    [Component("diary", "Plays uniformly, and notes its feedback.")]
    public sealed record DiaryOptions : AlgorithmOptions
    {
        public override WorldFeatures Serves => WorldFeatures.All;

        public override IAlgorithm Create(Problem problem, RandomStream random) => new Diary();

        internal sealed class Diary : IFeedbackAlgorithm
        {
            public List<(int[] Pulled, int[] Arrived)> Rounds { get; } = [];

            public HashSet<(int, int)> PlacesAndPresent { get; } = [];

            public void Decide(Contexts contexts, Distribution distribution) => distribution.SetUniform();

            public void Learn(Feedback feedback)
            {
                var arrivals = feedback.Arrivals.ToArray();
                Rounds.Add((feedback.Pulled.ToArray(), [.. arrivals.Select(arrival => arrival.Arm)]));
                PlacesAndPresent.UnionWith(arrivals.Select(one => (one.Contexts.Places, one.Contexts.Present.Length)));
            }
        }
    }
}
