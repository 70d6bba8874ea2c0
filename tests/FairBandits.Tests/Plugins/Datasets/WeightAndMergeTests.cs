using FairBandits.Datasets;
using static FairBandits.Tests.Plugins.Datasets.PreparedTable;

namespace FairBandits.Tests.Plugins.Datasets;

public class WeightAndMergeTests
{
    private const string Races =
        "race,hired\nWhite,yes\nWhite,no\nBlack,no\nBlack,no\nAsian,yes\nNative,yes\nNative,no\n?,yes\n";

    [Theory]
    [InlineData(null)]
    [InlineData(QualityKind.Linear)]
    [InlineData(QualityKind.Logistic)]
    [InlineData(QualityKind.Cells)]
    public void Whole_weights_give_what_the_rows_repeated_give(QualityKind? quality) => Seeded.Cases(10, random =>
    {
        var rows = Enumerable.Range(0, 60).Select(row => (
            Text: $"g{row % 3},{(row % 11 == 0 ? "?" : $"{random.NextInt(9)}")},"
                + $"k{random.NextInt(3)},{random.NextInt(21)}",
            Weight: random.NextInt(5))).ToList();
        var options = Scores with { Range = [0, 20] };
        if (quality is not null)
            options = options with { OtherFeatures = new() { Except = [] }, Fill = true, Quality = quality };
        var weighted = From(
            "group,x,kind,score,n\n" + string.Concat(rows.Select(row => $"{row.Text},{row.Weight}\n")),
            options with { Weight = "n" });
        var repeated = From(
            "group,x,kind,score\n"
                + string.Concat(rows.SelectMany(row => Enumerable.Repeat($"{row.Text}\n", row.Weight))),
            options);

        // The same random numbers even draw the same people.
        Assert.Equal(Seen(repeated), Seen(weighted), (expected, actual) => Math.Abs(expected - actual) < 1e-10);
        if (quality is null or QualityKind.Cells)
            Assert.Equal(repeated.Means, weighted.Means);

        static double[] Seen(PreparedTable table) =>
            [.. table.Observe(100).SelectMany(round => round.Contexts.Concat(round.Means)), .. table.Rewards(0, 100)];
    });

    [Fact]
    public void Draws_and_means_follow_fractional_weights()
    {
        var table = From("group,score,w\na,1,0.1\na,0,0.3\na,0.5,0\nb,0.25,2.5e3\n", Scores with { Weight = "w" });
        Assert.Equal([0.25, 0.25], table.Means);
        Statistically.HasMean(0.25, table.Rewards(0, 4000));
        Assert.Contains("Filtered out: 1 by a weight of 0 in column 3", table.Notes);
    }

    [Theory]
    [InlineData("-2", "the weight \"-2\" on line 3, in column 3 (\"w\"), is negative")]
    [InlineData("heavy", "\"heavy\" on line 3 is not one")]
    [InlineData("1e200", "past the limits")]
    public void A_bad_weight_is_refused_with_its_line(string weight, string message) =>
        Assert.Contains(message, Refusal($"group,score,w\na,1,1\na,0,{weight}\nb,0,1\n", Scores with { Weight = "w" }));

    [Theory]
    [InlineData(""" "other": ["asian", "Native"] """, "Black White other", new[] { 0, 0.5, 2 / 3.0 })]
    [InlineData(""" "rest": "*", "white": "White" """, "rest white", new[] { 0.4, 0.5 })]
    [InlineData(""" "Black": ["Asian", "Native", "?"] """, "Black White", new[] { 0.5, 0.5 })]
    public void Merged_values_are_one_group(string merge, string names, double[] means)
    {
        string parameters =
            $$""" "group": { "column": "race", "merge": { {{merge}} } }, "outcome": "hired", "success": "yes" """;
        var table = From(Races, Bind(parameters + ", \"file\": \"README.md\""));
        Assert.Equal(names.Split(' '), table.World.ArmNames);
        Assert.Equal(means, table.Means);
    }

    [Fact]
    public void Slips_in_a_merge_are_named()
    {
        Assert.Contains("lists \"Asian\" twice, under \"a\" and \"b\"",
            Refusal(Races, Merging(("a", ["Asian"]), ("b", ["ASIAN"]))));
        Assert.Contains("lists \"*\" twice", Refusal(Races, Merging(("a", ["*"]), ("b", ["*"]))));
        Assert.Contains("one or more values", Refusal(Races, Merging(("a", []))));
        Assert.Contains("lists \"Asain\", which no row has", From(Races, Merging(("a", ["Asain", "Native"]))).Warnings);

        static DatasetOptions Merging(params (string, string[])[] merge) =>
            Hiring with { GroupBy = [new() { Column = "race", Merge = Map(merge) }] };
    }

    // Wilson's interval for 5 in 10 is 0.2366 to 0.7634.
    [Fact]
    public void A_small_group_gets_a_warning_with_its_count_and_interval()
    {
        string text = "group,score,w\n"
            + string.Concat(Enumerable.Range(0, 40)
                .Select(row => $"{(row < 10 ? "a" : "b")},{row % 2},{(row == 39 ? 29 : 1)}\n"));
        Assert.Contains(
            "trusted: \"a\" (10 rows, mean 0.50, 95% interval 0.24 to 0.76). ",
            From(text, Scores).Assessment.Warnings.Single());
        // 58² / (29 + 29²)
        Assert.Contains(
            "\"b\" (30 rows that count as 3.9,", From(text, Scores with { Weight = "w" }).Assessment.Warnings.Single());
    }

    [Fact]
    public void Long_names_of_crossed_groups_stay_apart_in_notes_and_figures()
    {
        string start = string.Concat(Enumerable.Repeat("a long answer ", 6)).Trim();
        string[] middles = ["female", "male"];
        string text = "x,sex,y,score\n"
            + string.Concat(Enumerable.Range(0, 8).Select(row => $"{start},{middles[row % 2]},{start}s,1\n"));
        var table =
            From(text, Scores with { GroupBy = [.. "123".Select(column => new Grouping { Column = $"{column}" })] });
        Assert.All(table.World.ArmNames, name => Assert.Contains(name, table.Notes));
        var blocks =
            FairBandits.Figures.Fonts.TextBlock.WrapApart(table.World.ArmNames, size: 10, width: 120, mostLines: 3);
        string[] shown = [.. blocks.Select(block => string.Join(' ', block.Lines.Select(line => line.Text)))];
        Assert.Matches(", f|emale", shown[0]);
        Assert.Matches(", m| male", shown[1]);
    }

    [Theory]
    [InlineData("action,x,reward", true)]
    [InlineData("item_id,propensity_score,click", true)]
    [InlineData("a,p,r", true)]
    [InlineData("region,pscore,repaid", true)]
    [InlineData("region,probability,repaid", false)]
    [InlineData("treatment,age,cured", false)]
    public void A_table_that_looks_like_a_log_is_pointed_to_that_environment(string header, bool warns) => Assert.Equal(
        warns,
        From($"{header}\nu,0.5,1\nu,0.5,0\nv,0.5,1\nv,0.5,1\n", Scores with { Group = "1", Outcome = "3" })
            .Warnings.Contains("Use the environment \"log\""));
}
