using System.Text.Json;
using FairBandits.Datasets;
using static FairBandits.Tests.Plugins.Datasets.PreparedTable;
using static FairBandits.Tests.Plugins.Datasets.TableWriter;

namespace FairBandits.Tests.Plugins.Datasets;

/// <summary>Cells whose type, digits or place decide what they mean.</summary>
public class MisreadingTests
{
    private static readonly object[] Head = ["group", "score"];
    private static readonly object[][] Rows = [["a", 1], ["a", 0], ["b", 0], ["b", 0]];
    private static readonly DatasetOptions AtLeastThree = Scores with { SuccessThreshold = new() { AtLeast = 3 } };

    [Fact]
    public void A_stored_number_keeps_its_value_beside_text_with_a_comma()
    {
        object[][] table = [Head, ["a", "3,5"], ["a", 2.125], ["b", 1.375], ["b", 2.625]];
        Assert.Equal([0.5, 0], From(Xlsx(table), AtLeastThree).Means);
        Assert.Equal([0.5, 0], From(System.Text.Encoding.UTF8.GetString(Arff(table))
            .Replace("score string", "score real"), AtLeastThree).Means);
        var coded = AtLeastThree with { Missing = ["2125"] };
        Assert.Contains("dropped none", From(Xlsx(table), coded).Notes);
    }

    [Theory]
    [InlineData("204815162342000032", "204815162342000033")]
    [InlineData("0.300000000000000000000001", "0.300000000000000000000002")]
    public void Long_numbers_are_listed_to_the_last_digit(string first, string second)
    {
        string text = $"id,group,score\n{first},a,1\n{second},a,0\n{second},b,1\n{second},b,0\n";
        Assert.Equal([0, 0.5], From(text, Scores with { Where = [new() { Column = "id", NotIn = [first] }] }).Means);
        Assert.Contains("Kept 3 rows", From(text, Scores with { Features = ["id"], Missing = [first] }).Notes);
        Assert.Equal([0.5, 0], From(text, Scores with { Outcome = "id", Success = [first] }).Means);
    }

    [Fact]
    public void A_bound_is_met_to_the_last_digit_or_refused()
    {
        const string text = "group,score\na,2.99999999999999999999\na,3.00000000000000000000\nb,3\nb,3\n";
        Assert.Equal([0.5, 1], From(text, AtLeastThree).Means);
        var tenth = Scores with { SuccessThreshold = new() { Above = 0.1 } };
        Assert.Equal([0, 1], From("group,score\na,1.000000000000000056e-01\na,0\nb,1\nb,1\n", tenth).Means);
        var huge = Scores with { SuccessThreshold = new() { Above = 204815162342000032 } };
        Assert.Contains("too close", Refusal("group,score\na,204815162342000033\na,0\nb,1\nb,1\n", huge));
    }

    [Fact]
    public void Parquet_values_keep_their_meaning()
    {
        object[][] table =
        [
            ["group", "day", "big", "half", "score"],
            ["a", new DateTime(2031, 1, 1), ulong.MaxValue, (Half)0.1, 1],
            ["a", new DateTime(1960, 2, 3, 4, 5, 6, 700), ulong.MaxValue - 1, (Half)2.5, 0],
        ];
        byte[] file = Parquet([.. table, .. table[1..]]);
        Assert.Equal(["1960-02-03 04:05:06.7", "2031-01-01"], From(file, Scores with { Group = "day" }).World.ArmNames);
        Assert.Equal(
            ["18446744073709551614", "18446744073709551615"], From(file, Scores with { Group = "big" }).World.ArmNames);
        Assert.Equal(["0.1", "2.5"], From(file, Scores with { Group = "half" }).World.ArmNames);
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("0", true)]
    public void Formulas_that_were_never_calculated_are_refused(string result, bool awaits)
    {
        byte[] book = Xlsx([["group", "score", "other"],
            .. Rows.Select(row => new[] { row[0], new Formula(result), row[1] })], false, awaits);
        Assert.Matches(
            "column 2 .* 4 cells, from line 2, with a formula .* calculate everything", Refusal(book, Scores));
        Assert.Equal([0.5, 0], From(book, Scores with { Outcome = "other" }).Means);
    }

    [Fact]
    public void A_calculated_zero_stays_zero()
    {
        object[][] table = [Head, .. Rows.Select(row => new[] { row[0], new Formula($"{row[1]}") })];
        Assert.Equal([0.5, 0], From(Xlsx(table, awaitsCalculation: true), Scores).Means);
        var zeros = From(Xlsx([Head, .. Rows.Select(row => new[] { row[0], new Formula("0") })]), Scores);
        Assert.Equal([0, 0], zeros.Means);
        Assert.Empty(zeros.Warnings);
    }

