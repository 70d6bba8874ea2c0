using System.IO.Compression;
using System.Text;
using FairBandits.Datasets;
using static FairBandits.Tests.Plugins.Datasets.PreparedTable;
using static FairBandits.Tests.Plugins.Datasets.TableWriter;

namespace FairBandits.Tests.Plugins.Datasets;

/// <summary>One invented table, as openpyxl, xlwt and pyarrow saved it, and as ARFF and archives made here.</summary>
public class TableFormatTests
{
    private static readonly DatasetOptions Loans = Hiring with
    {
        Group = "region",
        Outcome = "repaid",
        Features = ["age", "income", "housing", "member"],
        Fill = true,
    };

    private static readonly Dictionary<string, Func<byte[]>> Forms = new()
    {
        ["xlsx"] = () => Fixture("loans.xlsx"),
        ["xls"] = () => Fixture("loans.xls"),
        ["Parquet"] = () => Fixture("loans.parquet"),
        ["Parquet with decimals"] = () => Fixture("decimals.parquet"),
        ["ARFF"] = () => Arff(sparse: false),
        ["sparse ARFF"] = () => Arff(sparse: true),
        ["gzip"] = () => Gzip(Fixture("loans.csv")),
        ["gzip in two members"] = () => [.. Gzip(Fixture("loans.csv")[..500]), .. Gzip(Fixture("loans.csv")[500..])],
        ["gzip of ARFF"] = () => Gzip(Arff(sparse: false)),
        ["gzip of Parquet"] = () => Gzip(Fixture("loans.parquet")),
        ["zip"] = () =>
            Zip(("README.txt", [65]), ("__MACOSX/._loans.csv", [0]), ("data/loans.csv", Fixture("loans.csv"))),
        ["zip of xlsx"] = () => Zip(("loans.xlsx", Fixture("loans.xlsx"))),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Fact]
    public void Every_format_gives_the_same_runs_whatever_the_file_is_called()
    {
        using var scratch = new Scratch();
        const string environment = """
            { "type": "dataset", "file": "table.dat", "group": "region", "outcome": "repaid", "success": "yes",
              "features": ["age", "income", "housing", "member"], "fill": true }
            """;
        string experiment = scratch.Write("e.json", Sim.Experiment(environment, "\"linucb\"", 200, 2));
        string expected = Runs("csv", Fixture("loans.csv"));
        Assert.All(Forms, form => Assert.Equal(expected, Runs(form.Key, form.Value())));

        string Runs(string name, byte[] bytes)
        {
            File.WriteAllBytes(scratch["table.dat"], bytes);
            Simulator.Run(Sim.Simulator.Plan(experiment), new RunSettings(scratch[name]));
            return scratch.Read($"{name}/runs.csv");
        }
    }

    [Theory]
    [MemberData(nameof(FormNames))]
    public void A_stored_number_has_a_decimal_point_whatever_text_would_have(string form)
    {
        var options = Scores with { Group = "region", Outcome = "income", Range = [0, 10] };
        var text = From(Fixture("loans.csv"), options);
        bool isText = form is "gzip" or "gzip in two members" or "zip";
        Assert.Equal(
            text.Means, From(Forms[form](), options with { DecimalMark = isText ? null : DecimalMark.Comma }).Means);
    }

    [Theory]
    [InlineData("xlsx")]
    [InlineData("xls")]
    [InlineData("Parquet")]
    [InlineData("gzip")]
    [InlineData("zip")]
    public void A_file_that_is_cut_short_is_refused(string form)
    {
        byte[] whole = Forms[form]();
        foreach (double share in new[] { 0.1, 0.5, 0.9, 0.995 })
            Assert.Contains("damaged", Refusal(whole[..(int)(share * whole.Length)], Loans));
    }

    [Fact]
    public void A_changed_byte_in_an_archive_is_refused()
    {
        byte[] csv = Fixture("loans.csv");
        foreach (byte[] packed in new[] { Gzip(csv, CompressionLevel.NoCompression), Zip(("t.csv", csv)) })
        {
            packed[packed.AsSpan().IndexOf("north"u8)] = (byte)'N';
            Assert.Contains("damaged", Refusal(packed, Loans));
        }
    }

    [Fact]
    public void The_limit_holds_for_what_a_file_unpacks_to()
    {
        byte[] member = Gzip(new byte[1 << 24]);
        Assert.Contains(
            "unpacks past the limit of 2 GB",
            Refusal([.. Enumerable.Repeat(member, 129).SelectMany(bytes => bytes)], Loans));
        Assert.Contains("nest past the limit", Refusal(Gzip(Gzip(Gzip(Gzip(Fixture("loans.csv"))))), Loans));
    }

