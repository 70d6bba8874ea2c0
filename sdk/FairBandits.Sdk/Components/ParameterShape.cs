using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace FairBandits.Sdk;

/// <summary>One key of a component, or of a record that a parameter holds.</summary>
internal sealed record ParameterShape(PropertyInfo Property, ParameterAttribute Declaration)
{
    private static readonly ConditionalWeakTable<Type, ParameterShape[]> Known = [];

    public string Name { get; } = JsonNamingPolicy.CamelCase.ConvertName(Declaration.FormOf ?? Property.Name);

    public Type ValueType { get; } = Nullable.GetUnderlyingType(Property.PropertyType) ?? Property.PropertyType;

    public bool IsRequired => Property.IsDefined(typeof(RequiredMemberAttribute));

    /// <summary>This property, and then those that may stand in for it.</summary>
    public IEnumerable<ParameterShape> Forms => OtherForms.Prepend(this);

    private ParameterShape[] OtherForms { get; init; } = [];

    public static IReadOnlyList<ParameterShape> Of(Type owner) => Known.GetValue(owner, Read);

    /// <summary>Whether a type is a plain bundle of parameters, as opposed to a component or a single value.</summary>
    public static bool IsRecord(Type type) =>
        type.IsClass && type != typeof(string) && !type.IsAssignableTo(typeof(ComponentOptions)) && Of(type).Count > 0;

    /// <summary>The parameter whose value alone may stand for a record, if there is one.</summary>
    public static ParameterShape? ShorthandOf(Type record) =>
        Of(record).Where(parameter => parameter.IsRequired).ToArray() is [var only] ? only : null;

    public static Type? ElementOf(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>) ? type.GetGenericArguments()[0]
        : type.IsSZArray ? type.GetElementType()
        : null;

    /// <summary>The type of the values in a map from the user's own names, or null for any other type.</summary>
    public static Type? EntryOf(Type type) =>
        type.IsGenericType
        && type.GetGenericTypeDefinition() == typeof(IReadOnlyDictionary<,>)
        && type.GetGenericArguments() is [var key, var entry]
        && key == typeof(string)
            ? entry
            : null;

    public static string ChoiceName(object enumValue) => JsonNamingPolicy.KebabCaseLower.ConvertName(enumValue.ToString()!);

    /// <summary>The value, in whichever form it was given.</summary>
    public object? ValueIn(object owner)
    {
        foreach (var form in OtherForms)
        {
            if (form.Property.GetValue(owner) is { } value)
                return value;
        }

        return Property.GetValue(owner);
    }

    private static ParameterShape[] Read(Type owner)
    {
        var found = new List<ParameterShape>();
        foreach (var property in owner.GetProperties())
        {
            if (property.GetCustomAttribute<ParameterAttribute>() is { } declaration)
                found.Add(new ParameterShape(property, declaration));
        }

        foreach (var form in found.FindAll(parameter => parameter.Declaration.FormOf is not null))
        {
            found.Remove(form);
            int main = found.FindIndex(other => other.Declaration.FormOf is null && other.Name == form.Name);
            if (main < 0)
            {
                throw new RefusalException(
                    $"{owner.FullName}.{form.Property.Name} is a form of no parameter. Mend its FormOf.");
            }

            found[main] = found[main] with { OtherForms = [.. found[main].OtherForms, form] };
        }

        return [.. found];
    }
}
