using System.Collections;
using System.Reflection;
using System.Text.Json;
using FairBandits.Engine.Json;
using FairBandits.Engine.Plugins;

namespace FairBandits.Engine.Planning;

/// <summary>Builds a component's options from its JSON, whose sweeps are already expanded.</summary>
internal sealed class ComponentBinder(Catalog catalog, string baseDirectory)
{
    /// <summary>The data files named so far.</summary>
    public HashSet<DataFile> Files { get; } = [];

    /// <param name="node">An object with a type and parameters, or a type's name alone.</param>
    /// <param name="expected">The options type that may stand here.</param>
    /// <param name="entryKeys">Keys that belong to the experiment's entry rather than to the component.</param>
    public ComponentOptions Bind(SourceValue node, Type expected, params string[] entryKeys) => Bind(node, expected, entryKeys, 1);

    public static string Noun(ComponentKind? kind) => kind switch
    {
        null => "a component",
        ComponentKind.Algorithm or ComponentKind.Environment => $"an {kind.ToString()!.ToLowerInvariant()}",
        _ => $"a {kind.ToString()!.ToLowerInvariant()}",
    };

    private ComponentOptions Bind(SourceValue node, Type expected, string[] entryKeys, int depth)
    {
        if (depth > PlanLimits.Nesting)
            throw node.Error($"components nest past the limit of {PlanLimits.Nesting} levels. Flatten them.");

        var type = FindType(node, expected);
        node.AllowOnly([.. type.Shape.Parameters.Select(parameter => parameter.Name), "type", .. entryKeys], $"\"{type.Name}\"");
        var options = catalog.Create(type.Shape.OptionsType);
        foreach (var parameter in type.Shape.Parameters)
        {
            if (parameter.Name is "type" or "label" || entryKeys.Contains(parameter.Name) || !parameter.Property.CanWrite)
                throw new BadInputException($"{type.Plugin.Path}: \"{type.Name}\" cannot have the parameter \"{parameter.Name}\". A parameter needs an init accessor, and a name that experiment files do not reserve.");
            Fill(options, parameter, node, $"\"{type.Name}\"", depth);
        }

        return options;
    }

    private object BindRecord(SourceValue node, Type type, string name, int depth)
    {
        if (depth > PlanLimits.Nesting)
            throw node.Error($"\"{name}\" nests past the limit of {PlanLimits.Nesting} levels. Flatten it.");
        if (type.IsAbstract || type.GetConstructor(Type.EmptyTypes) is null)
            throw node.Error(
                $"the plugin declares \"{name}\" as {type.Name}, which needs a constructor without arguments.");

        object record = Activator.CreateInstance(type)!;
        var parameters = ParameterShape.Of(type);
        if (node.Kind == JsonValueKind.Object)
        {
            node.AllowOnly([.. parameters.Select(parameter => parameter.Name)], $"\"{name}\"");
            foreach (var parameter in parameters)
                Fill(record, parameter, node, $"\"{name}\"", depth);
        }
        else if (node.Kind != JsonValueKind.Array && ParameterShape.ShorthandOf(type) is { } only)
        {
            Set(record, only, node, Read(node, only.ValueType, only, depth));
        }
        else
        {
            string keys = string.Join(", ", parameters.Select(parameter => $"\"{parameter.Name}\""));
            throw node.Error($"\"{name}\" needs an object here, with keys among {keys}, not {node.Describe()}.");
        }

        return record;
    }

    private void Fill(object owner, ParameterShape parameter, SourceValue node, string ownerName, int depth)
    {
        if (node[parameter.Name] is { Kind: not JsonValueKind.Null } value)
        {
            var form = parameter.Forms.FirstOrDefault(form => HasShape(value, form.ValueType)) ?? parameter;
            Set(owner, form, value, Read(value, form.ValueType, form, depth));
        }
        else if (parameter.IsRequired)
        {
            throw node.Error($"{ownerName} needs \"{parameter.Name}\". {parameter.Declaration.Help}");
        }
    }

    private static bool HasShape(SourceValue value, Type type)
    {
        if (ParameterShape.ElementOf(type) is { } element)
            return value.Kind == JsonValueKind.Array
                ? value.Children.All(item => HasShape(item, element))
                : HasShape(value, element);
        if (ParameterShape.EntryOf(type) is not null)
            return value.Kind == JsonValueKind.Object;
        bool takesObject =
            type.IsAssignableTo(typeof(ComponentOptions)) || ParameterShape.IsRecord(type) || type == typeof(JsonElement);
        return value.Kind != JsonValueKind.Array && (value.Kind != JsonValueKind.Object || takesObject);
    }

