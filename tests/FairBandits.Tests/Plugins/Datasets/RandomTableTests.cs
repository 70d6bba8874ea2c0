using FairBandits.Datasets;
using ParquetSharp;
using SharpCompress.Common;
using static FairBandits.Tests.Plugins.Datasets.PreparedTable;
using static FairBandits.Tests.Plugins.Datasets.TableWriter;
using Encoding = System.Text.Encoding;

namespace FairBandits.Tests.Plugins.Datasets;

/// <summary>Random typed tables, whole and damaged.</summary>
public class RandomTableTests
{
    private static readonly string[] Names = ["north", "Süd", "a, b", "o'clock", "5\" disk", "語", "50% off", "<&>"];

    private static readonly Compression[] Codecs =
    [
        Compression.Uncompressed, Compression.Snappy, Compression.Gzip, Compression.Brotli, Compression.Zstd,
        Compression.Lz4, Compression.Lz4Hadoop,
    ];

    private static readonly string[] Splinters =
    [
        ",", ";", "\t", "\"", "'", "\n", "\r", "\n\n", "%", "{", "}", "\\", "@data", "@attribute ", "?", "-", "e999",
        ".", " ", "1e-400", "99999999999999999999", "\0", "sep=", "Note:", "TRUE", "NA", "−", "<", ">", "<f>1</f>",
        " r='ZZZZZZZZ9'",
    ];

    [Fact]
    public void Every_format_gives_the_groups_and_means_that_were_written() => Seeded.Cases(25, random =>
    {
        object[][] table = Draw(random);
        var groups = table.Skip(1).Where(row => row[1] is not null && row[2] is not null)
            .GroupBy(row => $"{row[1]}").OrderBy(group => group.Key, StringComparer.Ordinal).ToList();
        double[] means = [.. groups.Select(group => (double)(group.Average(row => Value(row[2])) + 5000) / 10_000)];
        var options = Scores with { Range = [-5000, 5000] };

        foreach (var (form, bytes) in Forms(table, random))
            Expect(form, From(bytes, form == "commas" ? options with { DecimalMark = DecimalMark.Comma } : options));

        using var scratch = new Scratch();
        foreach (var (at, part) in table.Skip(1).Chunk(17).Index())
            File.WriteAllBytes(scratch[$"part-{at}"],
                at % 2 == 0 ? Parquet([table[0], .. part]) : Csv([table[0], .. part]));
        Expect("folder", From(options with { File = new DataFile(scratch.Path) }));

        void Expect(string form, PreparedTable read)
        {
            Assert.Equal(
                groups.Select(group => $"{form} {group.Key}"), read.World.ArmNames.Select(name => $"{form} {name}"));
            Assert.Equal(means, read.Means, (expected, actual) => Math.Abs(expected - actual) < 1e-15);
        }

        static decimal Value(object cell) => cell is bool flag ? (flag ? 1 : 0) : decimal.Parse($"{cell}");
    });

    [Fact]
    public void A_damaged_table_is_read_or_refused() => Damage(cases: 30);

    [Fact(Explicit = true), Trait("Kind", "Sweep")]
    public void So_are_many_more() => Damage(cases: 3000);

    private static void Damage(int cases) => Seeded.Cases(cases, random =>
    {
        object[][] table = Draw(random);
        DatasetOptions[] ways =
        [
            Scores with { Range = [-5000, 5000], Weight = "id" },
            Scores with { Group = "2", Outcome = "3", SuccessThreshold = new() { Above = 0 }, Features = ["1"] },
            Scores with
            {
                GroupBy = [new() { Column = "id", Cuts = [9] }],
                Range = [-5000, 5000],
                OtherFeatures = new() { Except = [] },
                Fill = true,
                Quality = QualityKind.Logistic,
                Attributes = [[new() { Column = "group" }]],
                Where = [new() { Column = "score", Max = 4000, NotIn = ["1"] }],
            },
        ];
        byte[][] damaged =
        [
            .. new[] { Csv(table), Csv(table, withCommas: true), Arff(table) }
                .SelectMany(text => Enumerable.Repeat(text, 4))
                .Select(text => Mutate(text, random)),
            Mutate(Gzip(Csv(table)), random),
            Mutate(Zip(("a.csv", Csv(table)), ("b.arff", Arff(table[..2]))), random),
            Mutate(Zip(Csv(table), CompressionType.BZip2), random),
            Flip(Parquet(table, builder => builder.Compression(Codecs[random.NextInt(Codecs.Length)])), random),
            Flip(Parquet(table), random),
            MutateWithin(Xlsx([.. table, [1, "north", new Formula("1")]]), random),
        ];
        foreach (byte[] bytes in damaged)
        {
            var failure = Record.Exception(() => Assert.All(
                From(bytes, ways[random.NextInt(ways.Length)]).Means, mean => Assert.InRange(mean, 0, 1)));
            Assert.True(failure is null or RefusalException, $"{failure}\n{Convert.ToBase64String(bytes)}");
        }
    });

