using System.Text.Json.Nodes;
using FairBandits.Engine.Plugins;

namespace FairBandits.Tests.Meetings;

/// <summary>
/// Draws experiments from all stock components and those of <see cref="MeetingFixtures"/>. A new component, wrapper or
/// parameter joins by being loaded.
/// </summary>
internal sealed class DrawnExperiments(RandomStream random)
{
    private const int Deepest = 3;

    private static readonly double[] Numbers = [0, 0.1, 0.5, 1, 2, 3, 10];

    private static readonly ComponentType[] Types =
    [
        .. Sim.Simulator.Catalog.Components
            .Where(type => type.Plugin.IsStock || type.Shape.OptionsType.DeclaringType == typeof(MeetingFixtures)),
    ];

    /// <summary>An experiment of one algorithm in a simulated world, which the engine accepts.</summary>
    public JsonObject Next()
    {
        while (true)
        {
            // Few combinations can leap, so those are drawn on purpose.
            bool seeksLeaps = random.NextInt(3) == 0;
            var experiment = new JsonObject
            {
                ["seed"] = random.NextInt(1000),
                ["rounds"] = 200 + random.NextInt(200),
                ["replicates"] = 3,
                ["leap"] = seeksLeaps || random.NextInt(4) == 0,
                ["environments"] = new JsonArray(Component(typeof(EnvironmentOptions), seeksLeaps ? Deepest : 0)),
                ["algorithms"] = new JsonArray(Component(typeof(BanditOptions), 0)),
                ["notions"] = new JsonArray("merit"),
                ["metrics"] = new JsonArray(),
            };
            if (!seeksLeaps)
            {
                experiment["notions"].AsArray().Add(Labelled(Component(typeof(NotionOptions), 0), "other"));
                experiment["metrics"].AsArray().Add(Labelled(Component(typeof(MetricOptions), 0), "extra"));
            }

            if (Accepted(experiment) is { Protocol: BanditProtocol } cell && (!seeksLeaps || OffersLeaps(cell)))
                return experiment;
        }
    }

    private static JsonObject Labelled(JsonObject entry, string label)
    {
        entry["label"] = label;
        return entry;
    }

    private static Cell Accepted(JsonObject experiment)
    {
        try
        {
            return Sim.Plan(experiment.ToJsonString()).Runnable[0];
        }
        catch (BadInputException refusal) when (!refusal.Message.Contains(" threw "))
        {
            return null;
        }
    }

    private static bool OffersLeaps(Cell cell)
    {
        using var run = Run.For(cell, 1);
        run.Start();
        return run.StateOf(cell.Environment) is ILeapingEnvironment && run.StateOf(cell.Subject) is ILeapingAlgorithm;
    }

    private static bool Allows(ParameterAttribute range, double number) =>
        number >= range.Min && number > range.Above && number <= range.Max && number < range.Below;

    private JsonObject Component(Type kind, int depth)
    {
        bool wraps = depth < Deepest && random.NextInt(kind == typeof(EnvironmentOptions) ? 3 : 12) is 0 or 1;
        var ofKind = Types.Where(type => type.Shape.OptionsType.IsAssignableTo(kind)).ToList();
        var fitting = ofKind.FindAll(type => type.Shape.Parameters.Any(IsComponent) == wraps);
        var shape = Pick(fitting.Count > 0 ? fitting : ofKind).Shape;
        var entry = JsonNode.Parse(shape.Declaration.Example ?? "{}").AsObject();
        entry["type"] = shape.Name;
        foreach (var parameter in shape.Parameters)
        {
            if (IsComponent(parameter))
                entry[parameter.Name] = Component(parameter.ValueType, depth + 1);
            else if (parameter.ValueType == typeof(DataFile))
                entry[parameter.Name] = FileBesidePlugins(entry[parameter.Name]);
            else if (random.NextInt(3) == 0 && Value(parameter) is { } value)
                entry[parameter.Name] = value;
        }

        return entry;

        static bool IsComponent(ParameterShape parameter) => parameter.ValueType.IsAssignableTo(typeof(ComponentOptions));

        static string FileBesidePlugins(JsonNode name) => Path.Combine(AppContext.BaseDirectory, "plugins", $"{name}");
    }

    private JsonNode Value(ParameterShape parameter)
    {
        var type = parameter.ValueType;
        if (type == typeof(bool))
            return random.NextInt(2) == 0;
        if (type.IsEnum)
            return ParameterShape.ChoiceName(Pick([.. Enum.GetValues(type).Cast<object>()]));
        bool isWhole = type == typeof(int) || type == typeof(long);
        var allowed = Numbers
            .Where(number => isWhole ? double.IsInteger(number) : type == typeof(double))
            .Where(number => Allows(parameter.Declaration, number))
            .ToList();
        return allowed.Count > 0 ? Pick(allowed) : null;
    }

    private T Pick<T>(List<T> items) => items[random.NextInt(items.Count)];
}
