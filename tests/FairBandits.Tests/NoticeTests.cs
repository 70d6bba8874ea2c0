using System.Text.RegularExpressions;

namespace FairBandits.Tests;

public class NoticeTests
{
    [Fact]
    public void Every_library_beside_the_program_has_a_notice_that_ships_with_it()
    {
        string[] copies = Directory.GetFiles(
            Repository.At("host/FairBandits.Cli/bin"), "THIRD-PARTY-NOTICES.md", SearchOption.AllDirectories);
        string build = Path.GetDirectoryName(copies.MaxBy(File.GetLastWriteTimeUtc));
        string notices = File.ReadAllText(Repository.At("THIRD-PARTY-NOTICES.md"));
        string[] named = [.. Regex.Matches(notices, "`([^`]+)`").Select(name => name.Groups[1].Value)];
        var libraries = Directory.GetFiles(build, "*.dll")
            .Concat(Directory.GetFiles(Path.Combine(build, "plugins"), "*.dll"))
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
    public void The_citation_names_this_version() => Assert.Contains(
        $"version: {FairBandits.Engine.Planning.Planner.EngineVersion}",
        File.ReadAllLines(Repository.At("CITATION.cff")));
}
