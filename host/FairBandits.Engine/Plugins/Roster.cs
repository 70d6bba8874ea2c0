namespace FairBandits.Engine.Plugins;

/// <summary>
/// Gives each name within a kind to one component. A user's takes the place of a stock one, so that a new stock name
/// breaks nobody's plugin.
/// </summary>
internal sealed class Roster
{
    private readonly List<ComponentType> all = [];

    public IReadOnlyList<ComponentType> All => all;

    public IEnumerable<string> Warnings =>
        all.Where(type => type.Plugin.IsStock).Select(RivalOf).OfType<ComponentType>().Select(type =>
            $"The {type.Shape.Kind.ToString().ToLowerInvariant()} \"{type.Name}\" of {type.Plugin.Path} "
            + "takes the place of the stock one. To use both, rename yours.");

    public void Add(ComponentType component)
    {
        if (all.Find(known => known.Plugin.IsStock == component.Plugin.IsStock && Clash(known, component)) is { } other)
        {
            throw new BadInputException(
                $"Two components are named \"{component.Name}\": {Source(other)}, and {Source(component)}. "
                + "Rename one, or load only one of the two.");
        }

        all.Add(component);
    }

    /// <summary>The components that names stand for, with the favoured side first.</summary>
    public List<ComponentType> Chosen(bool favoursStock) =>
    [
        .. all.Where(type => type.Plugin.IsStock == favoursStock),
        .. all.Where(type => type.Plugin.IsStock != favoursStock && RivalOf(type) is null),
    ];

    private static string Source(ComponentType type) =>
        $"{(type.Plugin.Script is null ? type.Shape.OptionsType.FullName : "one")} in {type.Plugin.Path}";

    private static bool Clash(ComponentType one, ComponentType other) =>
        one.Shape.Kind == other.Shape.Kind && one.Name.Equals(other.Name, StringComparison.OrdinalIgnoreCase);

    private ComponentType? RivalOf(ComponentType type) =>
        all.Find(other => other.Plugin.IsStock != type.Plugin.IsStock && Clash(type, other));
}