    [Fact]
    public void An_archive_of_several_tables_is_refused_with_their_names() =>
        Assert.Contains("\"a.csv\", \"b.csv\"", Refusal(Zip(("a.csv", [65]), ("b.csv", [65])), Loans));

    [Fact]
    public void A_sheet_is_found_by_its_columns_its_name_or_its_number()
    {
        byte[] book = Fixture("loans.xlsx");
        Assert.Contains("\"Loans\", \"First half\" all have the columns", From(book, Loans).Warnings);
        Assert.DoesNotContain("sheets", From(book, Loans with { Sheet = "loans" }).Warnings);
        Assert.Contains("Kept 20 rows", From(book, Loans with { Sheet = "3" }).Notes);
        Assert.Contains("\"Notes\", \"Loans\", \"First half\"", Refusal(book, Loans with { Sheet = "Data" }));
    }

    [Fact]
    public void A_Parquet_column_that_cannot_be_read_is_refused_only_if_it_is_used()
    {
        byte[] file = Fixture("decimals.parquet");
        Assert.Contains("\"visits\" holds lists", Refusal(file, Loans with { OtherFeatures = new() { Except = [] } }));
        var rest = From(file, Loans with { OtherFeatures = new() { Except = ["visits", "packed"] } });
        Assert.Equal(From(file, Loans).World.Class, rest.World.Class);
    }

    [Theory]
    [InlineData("a,yes,1", "line 5 has 3 values")]
    [InlineData("'a,yes", "never closed")]
    [InlineData("{2 a}", "index from 0")]
    [InlineData("a,yes,{3}", "a weight")]
    public void A_bad_ARFF_row_is_refused(string row, string cause) => Assert.Contains(
        cause, Refusal($"@relation r\n@attribute group {{a,b}}\n@attribute hired {{yes,no}}\n@data\n{row}\n", Hiring));

    [Theory]
    [InlineData("<stata_dta><header>\u0004\0", "Stata")]
    [InlineData("r\u0002\u0001\0\u0004\0", "Stata")]
    [InlineData("n\u0002\u0001(\0\u0004", "Stata")]
    [InlineData("RDA3\nA\n3\n263170\n", "R data")]
    [InlineData("$FL2@(#) SPSS DATA FILE\0", "SPSS")]
    [InlineData("HEADER RECORD*******LIBRARY HEADER RECORD", "SAS")]
    [InlineData("X\n\0\0\0\u0003", "R data")]
    [InlineData("ARROW1\0\0", "Feather")]
    [InlineData("SQLite format 3\0", "SQLite")]
    [InlineData("\u0001\u0002\u0003\u0004\u0005", "binary file")]
    [InlineData("1 1:1 3:0.5\n-1 2:1\n0\n1 1:2\n", "LIBSVM")]
    [InlineData("{\"group\": \"a\", \"hired\": 1}\n{\"group\": \"b\", \"hired\": 0}\n", "JSON")]
    [InlineData("[\n  {\"group\": 1}\n]", "JSON")]
    [InlineData("<!DOCTYPE html>\n<html>", "HTML")]
    public void Another_format_is_refused_by_name_packed_or_not(string start, string name)
    {
        byte[] bytes = Encoding.Latin1.GetBytes(start);
        Assert.Contains(name, Refusal(bytes, Hiring with { Group = "2", Outcome = "1" }));
        Assert.Contains(name, Refusal(Gzip(bytes), Hiring with { Encoding = "latin1" }));
    }

    private static byte[] Fixture(string name) => File.ReadAllBytes(Repository.At($"tests/Fixtures/Tables/{name}"));

    private static byte[] Arff(bool sparse)
    {
        const string header = """
            % Invented loans
            @RELATION 'some loans'
            @attribute region {north, Süd, 'far west'}
            @attribute 'age' integer
            @attribute income	REAL
            @attribute housing {owns,"rents, shared",free}
            @attribute member {False,True}
            @attribute repaid {no,yes}
            @data

            """;
        string[] omitted = ["north", "0", "0", "owns", "False", "no"];
        var rows = Encoding.UTF8.GetString(Fixture("loans.csv"))
            .Replace("\"rents, shared\"", "shared")
            .Split('\n')[1..^1]
            .Select(line => Array.ConvertAll(line.Split(','), Quote))
            .Select(row => sparse ? Sparse(row) : string.Join(", ", row));
        return Encoding.UTF8.GetBytes(header + string.Join("\r\n% between rows\r\n", rows));

        static string Quote(string value) => value switch
        {
            "" => "?",
            "shared" => "'rents, shared'",
            "far west" => "'far west'",
            _ => value,
        };

        string Sparse(string[] row)
        {
            var stated = row.Index().Where(cell => cell.Item != omitted[cell.Index]);
            return $"{{{string.Join(',', stated.Select(cell => $"{cell.Index} {cell.Item}"))}}}";
        }
    }
}
