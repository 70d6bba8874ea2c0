using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using FairBandits.Engine.Plugins;

namespace FairBandits.Engine.Planning;

/// <summary>Writes a draft-07 JSON Schema, the draft that editors support best, from the components' declarations.</summary>
internal sealed class ExperimentSchema(Catalog catalog)
{
    private readonly JsonObject definitions = [];

    public static string For(Catalog catalog) =>
        new ExperimentSchema(catalog).Root().ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

    private JsonObject Root() => new()
    {
        ["$schema"] = "http://json-schema.org/draft-07/schema#",
        ["title"] = "FairBanditsEngine experiment",
        ["allowComments"] = true,
        ["allowTrailingCommas"] = true,
        ["type"] = "object",
        ["required"] = new JsonArray("environments"),
        ["additionalProperties"] = false,
        ["properties"] = new JsonObject
        {
            ["$schema"] = new JsonObject { ["type"] = "string" },
            ["seed"] = Setting(Experiment.SeedSetting),
            ["rounds"] = Rounds(),
            ["replicates"] = Setting(Experiment.ReplicatesSetting),
            ["checkpoints"] = Setting(Experiment.CheckpointsSetting),
            [Experiment.LeapKey] = Described(
                new JsonObject { ["enum"] = new JsonArray(Experiment.Everywhere, true, false) },
                "Whether to leap over quiet rounds; \"all\" does so wherever it is possible."),
            ["environments"] = ListOf(typeof(EnvironmentOptions), "Every algorithm and learner runs on each of these."),
            ["algorithms"] = ListOf(typeof(BanditOptions), "Bandit algorithms, audited for fairness."),
            ["learners"] = ListOf(typeof(LearnerOptions), "KWIK learners, run on each environment's first arm."),
            [Experiment.RunCurvesKey] =
                Described(new JsonObject { ["type"] = "boolean" }, "Whether to write each run's own curves."),
            ["notions"] = ListOf(typeof(NotionOptions), "Notions of fairness by which every algorithm is judged."),
            ["metrics"] = ListOf(typeof(MetricOptions), "Extra columns and curves."),
            ["reports"] = ListOf(typeof(ReportOptions), "The reports to write; by default all that are loaded."),
        },
        ["definitions"] = definitions,
    };

    private static JsonObject Setting(Experiment.Setting setting) => Described(Ranged("integer", setting.Range), setting.Range.Help, setting.Default);

    private static JsonObject Rounds() => Described(OrSweep(Ranged("integer", Experiment.RoundsSetting.Range)), Experiment.RoundsSetting.Range.Help);

    private JsonObject ListOf(Type expected, string help) => Described(new JsonObject { ["type"] = "array", ["items"] = OrSweep(AnyComponent(expected)) }, help);

    private JsonObject AnyComponent(Type expected) => Define($"any {expected.Name}", () =>
    {
        List<ComponentType> types = [.. catalog.Components.Where(type => type.Shape.OptionsType.IsAssignableTo(expected))];
        var named = types.Where(type => !type.Shape.Parameters.Any(parameter => parameter.IsRequired)).Select(NameOf);
        // With a swept type the other keys must suit several components, which only `validate` checks.
        JsonObject sweptType = new() { ["type"] = "object", ["required"] = new JsonArray("type"), ["properties"] = new JsonObject { ["type"] = Sweep(AnyOf([.. types.Select(NameOf)])) } };
        return AnyOf([.. types.Select(type => Define($"{type.Shape.Kind} {type.Name}", () => Component(type))), .. named, sweptType]);
    });

    private JsonObject Component(ComponentType type)
    {
        JsonObject properties = new() { ["type"] = NameOf(type), ["label"] = Described(Text(), "Its name in tables and figures.") };
        if (type.Shape.Kind == ComponentKind.Environment)
            properties["rounds"] = Rounds();
        var options = type.Shape.OptionsType;
        return Described(Object(options, catalog.DefaultsOf(options), properties, "type"), type.Shape.Declaration.Help);
    }

    private JsonObject Record(Type type) => Define($"record {type.FullName}", () =>
    {
        var whole = Object(type, defaults: null, []);
        return ParameterShape.ShorthandOf(type) is { } only && ParameterShape.ElementOf(only.ValueType) is null
            ? AnyOf([whole, Value(only.ValueType, only.Declaration)])
            : whole;
    });