    [Fact]
    public void A_list_of_missing_values_names_the_defaults_that_it_displaces_in_each_column()
    {
        const string text = "group,hired\na,yes\na,NA\na,-999\nb,no\nb,yes\nNA,no\nNA,no\n";
        var replaced = From(text, Hiring with { Missing = ["-999"] });
        Assert.Equal([0, 0.5, 0.5], replaced.Means);
        Assert.Contains("in column 1 (\"group\"), \"NA\" (2 rows) was kept", replaced.Warnings);
        Assert.Contains("in column 2 (\"hired\"), \"NA\" (1 row) was kept", replaced.Warnings);
        Assert.Equal([1, 0.5], From(text, Hiring with { MissingByColumn = Map(("*", ["-999"])) }).Means);
    }

    [Theory]
    [InlineData(-1, 3, true)]
    [InlineData(99, 3, true)]
    [InlineData(9999, 1, true)]
    [InlineData(99, 1, false)]
    [InlineData(18, 9, false)]
    public void A_customary_code_that_lies_apart_gets_a_warning_until_it_is_called_missing(
        int code, int rows, bool warns)
    {
        string text = "age,score\n" + string.Concat(Enumerable.Range(20, 50).Select(age => $"{age},1\n"))
            + string.Concat(Enumerable.Repeat($"{code},0\n", rows));
        var options = Scores with { GroupBy = [new() { Column = "age", Cuts = [30] }] };
        Assert.Equal(warns, From(text, options).Warnings.Contains($"add \"missing\": {{ \"age\": [{code}] }}"));
        var mended = From(text + "NA,0\n", options with { MissingByColumn = Map(("age", [$"{code}"])) });
        Assert.Equal([1, 1], mended.Means);
        Assert.DoesNotContain("code", mended.Warnings);
    }

    [Fact]
    public void A_columns_own_codes_leave_other_columns_alone_and_a_scale_through_zero_has_none()
    {
        string text = "group,x,score\n"
            + string.Concat(Enumerable.Range(0, 42).Select(row => $"g{row % 2},{row % 7 - 3},{row % 3}\n"));
        var options = Scores with { Range = [0, 2], Features = ["x"] };
        Assert.DoesNotContain("code", From(text, options).Warnings);
        Assert.Contains("Kept 36 rows", From(text, options with { MissingByColumn = Map(("x", ["1"])) }).Notes);
        Assert.Contains(
            "\"missing\" asks for column \"y\"", Refusal(text, options with { MissingByColumn = Map(("y", ["1"])) }));
    }

    [Fact]
    public void A_percentage_is_a_share_of_one_wherever_numbers_are_read()
    {
        const string text = "group;score;hired\na;13,5 %;yes\na;86,5%;no\nb;10%;no\nb;0;no\n";
        Assert.Equal([0.5, 0.05], From(text, Scores).Means);
        Assert.Equal(2, From(text, Hiring with { Features = ["score"] }).World.Class.Dimension);
        Assert.Equal([1, 0], From(text, Hiring with { Where = [new() { Column = "score", Max = 0.135 }] }).Means);
        Assert.Contains("If you mean 100%, write 1.", From(text, Scores with { Range = [0, 100] }).Warnings);
        Assert.Contains("mixes percentages with plain numbers", Refusal(text + "b;12;no\n", Scores));
    }

    [Fact]
    public void True_and_false_are_one_and_zero()
    {
        const string text = "group,score\na,TRUE\na,false\nb,False\nb,0\n";
        Assert.Equal([0.5, 0], From(text, Scores).Means);
        Assert.Equal([0.5, 0], From(text, Scores with { Success = ["1"] }).Means);
    }

    [Theory]
    [InlineData(true, "Note:", "1 means repaid")]
    [InlineData(false, "Source: a survey", null)]
    [InlineData(true, "All figures are invented", null)]
    public void Notes_below_a_table_are_passed_over(bool hasGap, string first, string second)
    {
        object[][] table =
            [Head, .. Rows, .. hasGap ? new object[][] { [] } : [], [first, second], ["Source:", "none given"]];
        foreach (byte[] file in new[] { Xlsx(table), Csv(table) })
        {
            foreach (var read in new[] { From(file, Scores), From(file, Scores with { Success = ["1"] }) })
            {
                Assert.Equal([0.5, 0], read.Means);
                Assert.Contains("Passed over 2 lines of notes below the table", read.Notes);
            }
        }
    }

    [Fact]
    public void Rows_after_an_empty_line_are_no_notes_unless_a_warning_says_so()
    {
        const string text = "group,hired\na,yes\na,no\nb,no\nb,no\n\n";
        Assert.Equal([0.5, 0, 1], From(text + "c,yes\n", Hiring).Means);
        Assert.Equal([0.5, 0, 0], From(text + "c,maybe\nc,perhaps\n", Hiring).Means);
        Assert.Contains("If they are rows", From(text + "c,maybe\n", Hiring).Warnings);
    }

