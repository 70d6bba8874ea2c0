using System.Text.RegularExpressions;

namespace FairBandits.Tests.Support;

internal static class Manual
{
    public static string[] Pages { get; } =
    [
        "README.md",
        .. Directory.GetFiles(Repository.At("docs"), "*.md", SearchOption.AllDirectories)
            .Select(page => Path.GetRelativePath(Repository.Root, page).Replace('\\', '/')),
    ];

    public static string Read(string page) => File.ReadAllText(Repository.At(page));

    public static IEnumerable<string> Blocks(string page, string language) =>
        Regex.Matches(Read(page), $"(?sm)^```{language}\n(.*?)^```").Select(block => block.Groups[1].Value);
}
