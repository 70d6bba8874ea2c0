using System.CommandLine;
using System.Text.Json;
using System.Text.RegularExpressions;
using FairBandits.Engine.Json;

namespace FairBandits.Cli.Commands;

/// <summary>
/// The flags that set reports' parameters: <c>--set</c> for any, and a shorthand for each of the usual ones.
/// </summary>
internal static class ReportSettings
{
    private static readonly Option<string[]> Set = new("--set")
    {
        Description = "Set any parameter of a report, as JSON or plain text; `describe` lists them. Repeatable.",
        HelpName = "NAME=VALUE",
    };

    private static readonly (Option<string?> Flag, string Parameter)[] Shorthands =
    [
        (Flag("--width", "INCHES", "The width of figures; 3.3 suits one column of two."), "width"),
        (Flag("--font-size", "POINTS", "The size of axis labels and legends."), "fontSize"),
        (Flag("--x-scale", "auto|linear|log", "The scale of horizontal axes."), "xScale"),
        (Flag("--y-scale", "auto|linear|log", "The scale of vertical axes."), "yScale"),
        (Flag("--regret", "both|linear|log", "The panels of the regret figure."), "regret"),
    ];

    private static readonly (Option<bool> Flag, string Parameter)[] Switches =
    [
        (new("--no-titles") { Description = "Draw no titles above figures." }, "titles"),
        (new("--no-notes") { Description = "Put notes in figures' captions, not in the figures." }, "notes"),
    ];

    public static IEnumerable<Option> Options =>
        [.. Shorthands.Select(pair => pair.Flag), .. Switches.Select(pair => pair.Flag), Set];

    /// <summary>Each value under its parameter's name.</summary>
    public static List<SourceValue> Of(ParseResult parsed)
    {
        List<SourceValue> settings = [.. (parsed.GetValue(Set) ?? []).Select(Assignment)];
        foreach (var (flag, parameter) in Shorthands)
        {
            if (parsed.GetValue(flag) is { } text)
                settings.Add(Read(flag.Name, parameter, text));
        }

        foreach (var (flag, parameter) in Switches.Where(pair => parsed.GetValue(pair.Flag)))
            settings.Add(Read(flag.Name, parameter, "false"));
        return settings;
    }

    private static Option<string?> Flag(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    private static SourceValue Assignment(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [[_, ..] name, var value]
            ? Read(Set.Name, name, value)
            : throw new BadInputException(
                $"{Set.Name} is \"{Spelling.Shorten(text)}\". Write it as NAME=VALUE, such as width=3.3.");

    private static SourceValue Read(string flag, string parameter, string text)
    {
        if (text is ['[' or '{' or '"', ..])
            return SourceParser.Parse(text, $"{flag} {parameter}").With(parameter);
        var kind = text switch
        {
            "true" => JsonValueKind.True,
            "false" => JsonValueKind.False,
            "null" => JsonValueKind.Null,
            _ => Regex.IsMatch(text, @"^-?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?$")
                ? JsonValueKind.Number
                : JsonValueKind.String,
        };
        return new SourceValue(flag, SourceValue.NoLine, kind) { Key = parameter, Text = text };
    }
}
