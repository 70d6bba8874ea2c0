namespace FairBandits.Tests.Support;

internal static class Folders
{
    public static void AssertSameTables(string expected, string actual)
    {
        string[] names = [.. Directory.GetFiles(expected, "*.csv").Select(Path.GetFileName), "summary.json"];
        Assert.Contains("runs.csv", names);
        Assert.All(names, name => Assert.Equal(File.ReadAllBytes(Path.Combine(expected, name)), File.ReadAllBytes(Path.Combine(actual, name))));
    }

    /// <summary>As <see cref="AssertSameTables"/>, but a row may have gained columns at its end.</summary>
    public static void AssertKeepsTables(string released, string actual)
    {
        Assert.Equal(
            File.ReadAllBytes(Path.Combine(released, "summary.json")),
            File.ReadAllBytes(Path.Combine(actual, "summary.json")));
        Assert.All(Directory.GetFiles(released, "*.csv"), table =>
        {
            string[] before = File.ReadAllText(table).Split("\r\n");
            string[] now = File.ReadAllText(Path.Combine(actual, Path.GetFileName(table))).Split("\r\n");
            Assert.Equal(before.Length, now.Length);
            Assert.All(before.Zip(now), row => Assert.StartsWith(row.First + ",", row.Second + ","));
        });
    }

    /// <summary>The rows of a table, by column name.</summary>
    public static List<Dictionary<string, string>> Rows(string path)
    {
        var options = new Sylvan.Data.Csv.CsvDataReaderOptions { Delimiter = ',' };
        using var csv = Sylvan.Data.Csv.CsvDataReader.Create(path, options);
        List<Dictionary<string, string>> rows = [];
        while (csv.Read())
            rows.Add(Enumerable.Range(0, csv.FieldCount).ToDictionary(csv.GetName, csv.GetString));
        return rows;
    }

    public static string[] Journals(string results) =>
        Directory.Exists(Path.Combine(results, "store")) ? Directory.GetFiles(Path.Combine(results, "store"), "*.journal") : [];

    public static long StoredBytes(string results) => Journals(results).Sum(journal => new FileInfo(journal).Length);

    public static void Copy(string from, string to)
    {
        foreach (string file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            string target = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target));
            File.Copy(file, target);
        }
    }
}
