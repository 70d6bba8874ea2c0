using FairBandits.Cli.Commands;

namespace FairBandits.Tests;

/// <summary>With FAIRBANDITS_UPDATE_MANUAL set, these write the pages that they otherwise compare.</summary>
public sealed class GeneratedPageTests
{
    [Fact]
    public void The_page_of_components_is_current()
    {
        using var stock = Simulator.Load(Path.Combine(AppContext.BaseDirectory, "plugins.json"));
        List<string> lines = ["# Components", "", "Generated from the code. `fairbandits describe TYPE` shows the same."];
        foreach (var kind in stock.Catalog.Components.GroupBy(type => type.Shape.Kind).OrderBy(kind => kind.Key))
        {
            lines.AddRange("", $"## {kind.Key}");
            foreach (var type in kind)
            {
                lines.AddRange("", $"### {type.Name}", "", Plain(type.Shape.Declaration.Help));
                lines.AddRange(Table(DescribeCommand.Headings, [.. DescribeCommand.Rows(stock.Catalog, type.Shape)]));
            }
        }

        RequireCurrent("components.md", lines);
    }

    [Fact]
    public void The_page_of_flags_is_current()
    {
        List<string> lines = ["# Flags", "", "Generated from the code. `fairbandits COMMAND --help` shows the same."];
        foreach (var command in AllCommands.Root().Subcommands.Where(command => !command.Hidden))
        {
            var arguments = command.Arguments.Select(argument => new[] { argument.Name, argument.Description });
            var flags = command.Options.Where(option => !option.Hidden)
                .Select(option => new[] { $"{option.Name} {option.HelpName}".TrimEnd(), option.Description });
            lines.AddRange("", $"## {command.Name}", "", command.Description);
            lines.AddRange(Table(["argument or flag", "meaning"], [.. arguments, .. flags]));
        }

        RequireCurrent("flags.md", lines);
    }

    private static string[] Table(string[] headings, List<string[]> rows) => rows.Count == 0 ? [] :
    [
        "",
        Row(headings),
        Row(headings.Select(_ => "---")),
        .. rows.Select(row => Row([row[0].Length == 0 ? "" : $"`{row[0]}`", .. row[1..].Select(Plain)])),
    ];

    private static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

    private static string Plain(string text) => text.Replace("|", @"\|").Replace("*", @"\*").Replace("<", "&lt;");

    private static void RequireCurrent(string page, List<string> lines)
    {
        string path = Repository.At($"docs/reference/{page}");
        if (Environment.GetEnvironmentVariable("FAIRBANDITS_UPDATE_MANUAL") is not null)
            File.WriteAllText(path, string.Join('\n', lines) + '\n');
        Assert.Equal(lines, File.ReadAllLines(path));
    }
}
