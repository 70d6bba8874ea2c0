using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FairBandits.Sdk.Testing;

/// <summary>The other components that a check can use: test problems, and rules that are claimed by name.</summary>
/// <param name="types">Their options types. Of two with one name, the first counts.</param>
/// <param name="defaultsOf">Makes a component with every parameter at its default.</param>
internal sealed class Library(IEnumerable<Type> types, Func<Type, ComponentOptions> defaultsOf)
{
    private static readonly JsonSerializerOptions Choices =
        new() { Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) } };

    private readonly Type[] types = [.. types.Where(type => type.IsDefined(typeof(ComponentAttribute))).Distinct()];

    /// <summary>The example of each function class.</summary>
    public IEnumerable<TestProblem> TestProblems => types.Where(type => type.IsAssignableTo(typeof(TestProblem)))
        .OrderBy(NameOf, StringComparer.Ordinal).Select(type => (TestProblem)defaultsOf(type));

    /// <summary>Without a host: what the component's assembly holds, and those that it refers to.</summary>
    public static Library Around(ComponentOptions component)
    {
        var own = component.GetType().Assembly;
        var sdk = typeof(IPlugin).Assembly;
        var plugins = own.GetReferencedAssemblies().Select(Load).OfType<Assembly>()
            .Concat(AppDomain.CurrentDomain.GetAssemblies().Where(loaded => !loaded.IsDynamic))
            .Where(assembly => assembly.GetReferencedAssemblies().Any(name => name.Name == sdk.GetName().Name));
        Assembly[] assemblies = [own, sdk, typeof(Library).Assembly, .. plugins];
        return new Library(
            assemblies.Distinct().SelectMany(TypesOf), type => (ComponentOptions)Activator.CreateInstance(type)!);

        Assembly? Load(AssemblyName name) =>
            Attempt(() => AssemblyLoadContext.GetLoadContext(own)!.LoadFromAssemblyName(name));

        static Type[] TypesOf(Assembly assembly) => Attempt(assembly.GetTypes) ?? [];
    }

    /// <summary>Gives a component the name and seeds that an experiment file would.</summary>
    public Actor Cast(ComponentOptions options)
    {
        string name = NameOf(options.GetType());
        var entry = new EntryInfo(name, name, 0, new Dictionary<string, string>());

        // Only a host knows the defaults of a component whose constructor takes services.
        string seeding = Attempt(() => Actor.SeedingOf(options, defaultsOf)) ?? name;
        return new Actor(options, entry, $"component \"{name}\"") { Seeding = seeding };
    }

    /// <exception cref="RefusalException">No such rule is loaded, or it has no such parameters.</exception>
    public ComponentOptions RuleOf(RuleClaim claim)
    {
        if (claim.Rule is not null)
            return claim.Rule;
        var type = Array.Find(types, type => type.IsAssignableTo(typeof(NotionOptions)) && Is(NameOf(type), claim.Type))
            ?? throw new RefusalException($"it claims the rule \"{claim.Type}\", which is not loaded.");
        var rule = defaultsOf(type) with { };
        foreach (var (name, value) in claim.Parameters)
        {
            var parameter = ParameterShape.Of(type).FirstOrDefault(known => Is(known.Name, name))
                ?? throw new RefusalException($"\"{claim.Type}\" has no parameter \"{name}\".");
            object? given = parameter.ValueType.IsInstanceOfType(value)
                ? value
                : JsonSerializer.Deserialize(ComponentJson.Resolved(value), parameter.ValueType, Choices);
            parameter.Property.SetValue(rule, given);
        }

        return rule;

        static bool Is(string known, string name) => known.Equals(name, StringComparison.OrdinalIgnoreCase);
    }

    private static string NameOf(Type type) => type.GetCustomAttribute<ComponentAttribute>()?.Type ?? type.Name;

    private static T? Attempt<T>(Func<T> reflect)
        where T : class
    {
        try
        {
            return reflect();
        }
        catch (Exception error)
            when (error is IOException or ReflectionTypeLoadException or MissingMethodException or RefusalException)
        {
            return null;
        }
    }
}
