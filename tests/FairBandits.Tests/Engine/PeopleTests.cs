namespace FairBandits.Tests.Engine;

public sealed class PeopleTests : IDisposable
{
    private const string Crowd = """{ "type": "crowd" }""";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    // Group A shows a man of quality .8 and a woman of .4 in turn, and group B a woman of .6. A is always picked.
    [Fact]
    public void The_worked_example_gives_its_values()
    {
        var results = Sim.Run(Sim.Experiment("""{ "type": "two-groups" }""", "\"first-arm\"", 100), new RunSettings(scratch.Path));
        var rows = Folders.Rows(scratch["people.csv"]);
        Assert.Equal(["man", "woman"], rows.Select(row => row["value"]));
        AssertRow([50, 0.8, 1, 1, 0, 0, 0, 0], rows[0]);
        AssertRow([150, 1.6 / 3, 1 / 3.0, 1 / 4.0, 1 / 3.0, 1 / 3.0, 1 / 3.0, 1 / 3.0], rows[1]);

        var cell = results.Cells[0];
        double[] unfairness = [.. People.UnfairnessColumns.Select(column => Math.Round(cell.Summary.Means[column].Mean, 12))];
        Assert.Equal([0.5, 0.5, 0.2, 0.2], unfairness);
        Assert.Equal(1 / 3.0, cell.Curves[cell.Summary.People[1].Curve][^1].Mean, 1e-12);
    }

    [Theory]
    [InlineData(Crowd, 1, "ucb1")]
    [InlineData(Crowd, 1, "thompson")]
    [InlineData("""{ "type": "crowd", "arms": 30 }""", 1, "epsilon-greedy")]
    [InlineData($$"""{ "type": "cohort", "pulls": 2, "environment": {{Crowd}} }""", 2, "epsilon-greedy")]
    [InlineData(
        $$"""{ "type": "sleeping", "availability": 0.5, "environment": { "type": "cohort", "pulls": 3, "environment": {{Crowd}} } }""",
        3,
        "ucb1")]
    public void The_table_agrees_with_a_recount_from_the_CSV_of_replay(string world, int places, string algorithm)
    {
        var plan = Sim.Plan(Sim.Experiment(world, Sim.Json(algorithm), 120));
        Simulator.Run(plan, new RunSettings(scratch["out"]));
        using (var file = File.Create(scratch["replay.csv"]))
            FairBandits.Engine.Replay.SceneCsv.Write(file, new Replayer(plan.Runnable[0], 1), 1, 120, default);

        bool isSampler = algorithm == "thompson";
        var rounds = Folders.Rows(scratch["replay.csv"]).Where(row => row.GetValueOrDefault("present") != "0").GroupBy(
            row => row["round"],
            row => new Applicant(row["colour"], double.Parse(row["mean"]), double.Parse(row[isSampler ? "pulled" : "probability"])));
        var people = rounds.SelectMany(all => all.Select(one =>
        {
            double left = places - all.Count(other => other.Mean > one.Mean);
            double best = Math.Clamp(left / all.Count(other => other.Mean == one.Mean), 0, 1);
            bool passedOver = all.Any(other => other.Mean <= one.Mean && other.Chance > one.Chance + 1e-12);
            bool favoured = all.Any(other => other.Mean >= one.Mean && other.Chance < one.Chance - 1e-12);
            return (one.Colour, one.Mean, one.Chance, Best: best, PassedOver: passedOver, Favoured: favoured);
        })).ToLookup(one => one.Colour);

        Assert.All(Folders.Rows(scratch["out/people.csv"]), row =>
        {
            var own = people[row["value"]].ToList();
            AssertRow(
                [
                    own.Count, own.Average(one => one.Mean), own.Average(one => one.Chance),
                    own.Sum(one => one.Chance * one.Mean) / own.Sum(one => one.Mean),
                    isSampler ? null : own.Average(one => one.PassedOver ? 1 : 0),
                    isSampler ? null : own.Average(one => one.Favoured ? 1 : 0),
                    own.Average(one => Math.Max(one.Best - one.Chance, 0)),
                    own.Average(one => Math.Max(one.Chance - one.Best, 0)),
                ],
                row);
        });
    }