    private static object[][] Draw(RandomStream random)
    {
        Func<int, object>[] labels =
            [at => Names[at], at => (long)(7 * at - 3), at => at - 0.875, at => (byte)(250 - at)];
        Func<int, object>[] scores =
        [
            whole => whole / 1000, whole => (long)whole / 1000, whole => (short)(whole / 1000), whole => whole / 1000.0,
            whole => whole / 1000m, whole => whole / 10_000 / 10f, whole => whole > 0,
            whole => (uint)Math.Abs(whole / 1000),
        ];
        var (label, score) = (labels[random.NextInt(labels.Length)], scores[random.NextInt(scores.Length)]);
        int groups = 2 + random.NextInt(Names.Length - 1);
        var rows = Enumerable.Range(1, 40 + random.NextInt(30)).Select(id => new object[]
        {
            id,
            id > 16 && random.NextInt(12) == 0 ? null : label(id % groups),
            id > 16 && random.NextInt(12) == 0 ? null : score(random.NextInt(8_000_000) - 4_000_000),
        });
        return [["id", "group", "score"], .. rows];
    }

    private static IEnumerable<(string Form, byte[] Bytes)> Forms(object[][] table, RandomStream random)
    {
        var codec = Codecs[random.NextInt(Codecs.Length)];
        yield return ("csv", Csv(table));
        // A group's name keeps the mark that it is written with.
        if (table[1][1] is not double)
            yield return ("commas", Csv(table, withCommas: true));
        yield return ("arff", Arff(table));
        yield return ("xlsx", Xlsx(table));
        yield return ("strict", Xlsx(table, isStrict: true));
        yield return ($"{codec}",
            Parquet(table, builder => builder.Compression(codec), groupRows: 1 + random.NextInt(80)));
        yield return ("pages 2",
            Parquet(table, builder => builder.DataPageVersion(ParquetDataPageVersion.V2).DisableDictionary()));
        yield return ("padded gzip", [.. Gzip(Csv(table)), .. new byte[random.NextInt(3) * random.NextInt(600)]]);
        yield return ("zip", Zip(("codes.csv", "code,meaning\n1,one\n"u8.ToArray()), ("t.parquet", Parquet(table))));
        yield return ("rare zip",
            Zip(Csv(table), random.NextInt(2) == 0 ? CompressionType.BZip2 : CompressionType.LZMA));
    }

    private static byte[] Mutate(byte[] whole, RandomStream random)
    {
        List<byte> bytes = [.. whole];
        for (int changes = 1 + random.NextInt(5); changes > 0 && bytes.Count > 0; changes--)
        {
            int at = random.NextInt(random.NextInt(2) == 0 ? bytes.Count : Math.Min(bytes.Count, 120));
            int length = Math.Min(bytes.Count - at, random.NextInt(8) == 0 ? bytes.Count : random.NextInt(6));
            if (random.NextInt(2) == 0)
                bytes.RemoveRange(at, length);
            byte[] noise = [(byte)random.NextInt(256)];
            bytes.InsertRange(at,
                random.NextInt(8) == 0 ? noise : Encoding.UTF8.GetBytes(Splinters[random.NextInt(Splinters.Length)]));
        }

        return [.. bytes];
    }

    private static byte[] Flip(byte[] bytes, RandomStream random)
    {
        for (int changes = 1 + random.NextInt(3); changes > 0; changes--)
            bytes[random.NextInt(bytes.Length)] ^= (byte)(1 << random.NextInt(8));
        return bytes;
    }

    // The checksums would stop a change to the archive before it reached the XML.
    private static byte[] MutateWithin(byte[] zip, RandomStream random)
    {
        using var archive = new System.IO.Compression.ZipArchive(new MemoryStream(zip));
        int victim = random.NextInt(archive.Entries.Count);
        return Zip([.. archive.Entries.Select((entry, at) =>
        {
            byte[] bytes = new BinaryReader(entry.Open()).ReadBytes((int)entry.Length);
            return (entry.FullName, at == victim ? Mutate(bytes, random) : bytes);
        })]);
    }
}
