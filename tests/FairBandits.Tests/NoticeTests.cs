using System.Text.RegularExpressions;

namespace FairBandits.Tests;

public class NoticeTests
{
    [Fact]
    public void Every_library_beside_the_program_has_a_notice_that_ships_with_it()
    {
        string build = Build();
        string notices = File.ReadAllText(Repository.At("THIRD-PARTY-NOTICES.md"));
        string[] named = [.. Regex.Matches(notices, "`([^`]+)`").Select(name => name.Groups[1].Value)];
        var libraries = Directory.GetFiles(build, "*.dll")
            .Concat(Directory.GetFiles(Path.Combine(build, "plugins"), "*.dll"))
            .Concat(Directory.GetFiles(Path.Combine(build, "plugins", "runtimes"), "*", SearchOption.AllDirectories))
            .Select(Path.GetFileNameWithoutExtension)
            .Where(name => !name.StartsWith("FairBandits", StringComparison.OrdinalIgnoreCase));
        Assert.All(libraries, library =>
            Assert.Contains(
                named, name => System.IO.Enumeration.FileSystemName.MatchesSimpleExpression(name, library)));
        Assert.All(
            named.Where(name => name.EndsWith(".txt", StringComparison.Ordinal)).Append("LICENSE"),
            file => Assert.True(File.Exists(Path.Combine(build, file)), file));
    }

    [Fact]
    public void A_portable_build_has_the_Parquet_reader_for_the_five_platforms_and_no_other()
    {
        string runtimes = Path.Combine(AppContext.BaseDirectory, "plugins", "runtimes");
        var platforms = Directory.GetFiles(runtimes, "ParquetSharpNative.*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(runtimes, file).Split(Path.DirectorySeparatorChar)[0]);
        Assert.Equal(["linux-arm64", "linux-x64", "osx-arm64", "osx-x64", "win-x64"], platforms.Order());
    }

    [Fact]
    public void The_citation_names_this_version() => Assert.Contains(
        $"version: {FairBandits.Engine.Planning.Planner.EngineVersion}",
        File.ReadAllLines(Repository.At("CITATION.cff")));

    private static string Build() => Path.GetDirectoryName(Directory
        .GetFiles(Repository.At("host/FairBandits.Cli/bin"), "THIRD-PARTY-NOTICES.md", SearchOption.AllDirectories)
        .MaxBy(File.GetLastWriteTimeUtc));
}
