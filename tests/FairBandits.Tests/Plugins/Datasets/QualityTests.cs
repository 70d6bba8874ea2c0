using FairBandits.Datasets;
using static FairBandits.Tests.Plugins.Datasets.PreparedTable;

namespace FairBandits.Tests.Plugins.Datasets;

/// <summary>What is taken as the truth about applicants, and what is told of them.</summary>
public class QualityTests
{
    private const string People = """
        group,sex,age,risk,hired
        a,f,20,0.1,no
        a,f,22,0.2,yes
        a,m,40,0.3,yes
        a,m,50,0.4,yes
        b,f,21,0.5,no
        b,?,45,0.6,no
        b,m,47,0.7,yes
        b,f,?,0.8,no
        """;

    private const string German = """ "group": 9, "outcome": 21, "success": 1, "features": [1, 2, 5, 13] """;
    private const string Adult = """ "group": 10, "outcome": 15, "success": ">50K.", "features": [1, 5, 13, 6] """;
    private const string Bank = """
        "group": "marital", "outcome": "y", "success": "yes",
        "features": ["age", "balance", "duration", "housing", "poutcome"]
        """;

    private static readonly Grouping Age = new() { Column = "age", Cuts = [30] };
    private static readonly DatasetOptions Logistic = Scores with { Features = ["x"], Quality = QualityKind.Logistic };

    // By hand: x is coded as −1 or 1, and by symmetry the intercept is 0. The slope w has 4(1 − μ(w)) = λw, so the
    // penalty λ = 1/ln 3 gives w = ln 3 and μ(w) = ¾.
    [Fact]
    public void Logistic_quality_is_the_penalised_fit_of_each_group()
    {
        const string text = "group,x,score\na,10,0\na,30,1\na,10,0\na,30,1\nb,10,0.4\nb,30,0.4\n";
        var table = From(text, Logistic with { Ridge = 1 / Math.Log(3) });
        var state = table.World.Create(new RandomStream(1));
        Assert.All(table.Observe(20), round =>
        {
            Assert.Equal(round.Contexts[1] < 0 ? 0.25 : 0.75, round.Means[0], 1e-12);
            Assert.Equal(0.4, round.Means[1], 1e-12);
            Assert.Equal(round.Means[0], state.MeanAt(0, round.Contexts.AsSpan(0, 2)).Value, 1e-12);
        });
        Assert.Equal(Math.Sqrt(2) * Math.Log(3), ((LogisticClass)table.World.Class).WeightNorm, 1e-9);
    }

    [Fact]
    public void A_logistic_rate_is_the_files_even_if_outcomes_are_separable_or_alike() => Seeded.Cases(20, random =>
    {
        Func<double, bool>[] rules =
            [x => x > 1, x => random.NextDouble() < 0.05 + Math.Min(x, 0.5), _ => false, _ => true];
        var rows = Enumerable.Range(0, 80)
            .Select(row => (Group: row % 4, X: Math.Round(Math.Exp(4 * random.NextGaussian()), 4)))
            .Select(row => (row.Group, row.X, Outcome: rules[row.Group](row.X) ? 1 : 0,
                Weight: 1 + random.NextInt(100_000)))
            .ToList();
        string text = "group,x,score,w\n"
            + string.Concat(rows.Select(row => $"g{row.Group},{row.X:F4},{row.Outcome},{row.Weight}\n"));
        var table = From(text, Logistic with { Weight = "w", Ridge = random.NextInt(2) == 0 ? 1e-3 : 1 });

        // Contexts are made here as the manual describes.
        double centre = rows.Sum(row => row.Weight * row.X) / rows.Sum(row => row.Weight);
        double reach = rows.Max(row => Math.Abs(row.X - centre)), scale = (1 - 1e-12) / Math.Sqrt(2);
        var state = table.World.Create(random);
        Assert.All(rows.GroupBy(row => row.Group), group => Assert.Equal(
            group.Sum(row => (double)row.Weight * row.Outcome) / group.Sum(row => row.Weight),
            group.Sum(row => row.Weight * state.MeanAt(group.Key, [scale, scale * (row.X - centre) / reach]).Value)
                / group.Sum(row => row.Weight),
            1e-9));
        Assert.Contains("\"g2\", \"g3\" has the same outcome", table.Warnings);
    });