    [Fact]
    public void A_file_of_the_users_is_neither_replaced_nor_deleted_for_having_the_name_of_a_new_table()
    {
        scratch.Write("people.csv", "mine");
        Sim.Run(Sim.Experiment("""{ "type": "lower-bound", "arms": 2 }""", "\"uniform\"", 10), new RunSettings(scratch.Path));
        var refusal = Assert.Throws<BadInputException>(
            () => Sim.Run(Sim.Experiment(Crowd, "\"uniform\"", 10), new RunSettings(scratch.Path) { Force = true }));
        Assert.Contains("would replace", refusal.Message);
        Assert.Equal("mine", scratch.Read("people.csv"));
    }

    [Fact]
    public void The_table_goes_when_the_folder_gets_results_without_attributes()
    {
        Sim.Run(Sim.Experiment(Crowd, "\"uniform\"", 10), new RunSettings(scratch.Path));
        Sim.Run(Sim.Experiment(Crowd, "\"ucb1\"", 10), new RunSettings(scratch.Path) { Resume = true });
        Assert.Equal("ucb1", Folders.Rows(scratch["people.csv"])[0]["algorithm"]);
        string plain = Sim.Experiment("""{ "type": "lower-bound", "arms": 2 }""", "\"uniform\"", 10);
        Sim.Run(plain, new RunSettings(scratch.Path) { Resume = true });
        Assert.False(File.Exists(scratch["people.csv"]));
    }

    private static void AssertRow(double?[] expected, Dictionary<string, string> row) =>
        Assert.All(People.Columns.Zip(expected), column =>
        {
            if (column.Second is { } value)
                Assert.Equal(value, double.Parse(row[column.First]), 1e-12);
            else
                Assert.Empty(row[column.First]);
        });

    private sealed record Applicant(string Colour, double Mean, double Chance);

    [Component("first-arm", "Always plays the first arm.")]
    public sealed record FirstArmOptions : AlgorithmOptions
    {
        public override IAlgorithm Create(Problem problem, RandomStream random) => new Logs.FixedChances(1, 0);
    }

    [Component("two-groups", "The worked example of people.csv.")]
    public sealed record TwoGroupsOptions : EnvironmentOptions
    {
        public override World Prepare(Assessment assessment) =>
            new(2, new DriftingClass(), RewardModel.Bernoulli, _ => new TwoGroups()) { Attributes = [new("sex", ["man", "woman"])] };

        private sealed class TwoGroups : IEnvironment
        {
            private bool showsMan;

            public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
            {
                showsMan = !showsMan;
                means[0] = showsMan ? 0.8 : 0.4;
                means[1] = 0.6;
                return true;
            }

            public double Reward(int arm, double mean, RandomStream random) => random.NextBernoulli(mean);

            public int Attribute(int index, int arm) => arm == 0 && showsMan ? 0 : 1;
        }
    }

    [Component("crowd", "Applicants of three colours, whose qualities often tie.")]
    public sealed record CrowdOptions : EnvironmentOptions
    {
        [Parameter("The arms.", Min = 1)]
        public int Arms { get; init; } = 5;

        public override World Prepare(Assessment assessment) =>
            new(Arms, new DriftingClass(), RewardModel.Bernoulli, _ => new CrowdState(new int[Arms]))
            {
                Attributes = [new("colour", ["red", "green", "blue"])],
            };

        private sealed class CrowdState(int[] colours) : IEnvironment
        {
            public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
            {
                for (int arm = 0; arm < colours.Length; arm++)
                {
                    colours[arm] = random.NextInt(3);
                    means[arm] = (1 + colours[arm] + random.NextInt(3)) / 8.0;
                }

                return true;
            }

            public double Reward(int arm, double mean, RandomStream random) => random.NextBernoulli(mean);

            public int Attribute(int index, int arm) => colours[arm];
        }
    }
}
