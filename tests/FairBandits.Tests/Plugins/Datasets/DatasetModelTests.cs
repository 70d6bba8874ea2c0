using FairBandits.Datasets;
using MathNet.Numerics.LinearAlgebra;
using static FairBandits.Tests.Plugins.Datasets.PreparedTable;

namespace FairBandits.Tests.Plugins.Datasets;

public class DatasetModelTests
{
    [Fact]
    public void Without_features_a_reward_is_the_outcome_of_a_row_drawn_evenly()
    {
        var table = From("group,score\na,4\nb,20\na,8\nb,20\na,18\n", Scores with { Range = [0, 20] });
        var random = new RandomStream(1);
        var environment = table.World.Create(random);
        double[] rewards = [.. Enumerable.Range(0, 3000).Select(_ => environment.Reward(0, 0.5, random))];
        Assert.Equal([0.5, 1], table.Means);
        Assert.Equal(RewardModel.Bounded, table.World.Rewards);
        Assert.Equal([0.2, 0.4, 0.9], rewards.Distinct().Order());
        Statistically.HasMean(0.5, rewards);
    }

    [Fact]
    public void A_range_may_run_downwards() =>
        Assert.Equal([0.75, 0.25], From("group,score\na,1\na,3\nb,4\nb,4\n", Scores with { Range = [5, 1] }).Means);

    [Fact]
    public void Groups_whose_means_are_equal_on_paper_tie_exactly() =>
        Assert.Equal([0.2, 0.2, 0.2], From("group,score\na,0.1\na,0.2\na,0.3\nb,0.3\nb,0.2\nb,0.1\nc,0.15\nc,0.25\n", Scores).Means);

    // By hand: x is coded as −1 or 1, so the slope is Σxy / (Σx² + λ) = 2/5 in group a and 0 in group b.
    [Fact]
    public void True_quality_is_the_ridge_fit_of_each_group()
    {
        var table = From("group,x,score\na,10,0\na,30,1\na,10,0\na,30,1\nb,10,0.5\nb,30,0.5\n", Scores with { Features = ["x"] });
        Assert.All(table.Observe(20), round =>
        {
            Assert.Equal(round.Contexts[1] < 0 ? 0.1 : 0.9, round.Means[0], 1e-12);
            Assert.Equal(0.5, round.Means[1], 1e-12);
            Assert.All(round.Contexts, value => Assert.Equal(Math.Sqrt(0.5), Math.Abs(value), 1e-9));
        });
        Assert.Equal(Math.Sqrt(2 * (0.25 + 0.16)), ((LinearClass)table.World.Class).WeightNorm, 1e-9);
        // Leaving one row of a out, the fit predicts 2/11 for a 0 and 9/11 for a 1, and the mean 2/3 or 1/3. Group b has no error.
        Assert.Contains($"error is {Math.Sqrt(4 * 4.0 / 121 / 6):F3}, against {Math.Sqrt(4 * 4.0 / 9 / 6):F3}", table.World.Caveat);
    }

    // By hand: x is coded as −1, 0 or 1, and group a's fit is 2/3 + x/(2 + λ), which passes 1.
    [Fact]
    public void One_map_for_all_groups_brings_fitted_values_back_into_range()
    {
        var table = From("group,x,score\na,1,0\na,2,1\na,3,1\nb,1,0.7\nb,3,0.7\n", Scores with { Features = ["x"], Ridge = 1e-3 });
        const double mean = 2 / 3.0, slope = 1 / 2.001, highest = mean + slope;
        var seen = table.Observe(50).Select(round => round.Means[0]).Distinct().Order();
        Assert.Equal([(mean - slope) / highest, mean / highest, 1], seen, (expected, actual) => Math.Abs(expected - actual) < 1e-12);
        Assert.Equal(0.7 / highest, table.Means[1], 1e-12);
        Assert.Contains("mapped from [0, 1.166]", table.World.Caveat);
    }

    [Fact]
    public void The_world_keeps_the_promises_of_its_linear_class() => Seeded.Cases(20, random =>
    {
        string rows = string.Concat(Enumerable.Range(0, 90).Select(row =>
            $"g{row % 3},{Math.Exp(3 * random.NextGaussian()):F5},c{random.NextInt(4)},{random.NextInt(3)},{(random.NextInt(3) == 0 ? "yes" : "no")}\n"));
        var table = From("group,x,kind,code,hired\n" + rows, Hiring with { Features = ["x", "kind", "code"], Categories = ["code"] });
        var (linear, rounds) = ((LinearClass)table.World.Class, table.Observe(300).ToList());
        Assert.Equal(1 + 1 + 4 + 3, linear.Dimension);
        for (int arm = 0; arm < 3; arm++)
        {
            var contexts = Matrix<double>.Build.DenseOfRowArrays(rounds.Select(round => round.Contexts[(arm * 9)..(arm * 9 + 9)]));
            var means = Vector<double>.Build.DenseOfEnumerable(rounds.Select(round => round.Means[arm]));
            var shortestWeights = (contexts.TransposeThisAndMultiply(contexts) + 1e-11 * Matrix<double>.Build.DenseIdentity(9)).Solve(contexts.TransposeThisAndMultiply(means));
            Assert.InRange((contexts * shortestWeights - means).AbsoluteMaximum(), 0, 1e-6);
            Assert.InRange(shortestWeights.L2Norm(), 0, linear.WeightNorm);
            Assert.InRange(contexts.RowNorms(2).Maximum(), 0, 1);
            Assert.All(means, mean => Assert.InRange(mean, 0, 1));
        }
    });