    private ComponentType FindType(SourceValue node, Type expected)
    {
        var kind = ComponentShape.KindOf(expected);
        if (node.Kind is not (JsonValueKind.Object or JsonValueKind.String))
            throw node.Error($"expected {Noun(kind)}, written as {{ \"type\": \"…\" }}, not {node.Describe()}.");

        var nameNode = node.Kind == JsonValueKind.String ? node : node["type"] ?? throw node.Error($"this entry has no \"type\". Add one; `fairbandits list` shows them.");
        string name = ValueReader.Text(nameNode, "type");
        var type = catalog.Named(name).MaxBy(named => named.Shape.Kind == kind);
        if (type is null)
        {
            string[] valid = [.. catalog.Components.Where(other => other.Shape.OptionsType.IsAssignableTo(expected)).Select(other => other.Name)];
            throw nameNode.Error($"unknown type \"{Spelling.Shorten(name)}\" for {Noun(kind)}. {Spelling.Suggest(name, valid, "types")} Load your own with --plugins.");
        }

        if (kind is not null && type.Shape.Kind != kind)
            throw nameNode.Error($"\"{type.Name}\" is {Noun(type.Shape.Kind)}, but {Noun(kind)} is expected here. `fairbandits list` shows the types of each kind.");
        if (!type.Shape.OptionsType.IsAssignableTo(expected))
        {
            throw nameNode.Error(type.Shape.OptionsType.IsAssignableTo(typeof(SamplerOptions))
                ? $"\"{type.Name}\" is sampling-only, but an algorithm that states its distribution is needed here. Choose another."
                : $"\"{type.Name}\" cannot stand here: it is not a {expected.Name}. Choose another.");
        }

        return type;
    }

    private object Read(SourceValue value, Type type, ParameterShape parameter, int depth)
    {
        var (name, range) = (parameter.Name, parameter.Declaration);
        if (ParameterShape.ElementOf(type) is { } element)
        {
            // One value may stand for a list of one, but a flat list is never taken for a table of plain values.
            var whole = ParameterShape.EntryOf(parameter.ValueType) ?? parameter.ValueType;
            bool isTable = type != whole || ParameterShape.ElementOf(element) is not null;
            bool holdsRecords = ParameterShape.IsRecord(ParameterShape.ElementOf(element) ?? element);
            if (value.Kind != JsonValueKind.Array && isTable && !holdsRecords)
                throw value.Error($"\"{name}\" must be a list of lists, as in [[1, 0], [0, 1]], but here is {value.Describe()}.");
            var items = value.Kind == JsonValueKind.Array ? value.Children : [value];
            var list = Array.CreateInstance(element, items.Count);
            for (int index = 0; index < items.Count; index++)
                list.SetValue(Read(items[index], element, parameter, depth), index);
            return list;
        }

        return type switch
        {
            _ when type == typeof(double) => ValueReader.Number(value, name, range),
            _ when type == typeof(int) => (int)ValueReader.Whole(value, name, range, int.MaxValue),
            _ when type == typeof(long) => ValueReader.Whole(value, name, range),
            _ when type == typeof(bool) => ValueReader.Flag(value, name),
            _ when type == typeof(string) => ValueReader.Text(value, name),
            _ when type == typeof(DataFile) => Remember(ValueReader.File(value, name, baseDirectory)),
            _ when type == typeof(JsonElement) => ValueReader.Free(value, name),
            _ when ParameterShape.EntryOf(type) is { } entry => ReadMap(value, entry, parameter, depth),
            _ when type.IsEnum => ValueReader.Choice(value, name, type),
            _ when type.IsAssignableTo(typeof(ComponentOptions)) => Bind(value, type, [], depth + 1),
            _ when ParameterShape.IsRecord(type) => BindRecord(value, type, name, depth + 1),
            _ => throw value.Error($"the plugin declares \"{name}\" as {type.Name}, which an experiment file cannot hold. ParameterAttribute lists the types that it can."),
        };
    }

    private IDictionary ReadMap(SourceValue value, Type entry, ParameterShape parameter, int depth)
    {
        if (value.Kind != JsonValueKind.Object)
            throw value.Error($"\"{parameter.Name}\" must be an object, in braces, not {value.Describe()}.");
        var type = typeof(OrderedDictionary<,>).MakeGenericType(typeof(string), entry);
        var map = (IDictionary)Activator.CreateInstance(type)!;
        foreach (var member in value.Children)
            map.Add(member.Key!, Read(member, entry, parameter, depth));
        return map;
    }

    private DataFile Remember(DataFile file)
    {
        Files.Add(file);
        return file;
    }

    private static void Set(object owner, ParameterShape parameter, SourceValue source, object value)
    {
        try
        {
            parameter.Property.SetValue(owner, value);
        }
        catch (TargetInvocationException error)
        {
            throw source.Error($"\"{parameter.Name}\" was refused: {error.InnerException?.Message}");
        }
    }
}
