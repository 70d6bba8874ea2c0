using static FairBandits.Tests.Plugins.Datasets.PreparedTable;

namespace FairBandits.Tests.Plugins.Datasets;

/// <summary>Tables that would give wrong means if they were read naively.</summary>
public class TableFaultTests
{
    private const string Rows = "a,4,yes\nb,2,no\na,1,no\nb,3,no\n";

    [Theory]
    [InlineData("-999.0")]
    [InlineData("-9.99e2")]
    [InlineData("\"-999,00\"")]
    public void A_missing_code_matches_by_value(string code)
    {
        var table = From($"group,x,hired\n{Rows}b,{code},yes\n", Hiring with { Features = ["x"], Missing = ["-999"] });
        Assert.Contains("Kept 4 rows", table.Notes);
    }

    [Theory]
    [InlineData(".")]
    [InlineData(".b")]
    [InlineData("<NA>")]
    [InlineData("None")]
    [InlineData("#NULL!")]
    public void A_mark_among_numbers_is_missing_in_every_role(string mark)
    {
        string text = $"group,x,hired\n1,5,1\n1,6,0\n2,7,1\n2,8,1\n{mark},1,0\n2,9,{mark}\n2,9,{mark}\n1,{mark},1\n";
        var options = Hiring with { Success = ["1"] };
        Assert.Equal([2 / 3.0, 1], From(text, options).Means);
        Assert.Equal([2 / 3.0, 1], From(text, options with { Success = null }).Means);
        Assert.Contains("dropped 4 rows", From(text, options with { Features = ["x"] }).Warnings);
        Assert.Contains("dropped none", From(text, options with { Missing = [] }).Notes);
    }

    [Fact]
    public void None_among_words_is_kept_and_said_so()
    {
        var table = From("group,hired\na,yes\na,None\nb,no\nb,yes\nb,<NA>\n", Hiring);
        Assert.Equal([0.5, 0.5], table.Means);
        Assert.Contains("\"None\" (1 row) was kept as a real answer", table.Warnings);
    }

    [Fact]
    public void Any_other_word_among_numeric_outcomes_gets_a_warning() => Assert.Contains(
        "\"tbd\" (1 row), which counts as 0",
        From("group,hired\na,1\na,tbd\nb,0\nb,1\n", Hiring with { Success = ["1"] }).Warnings);

    [Fact]
    public void A_group_that_loses_every_row_is_named()
    {
        var options = Hiring with { Features = ["x"] };
        Assert.Contains(
            "no row is left of \"c\" (2 dropped)", From($"group,x,hired\n{Rows}c,?,yes\nc,,no\n", options).Warnings);
        Assert.Contains("no row is left of \"c\"", Refusal("group,x,hired\na,1,yes\na,2,no\nc,?,yes\n", options));
    }

    [Fact]
    public void A_group_that_dropping_changes_a_lot_is_named()
    {
        string warnings = From($"group,x,hired\n{Rows}b,?,yes\nb,?,yes\n", Hiring with { Features = ["x"] }).Warnings;
        Assert.Contains("\"b\" went from 4 rows to 2 and from a mean outcome of 0.500 to 0.000", warnings);
        Assert.DoesNotContain("\"a\"", warnings);
    }

    [Theory]
    [InlineData("group,x,hired\nTeam,Score,Result\n", "group", "hired")]
    [InlineData("group,x,hired\nTeam,Score,Result\n", "1", "3")]
    [InlineData("group,x,hired\nWhich team?,How well?,Hired?\nQ1,Q2,Q3\n", "group", "hired")]
    [InlineData("group,x,hired\nTeam,Score,Result\n", "Team", "Result")]
    public void Further_header_lines_are_no_rows(string head, string group, string outcome)
    {
        var table = From(head + Rows, Hiring with { Group = group, Outcome = outcome });
        Assert.Equal([0.5, 0], table.Means);
        Assert.NotEmpty(table.Warnings);
    }

    [Theory]
    [InlineData(" ", "group", "hired")]
    [InlineData("\t", "2", "4")]
    [InlineData(",", "group", "hired")]
    public void Row_names_need_no_name_above_them(string separator, string group, string outcome)
    {
        string rows = string.Concat(Rows.Split('\n')[..^1].Select((row, at) => $"\"r{at}\",{row}\n"));
        string text = ("\"group\",\"x\",\"hired\"\n" + rows).Replace(",", separator);
        var options = Hiring with { Group = group, Outcome = outcome };
        Assert.Equal([0.5, 0], From(text, options).Means);
        Assert.Empty(From(text, options).Warnings);
        Assert.Contains("taken as row names", From(text.Replace("\"", ""), options).Warnings);
        Assert.Equal(2, From(text, options with { OtherFeatures = new() { Except = [] } }).World.Class.Dimension);
    }

    [Fact]
    public void Identical_columns_may_share_a_name()
    {
        const string text = "group,hired,x,hired,x\na,yes,1,yes,1\na,no,2,no,2\nb,no,3,no,3\nb,no,5,no,5\n";
        Assert.Equal([0.5, 0], From(text, Hiring).Means);
        Assert.Equal(2, From(text, Hiring with { OtherFeatures = new() { Except = [] } }).World.Class.Dimension);
        Assert.Contains("they differ", Refusal(text + "b,no,1,yes,1\n", Hiring));
    }

    [Theory]
    [InlineData("1e-41 2e-41 8e-41 9e-41", 0, 1e-40, 0.15, 0.85)]
    [InlineData("900000000000000.1 900000000000000.2 900000000000000.7 900000000000000.7", 9e14, 9e14 + 1, 0.15, 0.7)]
    [InlineData("-1e-300 -3e-300 0 -1e-299", 0, -1e-299, 0.2, 0.5)]
    [InlineData("0.1 0.2 0.02 2.8e-1", 0, 1, 0.15, 0.15)]
    [InlineData("0.1000000000000001 0.1000000000000003 0.1 0.1", 0, 1, 0.1000000000000002, 0.1)]
    public void Means_are_exact_on_any_scale(string values, double worst, double best, double first, double second)
    {
        string rows = string.Concat(values.Split(' ').Select((value, at) => $"g{at / 2},{value}\n"));
        Assert.Equal([first, second], From("group,score\n" + rows, Scores with { Range = [worst, best] }).Means);
    }

    [Fact]
    public void Two_stray_quotes_that_swallow_rows_get_a_warning() =>
        Assert.Contains("stray quotes", From($"group,x,hired\n{Rows}a,\"5,yes\nb,1,no\nb,6\",no\n", Hiring).Warnings);
}
