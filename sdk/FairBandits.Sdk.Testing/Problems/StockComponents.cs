using System.Reflection;
using System.Runtime.Loader;

namespace FairBandits.Sdk.Testing;

/// <summary>
/// The stock plugins that this assembly carries. They are the very ones that <c>run</c> loads, so a test problem is
/// played draw for draw as its experiment file will be.
/// </summary>
internal static class StockComponents
{
    private static readonly Lazy<ComponentShape[]> Shapes = new(Load);

    /// <param name="type">A component's name.</param>
    /// <param name="parameters">
    /// Values by the names that an experiment file uses; a choice is given by its name too.
    /// </param>
    public static EnvironmentOptions Environment(string type, params (string Name, object Value)[] parameters) =>
        (EnvironmentOptions)Create(Find(ComponentKind.Environment, type)!, parameters);

    public static ComponentOptions Algorithm(string type) => Create(Find(ComponentKind.Algorithm, type)!, []);

    /// <summary>
    /// A rule that is claimed by name: one of the claimant's own assembly or of any that is loaded,
    /// or else a stock one.
    /// </summary>
    /// <exception cref="RefusalException">There is none.</exception>
    public static ComponentOptions RuleOf(RuleClaim claim, ComponentOptions claimant)
    {
        var shape = NotionIn([claimant.GetType().Assembly]) ?? Find(ComponentKind.Notion, claim.Type)
            ?? NotionIn(AppDomain.CurrentDomain.GetAssemblies().Where(ReferencesSdk))
            ?? throw new RefusalException($"it claims the rule \"{claim.Type}\", which is not loaded.");
        return Create(shape, claim.Parameters);

        ComponentShape? NotionIn(IEnumerable<Assembly> assemblies) => assemblies
            .SelectMany(assembly => assembly.GetTypes())
            .Where(type => type.IsAssignableTo(typeof(NotionOptions))
                && type.GetCustomAttribute<ComponentAttribute>()?.Type == claim.Type)
            .Select(ComponentShape.Of)
            .FirstOrDefault();

        static bool ReferencesSdk(Assembly assembly) =>
            assembly.GetReferencedAssemblies().Any(name => name.Name == typeof(IPlugin).Assembly.GetName().Name);
    }

    public static ComponentShape? Find(ComponentKind kind, string type) =>
        Array.Find(Shapes.Value, shape => shape.Kind == kind && shape.Name == type);

    public static ComponentOptions Create(ComponentShape shape, IEnumerable<(string Name, object Value)> parameters)
    {
        var options = (ComponentOptions)Activator.CreateInstance(shape.OptionsType)!;
        foreach (var (name, value) in parameters)
        {
            var parameter = shape.Parameters
                .FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw new RefusalException($"\"{shape.Name}\" has no parameter \"{name}\".");
            parameter.Property.SetValue(options, ConvertTo(parameter.ValueType, value));
        }

        return options;
    }

    private static object ConvertTo(Type type, object value)
    {
        if (type.IsEnum)
        {
            return Enum.GetValues(type).Cast<object>()
                .First(choice => choice.Equals(value) || ParameterShape.ChoiceName(choice).Equals(value));
        }

        if (ParameterShape.ElementOf(type) is not { } element)
            return type.IsInstanceOfType(value) ? value : Convert.ChangeType(value, type);
        if (type.IsInstanceOfType(value))
            return value;
        object[] items = [.. ((System.Collections.IEnumerable)value).Cast<object>()];
        var list = Array.CreateInstance(element, items.Length);
        for (int index = 0; index < items.Length; index++)
            list.SetValue(ConvertTo(element, items[index]), index);
        return list;
    }

    private static ComponentShape[] Load()
    {
        var carrier = typeof(StockComponents).Assembly;
        var context = new CarriedContext(AssemblyLoadContext.GetLoadContext(carrier)!);
        return [.. carrier.GetManifestResourceNames()
            .SelectMany(name => context.LoadFromStream(carrier.GetManifestResourceStream(name)!).GetExportedTypes())
            .Where(type => type.IsDefined(typeof(ComponentAttribute)))
            .Select(ComponentShape.Of)];
    }

    // A test runner may have loaded the SDK into a context of its own.
    private sealed class CarriedContext(AssemblyLoadContext carrier) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName name) => carrier.LoadFromAssemblyName(name);
    }
}