    [Theory]
    [InlineData("german.data", German, "0.600000 0.648387 0.733577 0.728261", 4.535)]
    [InlineData("adult.test", Adult, "0.108836 0.299816", 13.216)]
    [InlineData("bank.csv", Bank, "0.145833 0.099035 0.139632", 15.336)]
    public void Public_tables_give_their_known_logistic_figures(
        string file, string parameters, string rates, double bound)
    {
        var table = From(Public(file, parameters) with { Quality = QualityKind.Logistic });
        Assert.All(
            rates.Split(' '), rate => Assert.Contains($"mean outcome {rate}, simulated rate {rate}", table.Notes));
        Assert.Equal(bound, ((LogisticClass)table.World.Class).WeightNorm, 5e-4);
        Assert.DoesNotContain("far from", table.Warnings);
    }

    [Theory]
    [InlineData(""" "group": { "column": 13, "cuts": [25] } """, 0.113255)]
    [InlineData(""" "applicants": 5 """, 0.166535)]
    public void Uniform_play_on_German_cells_has_its_known_regret(string arms, double regret)
    {
        var table = From(
            Public("german.data", $""" {arms}, "outcome": 21, "success": 1, "features": 1, "quality": "cells" """));
        Statistically.HasMean(regret,
            table.Observe(200_000).Select(round => round.Means.Max() - round.Means.Average()));
    }

    // By hand: group a's fit is 2/3 + x/2.001, which passes 1, so all qualities shrink by 1.166.
    [Fact]
    public void A_rescaled_linear_fit_says_how_far_it_is_from_the_file()
    {
        var options = Scores with { Features = ["x"], Ridge = 1e-3 };
        var table = From("group,x,score\na,1,0\na,2,1\na,3,1\nb,1,0.7\nb,3,0.7\n", options);
        Assert.Contains("mean outcome 0.700000, simulated rate 0.600129", table.Notes);
        Assert.Matches("\"b\" 0.600 against 0.700.*\"logistic\"", table.Warnings);
        Assert.Matches("Rewards are simulated.*\"a\" 0.572 against 0.667.*0.1 stands for 0.117", table.World.Caveat);
    }

    [Fact]
    public void A_cells_quality_is_the_mean_outcome_of_the_groups_rows_with_its_features()
    {
        var table = From(People, Hiring with { CodedFeatures = [Age], Quality = QualityKind.Cells, Fill = true });
        Assert.Equal(["intercept", "age ≤ 30", "age > 30", "age is missing"], table.World.FeatureNames);
        Assert.Equal(new TabularClass(4, 3), table.World.Class);
        Assert.All(table.Observe(40), round => Assert.Equal(
            [round.Contexts[1] > 0 ? 0.5 : 1, round.Contexts[6] > 0 ? 0.5 : 0], round.Means));
        Assert.Contains("5 of the 5 cells have fewer than 10 rows", table.Warnings);
    }

    [Fact]
    public void Cells_whose_means_are_equal_on_paper_tie_exactly()
    {
        var options = Scores with { Features = ["x"], Quality = QualityKind.Cells };
        var table = From("group,x,score\na,1,0.1\na,1,0.2\na,2,0.15\nb,1,0.05\nb,1,0.25\n", options);
        Assert.All(table.Observe(20), round => Assert.Equal([0.15, 0.15], round.Means));
    }

