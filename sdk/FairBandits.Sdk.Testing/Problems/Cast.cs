using System.Reflection;

namespace FairBandits.Sdk.Testing;

/// <summary>Gives a component the name and seeds that an experiment file would.</summary>
internal static class Cast
{
    /// <param name="options">A component.</param>
    /// <param name="hostDefaults">A host's way to make a component with every parameter at its default.</param>
    public static Actor Of(ComponentOptions options, Func<Type, ComponentOptions>? hostDefaults = null)
    {
        string name = options.GetType().GetCustomAttribute<ComponentAttribute>()?.Type ?? options.GetType().Name;
        var entry = new EntryInfo(name, name, 0, new Dictionary<string, string>());
        return new Actor(options, entry, $"component \"{name}\"") { Seeding = SeedingOf(options, hostDefaults) };
    }

    private static string SeedingOf(ComponentOptions options, Func<Type, ComponentOptions>? hostDefaults)
    {
        try
        {
            var defaults = hostDefaults ?? (type => (ComponentOptions)Activator.CreateInstance(type)!);
            return Actor.SeedingOf(options, defaults);
        }
        catch (Exception error) when (error is MissingMethodException or RefusalException)
        {
            // Its constructor takes services, so only a host knows its defaults; or it has no name, so no host runs it.
            return options.GetType().Name;
        }
    }
}
