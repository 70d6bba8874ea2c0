using System.Reflection;
using FairBandits.Engine.Json;
using Microsoft.Extensions.DependencyInjection;

namespace FairBandits.Engine.Plugins;

/// <summary>The components that are loaded, by name in any letter case.</summary>
internal sealed class Catalog(
    IServiceProvider services, Roster roster, IReadOnlyList<Conflict> conflicts, bool favoursStock = false)
{
    private readonly List<ComponentType> components = roster.Chosen(favoursStock);
    private readonly Dictionary<Type, ComponentOptions> defaults = [];

    public IEnumerable<ComponentType> Components => components.OrderBy(component => component.Name, StringComparer.Ordinal);

    public IReadOnlyList<string> UnbuiltEdits { private get; init; } = [];

    /// <summary>What users should know of how their plugins were loaded.</summary>
    public IEnumerable<string> Warnings =>
        [.. UnbuiltEdits, .. roster.Warnings, .. conflicts.Select(conflict => conflict.Message)];

    /// <summary>The catalog for names that a component writes itself. A stock one means the stock components.</summary>
    public Catalog AsSeenBy(Type optionsType) =>
        OwnerOf(optionsType) is { IsStock: true } ? new(services, roster, conflicts, true) : this;

    /// <summary>
    /// Sentences to add when a component fails to recognise a type, as it does one from a second copy of an assembly.
    /// </summary>
    public string ConflictsOf(IEnumerable<Type> optionsTypes)
    {
        HashSet<PluginFile?> owners = [.. optionsTypes.Select(OwnerOf)];
        return string.Concat(
            conflicts.Where(conflict => owners.Contains(conflict.One) || owners.Contains(conflict.Other))
            .Select(conflict => $" {conflict.Message}"));
    }

    /// <summary>At most one of each kind.</summary>
    public List<ComponentType> Named(string name) => components.FindAll(component => component.Name.AsSpan().Equals(name.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase));

    public PluginFile? OwnerOf(Type optionsType) =>
        roster.All.FirstOrDefault(component => component.Shape.OptionsType == optionsType)?.Plugin;

    public List<ComponentType> Require(string name) => Named(name) is { Count: > 0 } found ? found
        : throw new BadInputException($"No component is named \"{name}\". {Spelling.Suggest(name, [.. Components.Select(type => type.Name).Distinct()], "types")} Load your own with --plugins.");

    /// <summary>New options with every parameter at its default, and constructor arguments from the host's services.</summary>
    public ComponentOptions Create(Type optionsType)
    {
        try
        {
            var options = (ComponentOptions)ActivatorUtilities.CreateInstance(services, optionsType);
            // Reading every default here makes one that throws the plugin's error.
            _ = ComponentJson.Resolved(options);
            return options;
        }
        catch (Exception error)
        {
            var cause = error is TargetInvocationException { InnerException: { } inner } ? inner : error;
            string name = ComponentShape.Of(optionsType).Name;
            throw new BadInputException(
                $"{OwnerOf(optionsType)?.Path}: \"{name}\" cannot be created. "
                + $"{cause.Message} Its public constructor may take only services that a plugin registers, "
                + $"and its parameters must be readable.{ConflictsOf([optionsType])}");
        }
    }

    public ComponentOptions DefaultsOf(Type optionsType)
    {
        lock (defaults)
            return defaults.TryGetValue(optionsType, out var known) ? known : defaults[optionsType] = Create(optionsType);
    }
}

internal sealed record ComponentType(ComponentShape Shape, PluginFile Plugin)
{
    public string Name => Shape.Name;

    /// <summary>An entry for an experiment file, with the parameters of the component's own example.</summary>
    public string ExampleJson => (Shape.Declaration.Example ?? "{}").Trim().TrimStart('{').Trim() is var rest and not "}"
        ? $"{{ \"type\": {ComponentJson.Quote(Name)}, {rest}"
        : $"{{ \"type\": {ComponentJson.Quote(Name)} }}";
}
