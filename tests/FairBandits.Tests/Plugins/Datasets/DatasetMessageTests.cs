using static FairBandits.Tests.Plugins.Datasets.PreparedTable;

namespace FairBandits.Tests.Plugins.Datasets;

public class DatasetMessageTests
{
    private const string Rows = "a,0.5,yes\nb,0.25,no\na,1,no\nb,0.75,no\n";
    private const string Plain = "group,score,hired\n" + Rows;

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("group,score,hired\n", "a header but no rows")]
    [InlineData("group,Group,hired\n" + Rows, "the name of columns 1, 2")]
    [InlineData("team,score,hired\n" + Rows, "column \"group\", which is not there. Split at commas, the table has 3 columns and the names \"team\", \"score\", \"hired\"")]
    [InlineData("group,hired\na,Y\na,N\nb,N\nb,N\n", "\"yes\" never occurs in column 2 (\"hired\"), whose values are \"Y\", \"N\"")]
    [InlineData("score,group,hired\n" + Rows, "a different value in nearly every row (4 in 4 rows)")]
    [InlineData("group,hired\na,yes\na,no\n", "one group only, \"a\"")]
    [InlineData("group,hired\na,?\nb,NA\n", "every row was dropped: 2 with no value in column 2")]
    [InlineData(Plain + "a,0,5,yes\n", "line 6 has 4 fields")]
    [InlineData(Plain + "a,\"0.5,yes\nb,1,no\n", "quote that opens a field on line 6")]
    [InlineData(Plain + "a,\"0.5,yes\nb,\"1,no\n", "quote that opens a field on line 6")]
    public void A_table_that_cannot_be_read_is_refused_with_the_cause(string text, string cause) => Assert.Contains(cause, Refusal(text, Hiring));

    [Theory]
    [InlineData("a,12,no", "\"12\" on line 6, in column 2 (\"score\"), is outside [0, 1]")]
    [InlineData("a,#DIV/0!,no", "\"#DIV/0!\" on line 6, in column 2 (\"score\"), is not a number")]
    [InlineData("a,-Infinity,no", "is not a number")]
    [InlineData("a,\"0,5\",no", "mixes decimal marks: \"0.5\" on line 2, but \"0,5\" on line 6")]
    public void A_bad_numeric_outcome_is_refused_with_its_line(string row, string cause) => Assert.Contains(cause, Refusal(Plain + row, Scores));

    [Fact]
    public void Parameters_that_contradict_each_other_are_refused()
    {
        Assert.Contains("\"success\" is empty", Refusal(Plain, Hiring with { Success = [] }));
        Assert.Contains("Remove one", Refusal(Plain, Hiring with { Range = [0, 1] }));
        Assert.Contains("two different numbers", Refusal(Plain, Scores with { Range = [1, 1] }));
        Assert.Contains("no effect without \"features\"", Refusal(Plain, Hiring with { Ridge = 2 }));
        Assert.Contains("column 3 (\"hired\") is asked for twice", Refusal(Plain, Hiring with { Features = ["3"] }));
        Assert.Contains("not in \"features\"", Refusal(Plain, Hiring with { Features = ["score"], Categories = ["group"] }));
        Assert.Contains("column \"0\", which is not there", Refusal(Plain, Hiring with { Group = "0" }));
        Assert.Contains("\"separator\" cannot be", Refusal(Plain, Hiring with { Separator = "::" }));
        Assert.Contains("nothing is left", Refusal(Plain, Hiring with { SkipLines = 9 }));
    }

    [Fact]
    public void Every_dropped_row_is_counted_with_its_reason()
    {
        var table = From(Plain + "?,1,yes\na,1,\nb,1,n/a\na,NA,no\ngroup,score,hired\na survey\n", Hiring);
        Assert.Equal([1 / 3.0, 0], table.Means);
        const string drops = "dropped 5 rows of 10: 1 with no value in column 1 (\"group\") (line 6); 2 with no value in column 3 (\"hired\") (lines 7, 8); "
            + "1 with the header repeated (line 10); 1 with fewer than 3 fields (line 11).";
        Assert.Equal(drops, table.Warnings);
        Assert.Contains(drops, table.Notes);
    }

    [Theory]
    [InlineData("Total,2.5,1", "one row only: \"Total\" (line 10)")]
    [InlineData("A,1,no\nA,1,no", "look alike but count as different groups: \"a\" (line 2), \"A\" (line 10)")]
    [InlineData("a.,1,no\na.,1,no", "look alike")]
    [InlineData("ａ,1,no\nａ,1,no", "look alike")]
    [InlineData("a,1,yes.", "\"yes.\" (line 10) looks like a \"success\" value")]
    public void Likely_slips_get_a_warning(string rows, string warning) => Assert.Contains(warning, From(Plain + Rows + rows, Hiring).Warnings);

    [Fact]
    public void The_limits_are_refused_at_the_row_that_passes_them()
    {
        // Reading on to the last row would end in a different message.
        static string Unique(int rows) => "group,score,hired\n" + string.Concat(Enumerable.Range(0, rows).Select(row => $"g{row},{row % 2},yes\n")) + "1,2,3,4\n";
        Assert.Contains("limit of 100,000 arms", Refusal(Unique(100_001), Hiring));
        Assert.Contains("limit of 1,024 dimensions by line 1025", Refusal(Unique(2000)[..^8], Hiring with { Group = "score", Features = ["group"] }));
        Assert.Contains("line 6 is past the limit", Refusal(Plain + new string('x', 5_000_000), Hiring));
        string manyFits = "group,score,hired\n" + string.Concat(Enumerable.Range(0, 2000).Select(row => $"g{row % 50},s{row % 1000},yes\n"));
        Assert.Contains("50 groups in 1,001 dimensions is past the limit", Refusal(manyFits, Hiring with { Features = ["score"] }));
    }

    [Fact]
    public void Validate_prints_what_was_read()
    {
        using var scratch = new Scratch();
        scratch.Write("t.csv", "Hiring\n" + Plain + "b,1,?\n");
        scratch.Write("e.json", Sim.Experiment("""{ "type": "dataset", "file": "t.csv", "group": "group", "outcome": "hired", "success": "yes" }""", "\"uniform\"", 10));
        string output = scratch.Cli("validate", "e.json").Expect(0).Output;
        string[] facts = ["3 columns separated by commas, header on line 2", "Passed over 1 line", "Kept 4 rows, dropped 1 row of 5", "\"a\": 2 rows, mean outcome 0.500000", "\"b\": 2 rows, mean outcome 0.000000"];
        Assert.All(facts, fact => Assert.Contains(fact, output));
    }
}