    [Fact]
    public void A_word_among_numbers_is_refused_unless_the_column_holds_categories()
    {
        const string text = "group,children,hired\na,1,yes\na,2,no\nb,3+,no\nb,1,no\n";
        Assert.Contains("\"3+\" on line 4 is not one", Refusal(text, Hiring with { Features = ["children"] }));
        Assert.Equal(4, From(text, Hiring with { Features = ["children"], Categories = ["children"] }).World.Class.Dimension);
    }

    [Fact]
    public void A_constant_feature_gets_a_warning_and_changes_no_mean()
    {
        var table = From("group,x,hired\na,0.1,yes\na,0.1,no\nb,0.1,no\nb,0.1,no\nb,0.1,no\n", Hiring with { Features = ["x"] });
        Assert.Contains("same value in every row", table.Warnings);
        Assert.Equal([0.5, 0], table.Means);
    }

    [Fact]
    public void Memory_follows_the_columns_used_not_the_size_of_the_file()
    {
        const int rows = 50_000;
        using var scratch = new Scratch();
        string unused = string.Concat(Enumerable.Repeat(",some text", 40));
        File.WriteAllLines(scratch["wide.csv"], Enumerable.Range(0, rows).Select(row => $"g{row % 4},{row},{(row % 3 == 0 ? "yes" : "no")}{unused}"));
        long before = GC.GetAllocatedBytesForCurrentThread();
        var table = From(Hiring with { File = new DataFile(scratch["wide.csv"]), Group = "1", Outcome = "3", Features = ["2"] });
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.Contains("Kept 50,000 rows", table.Notes);
        Assert.InRange(allocated, 0, new FileInfo(scratch["wide.csv"]).Length / 2);
    }

    [Theory]
    [InlineData("german.data", "9", "21", "1", "1 2 5 13", "A91 50 0.600000|A92 310 0.648387|A93 548 0.733577|A94 92 0.728261", 5e-7)]
    [InlineData("adult.test", "10", "15", ">50K.", "1 4 5 13", "Female 5,421 0.109|Male 10,860 0.300", 5e-4)]
    [InlineData("bank.csv", "marital", "y", "yes", "age job balance", "divorced 528 0.146|married 2,797 0.099|single 1,196 0.140", 5e-4)]
    [InlineData("student-por.csv", "sex", "G3", null, "G1 studytime school", "F 383 0.6125|M 266 0.5705", 2.5e-4)]
    public void Real_files_give_their_known_group_figures(string file, string group, string outcome, string success, string features, string groups, double rounding)
    {
        var options = new DatasetOptions { File = new DataFile(Repository.PublicTable(file)), Group = group, Outcome = outcome };
        options = success is null ? options with { Range = [0, 20] } : options with { Success = [success] };
        var (plain, contextual) = (From(options), From(options with { Features = features.Split(' ') }));
        foreach (var (arm, expected) in groups.Split('|').Select(figures => figures.Split(' ')).Index())
        {
            Assert.Equal(double.Parse(expected[2]), plain.Means[arm], rounding);
            Assert.All([plain, contextual], table => Assert.Contains($"\"{expected[0]}\": {expected[1]} rows", table.Notes));
        }

        Assert.Contains("not against the people in the file", contextual.World.Caveat);
    }

    [Theory]
    [InlineData("german.data", """ "group": 9, "outcome": 21, "success": 1 """, "[1, 2, 5, 13]")]
    [InlineData("adult.test", """ "group": 10, "outcome": 15, "success": ">50K." """, "[1, 2, 5, 13]")]
    [InlineData("bank.csv", """ "group": "marital", "outcome": "y", "success": "yes" """, """["age", "job", "balance"]""")]
    [InlineData("student-por.csv", """ "group": "sex", "outcome": "G3", "range": [0, 20] """, """["G1", "studytime", "school"]""")]
    public void Real_files_run_with_and_without_features(string file, string columns, string features)
    {
        string dataset = $""" "type": "dataset", "file": {Sim.Json(Repository.PublicTable(file))}, {columns} """;
        LearnsFairly($$"""{ {{dataset}} }""", "ucb1", "\"pairwise-fair\"");
        LearnsFairly($$"""{ {{dataset}}, "features": {{features}} }""", "linucb", """ "interval-chaining", { "type": "kwik-to-fair", "learner": "ellipsoid" } """);

        static void LearnsFairly(string environment, string unfair, string fair)
        {
            var results = Sim.Run(Sim.Experiment(environment, $"\"uniform\", \"{unfair}\", {fair}", 5000, 8));
            var (uniform, learnt) = (results.Cell("uniform").Regret(), results.Cell(unfair).Regret());
            Assert.InRange(learnt.Mean, 0, uniform.Mean - Statistically.Errors * double.Hypot(uniform.StandardError.Value, learnt.StandardError.Value));
            Assert.Equal(8, results.Cell(unfair).Summary.UnfairRuns.Count);
            // At δ = .05, four or more unfair runs in eight have a chance below 0.0004.
            Assert.All(results.Cells.Skip(2), cell => Assert.InRange(cell.Summary.UnfairRuns.Count, 0, 3));
        }
    }
}
