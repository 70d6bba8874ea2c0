using System.Text.Json;
using FairBandits.Datasets;
using static FairBandits.Tests.Plugins.Datasets.PreparedTable;

namespace FairBandits.Tests.Plugins.Datasets;

/// <summary>Cuts, combinations, conditions, thresholds and filling.</summary>
public class RowSelectionTests
{
    private const string People = """
        group,sex,age,score,hired
        a,f,25,10,yes
        a,f,9,12,no
        a,m,26,8,yes
        a,m,60,10,yes
        b,f,61,15,no
        b,f,100,3,no
        b,m,25,?,yes
        b,m,NA,11,no
        """;

    private static readonly Grouping Age = new() { Column = "age", Cuts = [25, 60] };

    [Fact]
    public void Each_band_includes_its_top_and_bands_come_in_order()
    {
        var table = From(People, Hiring with { GroupBy = [Age] });
        Assert.Equal(["age ≤ 25", "25 < age ≤ 60", "age > 60"], table.World.ArmNames);
        Assert.Equal([2 / 3.0, 1, 0], table.Means);
        Assert.Contains(
            "no row falls in \"age > 100\"",
            From(People, Hiring with { GroupBy = [Age with { Cuts = [25, 100] }] }).Warnings);
    }

    [Fact]
    public void The_combinations_that_occur_are_the_arms()
    {
        var table = From(People, Hiring with { GroupBy = [new() { Column = "sex" }, Age] });
        Assert.Equal(["f, age ≤ 25", "f, age > 60", "m, age ≤ 25", "m, 25 < age ≤ 60"], table.World.ArmNames);
        Assert.Equal([0.5, 0, 1, 1], table.Means);
    }

    [Fact]
    public void Codes_in_the_name_of_an_arm_say_their_column()
    {
        var table = From(
            People.Replace(",f,", ",1,").Replace(",m,", ",0,"),
            Hiring with { GroupBy = [new() { Column = "1" }, new() { Column = "2" }] });
        Assert.Equal(["a, sex = 0", "a, sex = 1", "b, sex = 0", "b, sex = 1"], table.World.ArmNames);
    }

    [Fact]
    public void A_column_that_is_cut_may_be_a_feature_too() =>
        Assert.Equal(2, From(People, Hiring with { GroupBy = [Age], Features = ["age"] }).World.Class.Dimension);

    [Fact]
    public void Conditions_are_inclusive_and_every_row_is_accounted_for()
    {
        Condition[] where = [new() { Column = "age", Min = 25, Max = 61 }, new() { Column = "score", NotIn = ["8.0"] }];
        var table = From(People, Hiring with { Where = where, Features = ["score"], Fill = true });
        Assert.Contains(
            "Kept 4 rows (1 of them filled), filtered out 3 of 8, dropped 1 row of 8: 1 with no value in column 3",
            table.Notes);
        Assert.Equal([1, 0.5], From(People, Hiring with { Where = where }).Means);
    }

    [Fact]
    public void A_list_may_name_a_missing_value_and_a_filtered_row_may_hold_anything()
    {
        Condition[] where =
            [new() { Column = "age", Min = 0, NotIn = ["NA", "old"] }, new() { Column = "sex", In = ["F", "m"] }];
        var table = From(People + "\nc,f,old,1,yes", Hiring with { Where = where });
        Assert.Contains("Kept 7 rows, filtered out 2 of 9, dropped none", table.Notes);
        Assert.Equal("no row is left of \"c\" (1 filtered out)", table.Warnings.Split(", so")[0]);
    }

    [Fact]
    public void A_listed_value_that_no_row_has_gets_a_warning() => Assert.Contains(
        "\"femal\", which no row has",
        From(People, Hiring with { Where = [new() { Column = "sex", In = ["m", "femal"] }] }).Warnings);

    [Fact]
    public void Above_leaves_out_its_threshold_and_at_least_takes_it_in()
    {
        Assert.Equal([0.25, 2 / 3.0], From(People, Scores with { SuccessThreshold = new() { Above = 10 } }).Means);
        Assert.Equal([0.75, 2 / 3.0], From(People, Scores with { SuccessThreshold = new() { AtLeast = 10 } }).Means);
    }

    [Fact]
    public void Except_takes_all_other_columns_in_the_order_of_the_file()
    {
        var listed = From(People, Hiring with { Features = ["sex", "score"] });
        var others = From(People, Hiring with { OtherFeatures = new() { Except = ["age"] } });
        Assert.Equal(
            listed.Observe(5).SelectMany(round => round.Contexts),
            others.Observe(5).SelectMany(round => round.Contexts));
    }

