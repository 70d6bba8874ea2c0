using System.CommandLine;
using FairBandits.Cli.Hosting;
using FairBandits.Cli.Terminal;
using FairBandits.Engine.Planning;
using FairBandits.Engine.Plugins;

namespace FairBandits.Cli.Commands;

internal static class DescribeCommand
{
    public static string[] Headings => ["parameter", "value", "default", "meaning"];

    public static Command Create()
    {
        Command command = new("describe", "Show a component's parameters.") { SharedOptions.Type };
        command.SetAction(parsed => PluginHost.Run(parsed, (catalog, _) =>
        {
            foreach (var (index, type) in catalog.Require(parsed.GetRequiredValue(SharedOptions.Type)).Index())
            {
                if (index > 0)
                    Screen.Line();
                Show(catalog, type);
            }

            return ExitCode.Done;
        }));
        return command;
    }

    public static IEnumerable<string[]> Rows(Catalog catalog, ComponentShape shape)
    {
        var defaults = catalog.DefaultsOf(shape.OptionsType);
        foreach (var parameter in shape.Parameters)
        {
            object? value = parameter.ValueIn(defaults);
            yield return
            [
                parameter.Name,
                $"{Noun(parameter.ValueType)} {ValueReader.DescribeRange(parameter.Declaration)}".TrimEnd(),
                parameter.IsRequired ? "required" : value is null ? "none" : ComponentJson.Resolved(value),
                parameter.Declaration.Help,
            ];
            foreach (var form in parameter.Forms.Skip(1))
                yield return ["", $"or {Noun(form.ValueType)}", "", form.Declaration.Help];
        }
    }

    private static void Show(Catalog catalog, ComponentType type)
    {
        var shape = type.Shape;
        string kind = shape.IsReducer ? $"reducer that makes {ComponentBinder.Noun(shape.Kind)}" : ListCommand.KindOf(shape);
        Screen.Line($"{type.Name} ({kind}, from {type.Plugin.Path})\n{shape.Declaration.Help}");
        if (shape.Parameters.Count == 0)
        {
            Screen.Line("It has no parameters.");
            return;
        }

        var table = Screen.Table(Headings);
        table.Columns[0].NoWrap = true;
        foreach (string[] row in Rows(catalog, shape))
            table.Add(row);
        Screen.Show(table);
        if (shape.Declaration.Example is not null)
            Screen.Line($"Example: {type.ExampleJson}");
    }

    private static string Noun(Type type) => type switch
    {
        _ when ParameterShape.ElementOf(type) is { } element => $"list, each {Noun(element)}",
        _ when ParameterShape.EntryOf(type) is { } entry => $"{{ name: {Noun(entry)} }}",
        _ when type == typeof(double) => "a number",
        _ when type == typeof(int) || type == typeof(long) => "a whole number",
        _ when type == typeof(bool) => "true or false",
        _ when type == typeof(DataFile) => "a path",
        _ when type == typeof(System.Text.Json.JsonElement) => "an object",
        _ when type.IsEnum => string.Join(" | ", ValueReader.Choices(type).Keys),
        _ when type.IsAssignableTo(typeof(ComponentOptions)) => ComponentBinder.Noun(ComponentShape.KindOf(type)),
        _ when ParameterShape.IsRecord(type) =>
            $"{{ {string.Join(", ", ParameterShape.Of(type).Select(key => key.Name))} }}",
        _ => "text",
    };
}