    private JsonObject Object(Type type, object? defaults, JsonObject properties, params string[] required)
    {
        var parameters = ParameterShape.Of(type);
        foreach (var parameter in parameters)
        {
            object? value = parameter.IsRequired || defaults is null ? null : parameter.ValueIn(defaults);
            var fallback = ComponentJson.CanWrite(value) ? JsonNode.Parse(ComponentJson.Resolved(value)) : null;
            JsonObject[] forms = [.. parameter.Forms.Select(form => Value(form.ValueType, form.Declaration))];
            string help = string.Join(' ', parameter.Forms.Select(form => form.Declaration.Help));
            properties[parameter.Name] = Described(OrSweep(forms is [var only] ? only : AnyOf(forms)), help, fallback);
        }

        var needed = required.Concat(
            parameters.Where(parameter => parameter.IsRequired).Select(parameter => parameter.Name));
        return new JsonObject
        {
            ["type"] = "object",
            ["required"] = new JsonArray([.. needed.Select(name => (JsonNode)name)]),
            ["additionalProperties"] = false,
            ["properties"] = properties,
        };
    }

    private JsonObject Value(Type type, ParameterAttribute range) => type switch
    {
        _ when ParameterShape.ElementOf(type) is { } element => AnyOf(
        [
            new JsonObject { ["type"] = "array", ["items"] = OrSweep(Value(element, range)) },
            .. ParameterShape.ElementOf(element) is null ? [Value(element, range)] : Array.Empty<JsonObject>(),
        ]),
        _ when ParameterShape.EntryOf(type) is { } entry =>
            new JsonObject { ["type"] = "object", ["additionalProperties"] = OrSweep(Value(entry, range)) },
        _ when type == typeof(double) => Ranged("number", range),
        _ when type == typeof(int) || type == typeof(long) => Ranged("integer", range),
        _ when type == typeof(bool) => new JsonObject { ["type"] = "boolean" },
        _ when type == typeof(System.Text.Json.JsonElement) => new JsonObject { ["type"] = "object" },
        _ when type.IsEnum => new JsonObject { ["enum"] = new JsonArray([.. ValueReader.Choices(type).Keys.Select(name => (JsonNode)name)]) },
        _ when type.IsAssignableTo(typeof(ComponentOptions)) => AnyComponent(type),
        _ when ParameterShape.IsRecord(type) => Record(type),
        _ => Text(),
    };

    private JsonObject Define(string name, Func<JsonObject> create)
    {
        string key = string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-' ? $"{letter}" : letter == ' ' ? "." : $"_{(int)letter:x}_"));
        // The key is taken first, because reducers refer to each other.
        if (definitions.TryAdd(key, null))
            definitions[key] = create();
        return new JsonObject { ["$ref"] = $"#/definitions/{key}" };
    }

    private static JsonObject NameOf(ComponentType type) => Described(new JsonObject { ["const"] = type.Name }, type.Shape.Declaration.Help);

    private static JsonObject Text() => new() { ["type"] = new JsonArray("string", "number", "boolean") };

    private static JsonObject AnyOf(JsonObject[] choices) => choices.Length == 0 ? new() { ["not"] = new JsonObject() } : new() { ["anyOf"] = new JsonArray(choices) };

    private static JsonObject OrSweep(JsonObject value) => AnyOf([value, Sweep((JsonObject)value.DeepClone())]);

    private static JsonObject Sweep(JsonObject value) => new()
    {
        ["type"] = "object",
        ["required"] = new JsonArray("sweep"),
        ["additionalProperties"] = false,
        ["properties"] = new JsonObject { ["sweep"] = new JsonObject { ["type"] = "array", ["minItems"] = 1, ["items"] = value } },
    };

    private static JsonObject Ranged(string type, ParameterAttribute range)
    {
        JsonObject schema = new() { ["type"] = type };
        foreach (var (key, bound) in new[] { ("minimum", range.Min), ("maximum", range.Max), ("exclusiveMinimum", range.Above), ("exclusiveMaximum", range.Below) })
        {
            if (double.IsFinite(bound))
                schema[key] = bound;
        }

        return schema;
    }

    private static JsonObject Described(JsonObject schema, string help, JsonNode? fallback = null)
    {
        schema["description"] = help;
        if (fallback is not null)
            schema["default"] = fallback;
        return schema;
    }
}