    [Fact]
    public void Filling_is_the_mean_with_a_flag_and_a_level_of_its_own()
    {
        const string gaps = "group,x,kind,hired\na,1,p,yes\na,?,q,no\nb,5,,yes\nb,6,p,no\nb,,,no\n";
        const string byHand = "group,x,kind,flag,hired\na,1,p,0,yes\na,4,q,1,no\nb,5,z,0,yes\nb,6,p,0,no\nb,4,z,1,no\n";
        var options = Hiring with { OtherFeatures = new() { Except = [] } };
        var filled = From(gaps, options with { Fill = true });
        Assert.Equal(Seen(From(byHand, options)), Seen(filled));
        Assert.Contains("filled in missing features in 3 rows", filled.Warnings);

        static double[] Seen(PreparedTable table) =>
            [.. table.Observe(20).SelectMany(round => round.Contexts.Concat(round.Means))];
    }

    [Fact]
    public void Selections_that_make_no_sense_are_refused()
    {
        Assert.Contains("rising numbers", Refusal(People, Hiring with { GroupBy = [Age with { Cuts = [60, 25] }] }));
        Assert.Contains(
            "\"f\" on line 2 is not one", Refusal(People, Hiring with { GroupBy = [Age with { Column = "sex" }] }));
        Assert.Contains("tests nothing", Refusal(People, Hiring with { Where = [new() { Column = "age" }] }));
        Assert.Contains(
            "filtered out every row", Refusal(People, Hiring with { Where = [new() { Column = "sex", In = ["x"] }] }));
        Assert.Contains("exactly one of", Refusal(People, Scores with { SuccessThreshold = new() }));
        Assert.Contains("\"fill\" has no effect", Refusal(People, Hiring with { Fill = true }));
    }

    [Theory]
    [InlineData(""" "group": { "column": "age", "cuts": [25] }, "success": { "above": 10 } """, "age ≤ 25|age > 25")]
    [InlineData(
        """ "group": ["group", "sex"], "range": [0, 20], "where": { "column": "age", "max": 60 } """, "a, f|a, m")]
    [InlineData(
        """ "group": [1, { "column": 3, "cuts": 99 }], "success": 10, "features": { "except": 5 } """,
        "a, age ≤ 99|b, age ≤ 99|b, age > 99")]
    public void An_experiment_file_takes_each_form_and_so_does_its_resolved_copy(string parameters, string arms)
    {
        using var scratch = new Scratch();
        string file = Sim.Json(scratch.Write("people.csv", People));
        string environment = $$"""{ "type": "dataset", "file": {{file}}, "outcome": "score", {{parameters}} }""";
        var given = Sim.Run(Sim.Experiment(environment, "\"uniform\"", 10)).Cells.Single().Info;
        Assert.Equal(arms.Split('|'), given.ArmNames);
        Sim.Run(Sim.Experiment(environment, "\"uniform\"", 10), new RunSettings(scratch["first"]));
        string resolved = JsonElement.Parse(scratch.Read("first/run.json")).GetProperty("experiment").GetRawText();
        Sim.Run(resolved, new RunSettings(scratch["second"]));
        Assert.Equal(scratch.Read("first/arms.csv"), scratch.Read("second/arms.csv"));
    }

    [Theory]
    [InlineData(""" "group": { "column": "age", "cut": [25] } """, "\"group\" has no key \"cut\"")]
    [InlineData(""" "group": { "cuts": [25] } """, "\"group\" needs \"column\"")]
    [InlineData(""" "group": "sex", "where": [["age"]] """, "\"where\" needs an object here")]
    public void A_slip_inside_an_object_is_refused_by_name(string parameters, string message)
    {
        using var scratch = new Scratch();
        string file = Sim.Json(scratch.Write("people.csv", People));
        string environment = $$"""{ "type": "dataset", "file": {{file}}, "outcome": "score", {{parameters}} }""";
        Assert.Contains(message, Sim.Refusal(Sim.Experiment(environment, "\"uniform\"", 10)));
    }

    [Fact]
    public void A_sweep_inside_an_object_labels_its_entries()
    {
        using var scratch = new Scratch();
        string environment = $$"""
            { "type": "dataset", "file": {{Sim.Json(scratch.Write("people.csv", People))}},
              "group": "sex", "outcome": "score",
              "success": { "above": { "sweep": [9, 11] } } }
            """;
        Assert.Equal(
            ["dataset (success.above=9)", "dataset (success.above=11)"],
            Sim.Run(Sim.Experiment(environment, "\"uniform\"", 10)).Cells.Select(cell => cell.Info.Environment.Label));
    }

    [Fact]
    public void German_credit_cut_at_25_gives_its_known_figures()
    {
        var table = From(new DatasetOptions
        {
            File = new DataFile(Repository.PublicTable("german.data")),
            Group = "",
            GroupBy = [new() { Column = "13", Cuts = [25] }],
            Outcome = "21",
            Success = ["1"],
        });
        Assert.Contains("\"column 13 ≤ 25\": 190 rows, mean outcome 0.578947", table.Notes);
        Assert.Contains("\"column 13 > 25\": 810 rows, mean outcome 0.728395", table.Notes);
    }
}