    [Theory]
    [InlineData(QualityKind.Linear, typeof(LinearClass), typeof(UnknownClass))]
    [InlineData(QualityKind.Logistic, typeof(LogisticClass), typeof(UnknownClass))]
    [InlineData(QualityKind.Cells, typeof(TabularClass), typeof(TabularClass))]
    [InlineData(null, typeof(UnknownClass), typeof(UnknownClass))]
    public void Recorded_rewards_are_the_drawn_rows_and_keep_only_the_class_of_cells(
        QualityKind? quality, Type simulatedClass, Type recordedClass)
    {
        var options = Hiring with { Features = ["risk"], Quality = quality };
        options = quality is null ? options with { QualityColumn = new() { Column = "risk" } } : options;
        var (simulated, recorded) =
            (From(People, options), From(People, options with { Rewards = RewardSource.Recorded }));
        Assert.IsType(simulatedClass, simulated.World.Class);
        Assert.IsType(recordedClass, recorded.World.Class);
        Assert.Equal(
            simulated.Observe(9).Select(round => round.Means), recorded.Observe(9).Select(round => round.Means));
        ForEachApplicant(recorded, (fields, state, arm, mean) =>
        {
            Assert.Equal(fields[4] == "yes" ? 1 : 0, state.Reward(arm, mean, new RandomStream(1)));
            Assert.True(quality is not null || mean == double.Parse(fields[3]));
        });
    }

    [Fact]
    public void A_pool_fills_every_seat_from_all_rows_under_one_model()
    {
        var table =
            From(People, Hiring with { Group = null, Applicants = 3, Features = ["sex"], Quality = QualityKind.Cells });
        Assert.Equal((3, true, null), (table.World.Arms, table.World.SharesWeights, table.World.ArmNames));
        ForEachApplicant(table, (fields, _, _, mean) => Assert.Equal(fields[1] == "f" ? 0.25 : 1, mean));
        Statistically.HasMean(4 / 7.0, table.Observe(2000).Select(round => round.Means[2]));
    }

    [Theory]
    [InlineData("")]
    [InlineData(""", "features": ["sex", "age"], "fill": true """)]
    public void Attributes_and_details_are_those_of_the_row_drawn(string features)
    {
        const string attributes = """ ["sex", { "column": "age", "cuts": 30 }, ["group", "sex"]] """;
        const string columns = """ "file": "README.md", "group": "group", "outcome": "hired", "success": "yes" """;
        var table = From(People, Bind($""" {columns}, "attributes": {attributes} {features} """));
        var known = table.World.Attributes;
        Assert.Equal(["sex", "age", "group × sex"], known.Select(attribute => attribute.Name));
        Assert.Equal(["age ≤ 30", "age > 30", "(missing)"], known[1].Values);
        Assert.Equal(features == "" ? ["row"] : ["row", "age value"], table.World.Details);
        Assert.Contains("Kept 8 rows", table.Notes);
        ForEachApplicant(table, (fields, state, arm, mean) =>
        {
            Assert.Equal(fields[1].Replace("?", "(missing)"), known[0].Values[state.Attribute(0, arm)]);
            Assert.Equal(
                $"{fields[0]}, {fields[1].Replace("?", "sex (missing)")}", known[2].Values[state.Attribute(2, arm)]);
            if (features == "")
                Assert.Equal(
                    (arm == 0 ? 0.75 : 0.25, fields[4] == "yes" ? 1 : 0), (mean, state.Reward(arm, mean, null)));
            else
                Assert.Equal(fields[2] == "?" ? null : fields[2], state.Detail(1, arm));
        });
    }

    [Fact]
    public void Attributes_change_no_run_of_applicants_and_a_resolved_copy_takes_every_form()
    {
        using var scratch = new Scratch();
        string environment = $$"""
            "type": "dataset", "file": {{Sim.Json(scratch.Write("people.csv", People))}},
            "outcome": "hired", "success": "yes", "weight": "risk", "missing": { "age": 22 },
            "group": { "column": "group", "merge": { "first": "a", "rest": "*" } },
            "features": ["sex", { "column": "age", "cuts": 30 }], "quality": { "column": "risk" }, "rewards": "recorded"
            """;
        var plain = Sim.Run(Sim.Experiment($"{{ {environment} }}", "\"linucb\"", 200));
        var told = Sim.Run(
            Sim.Experiment($$"""{ {{environment}}, "attributes": [["sex", "group"]] }""", "\"linucb\"", 200),
            new RunSettings(scratch["first"]));
        Assert.Equal(plain.Cells[0].Regret(), told.Cells[0].Regret());
        string resolved =
            System.Text.Json.JsonElement.Parse(scratch.Read("first/run.json")).GetProperty("experiment").GetRawText();
        Sim.Run(resolved, new RunSettings(scratch["second"]));
        Assert.Equal(scratch.Read("first/people.csv"), scratch.Read("second/people.csv"));
    }

