using System.Text;
using FairBandits.Datasets;
using static FairBandits.Tests.Plugins.Datasets.PreparedTable;

namespace FairBandits.Tests.Plugins.Datasets;

/// <summary>One table, saved in the forms that people and programs give it.</summary>
public class FileFormTests
{
    private const string Head = "group,score,hired\n";
    private const string Body = "Süd,0.5,yes\nNord,0.25,no\nSüd,1,no\nNord,0.75,no\nNord,0.5,yes\nNord,0,no\n";
    private const string Plain = Head + Body;

    private static readonly DatasetOptions Numbered = Hiring with { Group = "1", Outcome = "3" };

    private static readonly Dictionary<string, string> Forms = new()
    {
        ["plain"] = Plain,
        ["semicolons"] = Plain.Replace(',', ';'),
        ["tabs"] = Plain.Replace(',', '\t'),
        ["bars"] = Plain.Replace(',', '|'),
        ["aligned with spaces"] = Plain.Replace(",", "   ").Replace("\n", " \n  "),
        ["comma and space"] = Plain.Replace(",", ", "),
        ["sep line"] = "sep=:\n" + Plain.Replace(',', ':'),
        ["decimal commas"] = Plain.Replace(',', ';').Replace('.', ','),
        ["quoted decimal commas"] = QuoteAll(Plain).Replace('.', ','),
        ["exponents"] = Plain.Replace("0.25", "2.5E-1"),
        ["CRLF"] = Plain.Replace("\n", "\r\n"),
        ["CR"] = Plain.Replace('\n', '\r'),
        ["no final line end"] = Plain.TrimEnd(),
        ["Ctrl-Z"] = Plain + "\u001A",
        ["empty rows"] = "\n" + Plain.Replace("no\n", "no\n\n  \n,,\n"),
        ["title"] = "Hiring by group, 2024\n\n" + Plain,
        ["padded title"] = "Hiring,,\n,,\n" + Plain,
        ["trailing separators"] = Plain.Replace("\n", ",\n"),
        ["trailing separators in rows only"] = Head + Body.Replace("\n", ",\n"),
        ["all quoted, with a byte-order mark"] = "\uFEFF" + QuoteAll(Plain),
        ["padded quotes"] = QuoteAll(Plain).Replace(",", " , "),
        ["other case and padding"] = " GROUP ,Score\u00A0,Hired\n" + Body.Replace("yes", " YES"),
        ["a separate accent"] = Plain.Replace("Süd,1", "Su\u0308d,1"),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Every_form_gives_the_same_groups_by_name_and_by_number(string form)
    {
        foreach (var options in new[] { Hiring, Numbered })
        {
            var table = From(Forms[form], options);
            ExpectHiring(table);
            Assert.Empty(table.Warnings);
        }

        Assert.Equal([0.375, 0.75], From(Forms[form], Scores).Means);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void Unicode_encodings_are_detected(string encoding, bool hasMark) =>
        ExpectHiring(From(Encoding.GetEncoding(encoding).GetBytes(hasMark ? "\uFEFF" + Plain : Plain), Hiring));

    [Fact]
    public void A_code_page_is_guessed_with_a_warning_and_can_be_given()
    {
        byte[] bytes = Encoding.Latin1.GetBytes(Plain);
        ExpectHiring(From(bytes, Hiring));
        Assert.Contains("line 2 is not UTF-8, so the file was read as windows-1252", From(bytes, Hiring).Warnings);
        Assert.Equal(["Nord", "Sьd"], From(bytes, Hiring with { Encoding = "windows-1251" }).World.ArmNames);
        Assert.Contains("not valid text in \"utf-8\"", Refusal(bytes, Hiring with { Encoding = "utf-8" }));
        Assert.Contains("\"klingon\" is unknown", Refusal(bytes, Hiring with { Encoding = "klingon" }));
    }

    [Fact]
    public void A_letter_split_between_two_reads_is_still_UTF8()
    {
        var table = From(Head + string.Concat(Enumerable.Repeat("€€€€€€€€€,1,yes\n語語語語語語語語,1,no\n", 5000)), Hiring);
        Assert.Equal(["€€€€€€€€€", "語語語語語語語語"], table.World.ArmNames);
    }

    [Fact]
    public void Mixed_encodings_and_workbooks_are_refused()
    {
        Assert.Contains("line 8 is not UTF-8", Refusal([.. Encoding.UTF8.GetBytes(Plain), .. Encoding.Latin1.GetBytes(Body)], Hiring));
        Assert.Contains("save the table as CSV", Refusal([0x50, 0x4B, 3, 4, 20, 0], Hiring));
    }

    [Theory]
    [InlineData(",", ".")]
    [InlineData(";", ",")]
    [InlineData(", ", ".")]
    [InlineData(" ", ".")]
    public void Without_a_header_the_first_row_is_data(string separator, string mark) =>
        ExpectHiring(From(Body.Replace(",", separator).Replace(".", mark), Numbered));

    [Fact]
    public void A_stray_line_above_a_table_without_a_header_is_reported_until_confirmed()
    {
        var table = From("|1x3 folds\n" + Body, Numbered);
        ExpectHiring(table);
        Assert.Contains("passed over 1 line above the table (line 1)", table.Warnings);
        Assert.Empty(From("|1x3 folds\n" + Body, Numbered with { SkipLines = 1 }).Warnings);
    }

    [Fact]
    public void Rows_above_the_header_are_reported_until_confirmed()
    {
        const string sorted = "Nord,1,yes\nSüd,1,yes\n" + Plain;
        Assert.Contains("passed over 2 lines above the table (line 1, 2), which may hold rows", From(sorted, Hiring).Warnings);
        Assert.Empty(From(sorted, Hiring with { SkipLines = 2 }).Warnings);
    }

    [Theory]
    [InlineData(Head + "Nord,1,yes\nSüd,4,yes\n")]
    [InlineData("Süd,4,yes\n")]
    public void A_number_past_the_last_column_does_not_turn_a_row_that_holds_it_into_the_header(string start) =>
        Assert.Contains("asks for column \"4\", which is not there", Refusal(start + Body, Numbered with { Features = ["4"] }));

    [Fact]
    public void A_year_can_name_a_column() =>
        Assert.Equal([0.375, 0.75], From("Scores\n" + Plain.Replace("score", "2024"), Scores with { Group = "1", Outcome = "2024" }).Means);

    [Fact]
    public void Each_detection_can_be_overridden()
    {
        ExpectHiring(From(Plain.Replace(',', '~'), Hiring with { Separator = "~" }));
        ExpectHiring(From("Nord,1,yes\n" + Body, Numbered with { Header = true }));
        ExpectHiring(From(Head + "Nord,1,yes\n" + Plain, Hiring with { SkipLines = 2 }));
        Assert.Equal(["Nord", "Süd", "group"], From(Plain, Numbered with { Header = false }).World.ArmNames);
        Assert.Equal(["NA", "Süd"], From(Plain.Replace("Nord", "NA"), Hiring with { Missing = [] }).World.ArmNames);
    }

    [Fact]
    public void Quoted_fields_may_hold_separators_quotes_and_line_breaks()
    {
        var table = From(",group,hired\n1,\"a, \"\"b\"\"\",yes\n2,\"a, \"\"b\"\"\",no\n\"3\r\nagain\",5'2\",no\n4,5'2\",no\n", Hiring);
        Assert.Equal(["5'2\"", "a, \"b\""], table.World.ArmNames);
        Assert.Equal([0, 0.5], table.Means);
        Assert.Contains("several lines in 1 row (line 4)", table.Notes);
    }

    [Theory]
    [InlineData(",", "\"1,500.0\"", null)]
    [InlineData(";", "1.500,0", null)]
    [InlineData(";", "1\u202F500", null)]
    [InlineData(",", "1500.000", null)]
    [InlineData(",", "\"1,500\"", DecimalMark.Point)]
    [InlineData(";", "1.500", DecimalMark.Comma)]
    public void Marks_between_thousands_are_understood(string separator, string number, DecimalMark? mark) =>
        Assert.Equal([0.5, 0.25], From(Amounts(separator, number), Scores with { Range = [0, 2000], DecimalMark = mark }).Means);

    [Theory]
    [InlineData(",", "\"1,500\"")]
    [InlineData(";", "1,500")]
    [InlineData(";", "1.500")]
    public void A_number_that_reads_two_ways_is_refused(string separator, string number) =>
        Assert.Matches("\"1.500\" on line 2 could have a decimal mark .* \"decimalMark\"", Refusal(Amounts(separator, number), Scores with { Range = [0, 2000] }));

    [Theory]
    [InlineData("\t")]
    [InlineData(",")]
    public void A_point_that_might_split_thousands_is_read_as_a_decimal_point_with_a_warning(string separator)
    {
        var options = Scores with { Range = [0, 1000] };
        var guessed = From(Amounts(separator, "1.500"), options);
        Assert.Equal([0.25075, 0.5], guessed.Means);
        Assert.Contains("\"1.500\" on line 2 was read with a decimal point", guessed.Warnings);
        Assert.Empty(From(Amounts(separator, "1.500"), options with { DecimalMark = DecimalMark.Point }).Warnings);
    }

    [Theory]
    [InlineData("\"$#,000\"", true)]
    [InlineData("#.5 €", true)]
    [InlineData("#%", false)]
    [InlineData("# months", true)]
    [InlineData("A1#", false)]
    [InlineData("#0-99", false)]
    public void Numbers_with_units_count_as_categories_with_a_warning_until_confirmed(string form, bool hasUnit)
    {
        string text = Head + string.Concat(Enumerable.Range(0, 12).Select(row => $"g{row % 2},{form.Replace("#", $"{1 + row % 3}")},yes\n"));
        var options = Hiring with { Features = ["score"] };
        Assert.Equal(hasUnit, From(text, options).Warnings.Contains("numbers with units"));
        Assert.Empty(From(text, options with { Categories = ["score"] }).Warnings);
    }

    [Fact]
    public void A_column_number_that_is_also_a_name_means_the_position_with_a_warning()
    {
        var table = From(Plain.Replace("group,score", "region,1"), Hiring with { Group = "1" });
        ExpectHiring(table);
        Assert.Contains("\"1\" was taken as column 1 (\"region\"), though it is also the name of column 2", table.Warnings);
        Assert.Empty(From(Plain.Replace("group,score", "1,2"), Hiring with { Group = "1" }).Warnings);
    }

    [Fact]
    public void An_unquoted_separator_hidden_by_an_empty_last_column_gets_a_warning()
    {
        string text = "group,score,hired,remark\n" + Body.Replace("\n", ",\n");
        Assert.Empty(From(text, Hiring).Warnings);
        Assert.Contains("1 row (line 8) with more fields than the others", From(text + "Süd,0,5,yes,\n", Hiring).Warnings);
    }

    [Fact]
    public void Success_matches_a_number_however_it_is_written() =>
        ExpectHiring(From(Plain.Replace("yes", "1.0").Replace(",no", ",0.0"), Hiring with { Success = ["1"] }));

    [Fact]
    public void The_same_data_gives_the_same_runs_in_any_form()
    {
        using var scratch = new Scratch();
        string named = $$"""{ "type": "dataset", "file": {{Sim.Json(scratch.Write("a.csv", Plain))}}, "group": "group", "outcome": "hired", "success": "yes", "features": ["score"] }""";
        string other = Sim.Json(scratch.Write("b.txt", Body.Replace(',', ';').Replace('.', ',').Replace("yes", "ja")));
        string numbered = $$"""{ "type": "dataset", "file": {{other}}, "group": 1, "outcome": 3, "success": "JA", "features": [2], "separator": ";", "header": false, "decimalMark": "comma", "encoding": "utf-8", "skipLines": 0, "missing": "-" }""";
        var results = Sim.Run(Sim.Experiment($"{named}, {numbered}", "\"interval-chaining\"", 500, 3));
        Assert.True(results.Cells[0].Regret().Mean > 0);
        Assert.Equal(results.Cells[0].Summary.Means, results.Cells[1].Summary.Means);
    }

    private static string Amounts(string separator, string number) => "group|score\na|#\na|500\nb|500\nb|500\n".Replace("|", separator).Replace("#", number);

    private static string QuoteAll(string text) => string.Join('\n', text.TrimEnd().Split('\n').Select(line => $"\"{line.Replace(",", "\",\"")}\""));

    private static void ExpectHiring(PreparedTable table)
    {
        Assert.Equal(["Nord", "Süd"], table.World.ArmNames);
        Assert.Equal([0.25, 0.5], table.Means);
    }
}