    [Fact]
    public void Padding_does_not_hide_a_gzip_file_that_is_cut_short_or_spoilt()
    {
        byte[] member = Gzip(Csv([Head, .. Rows]));
        for (int length = 3; length < member.Length - 3; length++)
            Assert.Contains("damaged", Refusal([.. member[..length], .. new byte[100]], Scores));
        Assert.Contains("damaged", Refusal([.. member, 7, .. member[1..], 0, 0], Scores));
    }

    [Fact]
    public void A_folder_is_one_table_with_the_columns_that_its_paths_give()
    {
        using var scratch = new Scratch();
        Write("group=far%20west/part-0.parquet", Parquet([["x", "score"], [5, 1], [6, 0]]));
        Write("group=east/part-0.parquet", Parquet([["score", "x"], [0, 7], [0, 8]]));
        Write("group=__HIVE_DEFAULT_PARTITION__/part-0.csv", Csv([["x", "score"], [5, 1]]));
        Write("_SUCCESS", []);
        Write("group=east/.part-0.crc", [1, 2]);
        var options = Scores with { File = new DataFile(scratch.Path) };
        Assert.Equal(["east", "far west"], From(options).World.ArmNames);
        Assert.Equal([0, 0.5], From(options).Means);

        Write("group=north/part-0.csv", Csv([["x", "score"], [5, 1], [5, 17]]));
        Assert.Contains("is line 3 of group=north/part-0.csv", Refused());
        Write("group=north/part-0.csv", Csv([["y", "score"], [5, 1]]));
        Assert.Contains("but group=north/part-0.csv has \"y\", \"score\", \"group\"", Refused());
        Write("_delta_log/0.json", [1]);
        Assert.Contains("changed or deleted", Refused());

        string Refused() => Assert.Throws<RefusalException>(() => From(options)).Message;

        void Write(string name, byte[] bytes)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(scratch[name]));
            File.WriteAllBytes(scratch[name], bytes);
        }
    }

    [Fact]
    public void R_data_is_recognised_inside_xz()
    {
        byte[] packed = Convert.FromBase64String(
            "/Td6WFoAAAFpIt42AgAhARYAAAB0L+WjAQAKUkRYMwpYCgAAAAMAAOxZ2IkAAR8LPWIOepBCmQ0BAAAAAAFZWg==");
        Assert.Matches("an R data file.*DataFrame", Refusal(packed, Scores));
    }

    [Theory]
    [InlineData("hadoop-lz4.parquet", """ "outcome": "months", "success": { "atLeast": 12 } """, "5/6 1/3")]
    [InlineData("missing-replaces.csv", """ "success": "yes", "missing": [-999, "NA"] """, "3/4 1/2")]
    [InlineData(
        "age-code.csv", """ "group": { "column": "age", "cuts": [30] }, "missing": { "age": [-1] } """, "3/4 1/2")]
    [InlineData("text-cell.xlsx", """ "outcome": "score", "success": { "atLeast": 3 } """, "3/5 2/5")]
    [InlineData("long-ids.csv", """ "where": { "column": "id", "notIn": [204815162342000032] } """, "3/4 9/23")]
    [InlineData("comment.arff", """ "success": "yes" """, "2/3 1/3")]
    [InlineData("strict.xlsx", "", "2/3 1/4")]
    [InlineData("float16.parquet", "", "3/4 2/5")]
    [InlineData("wide-decimal.parquet", "", "3/4 3/8")]
    [InlineData("delta-v2.parquet", """ "where": { "column": "opened", "notIn": "2031-01-01" } """, "3/4 1/4")]
    [InlineData("booleans-v2.parquet", """ "success": "true" """, "4/5 1/3")]
    [InlineData("folder.parquet", "", "5/8 1/4")]
    [InlineData("padded.csv.gz", "", "3/5 1/5")]
    [InlineData("bzip2.zip", "", "1/3 3/4")]
    [InlineData("with-code-list.zip", "", "5/6 1/2")]
    [InlineData("notes-below.xlsx", "", "3/4 1/3")]
    [InlineData("true-false.csv", "", "2/5 4/5")]
    public void Files_that_other_programs_wrote_give_their_known_means(string file, string parameters, string means)
    {
        var given = JsonSerializer.Deserialize<Dictionary<string, object>>($"{{{parameters}}}");
        given["file"] = Repository.PublicTable($"../faults/{file}");
        given.TryAdd("group", "region");
        given.TryAdd("outcome", "repaid");
        Assert.Equal(
            means.Split(' ')
                .Select(mean => mean.Split('/').Select(double.Parse).Aggregate((over, under) => over / under)),
            From(Bind(JsonSerializer.Serialize(given)[1..^1])).Means);
    }
}