    [Fact]
    public void Contexts_are_named_in_the_order_of_their_coordinates()
    {
        var table = From("group,kind,hired\na,z,yes\na,z,no\nb,c,no\nb,c,no\n", Hiring with { Features = ["kind"] });
        Assert.Contains("Context: 1 \"intercept\", 2 \"kind = z\", 3 \"kind = c\".", table.Notes);
        Assert.Equal(
            [true, true, false, true, false, true], table.Observe(1).Single().Contexts.Select(value => value > 0));
    }

    [Fact]
    public void What_makes_no_sense_is_refused_with_its_cause()
    {
        var seeing = Hiring with { Features = ["sex"] };
        Assert.Contains(
            "the quality \"20\" on line 2, in column 3 (\"age\"), is outside [0, 1]",
            Refusal(People, seeing with { QualityColumn = new() { Column = "age" } }));
        Assert.Contains("two ways to make the arms", Refusal(People, seeing with { Applicants = 2 }));
        Assert.Contains("needs \"group\"", Refusal(People, seeing with { Group = null }));
        Assert.Contains("needs \"features\"", Refusal(People, Hiring with { Group = null, Applicants = 2 }));
        Assert.Contains(
            "nearly every row", Refusal(People, seeing with { Attributes = [[new() { Column = "risk" }]] }));
        Assert.Contains("is outside [0, 1]", Refusal(People, Logistic with { Outcome = "age", Features = ["sex"] }));
        Assert.Contains("is no fit", Refusal(People, seeing with { Quality = QualityKind.Cells, Ridge = 2 }));
        Assert.Contains("\"quality\" has no effect", Refusal(People, Hiring with { Quality = QualityKind.Logistic }));
    }

    [Theory]
    [InlineData("", """ "fair-bandits", "pairwise-fair", "ucb1" """, 50_000, 50,
        "1337.6416884648932 330.66384018054083 407.5326511258167")]
    [InlineData(
        """, "features": ["income", "housing"] """, """ "interval-chaining", "linucb", "uniform" """, 20_000, 20,
        "1665.6533431708324 31.8335647554739 3632.5857620209044")]
    public void The_examples_as_released_keep_their_regrets(
        string features, string algorithms, int rounds, int replicates, string regrets)
    {
        string experiment = $$"""
            { "seed": 1, "rounds": {{rounds}}, "replicates": {{replicates}}, "algorithms": [{{algorithms}}],
              "environments": [ {
              "type": "dataset", "file": {{Sim.Json(Repository.At("docs/examples/synthetic-applicants.csv"))}},
              "group": "region", "outcome": "repaid", "success": ["yes"] {{features}} } ] }
            """;
        Assert.Equal(
            regrets.Split(' ').Select(double.Parse), Sim.Run(experiment).Cells.Select(cell => cell.Regret().Mean));
    }

    private static DatasetOptions Public(string file, string parameters) =>
        Bind($""" "file": {Sim.Json(Repository.PublicTable(file))}, {parameters} """);

    /// <summary>Shows each applicant of some rounds beside the fields of the line that they are said to be.</summary>
    private static void ForEachApplicant(PreparedTable table, Action<string[], IEnvironment, int, double> check)
    {
        var random = new RandomStream(1);
        var state = table.World.Create(random);
        double[] contexts = new double[table.World.Arms * table.World.Class.Dimension];
        double[] means = new double[table.World.Arms];
        for (int round = 0; round < 40; round++)
        {
            state.Observe(contexts, means, random);
            for (int arm = 0; arm < means.Length; arm++)
                check(People.Split('\n')[int.Parse(state.Detail(0, arm)) - 1].Split(','), state, arm, means[arm]);
        }
    }
}
