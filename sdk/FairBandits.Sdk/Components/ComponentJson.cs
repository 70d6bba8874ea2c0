using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace FairBandits.Sdk;

/// <summary>Writes options back as the JSON that an experiment file would hold.</summary>
internal static class ComponentJson
{
    /// <summary>Every parameter that has a value, in the order declared.</summary>
    public static string Resolved(object? value) => Write(value, Resolved, file => Quote(file.FullPath));

    /// <summary>As <see cref="Resolved"/>, with each file replaced by what <paramref name="identify"/> says of it.</summary>
    public static string ByContent(object? value, Func<DataFile, string> identify) =>
        Write(value, inner => ByContent(inner, identify), file => Quote(identify(file)));

    /// <summary>
    /// The text that seeds a component's streams. Defaults are left out and keys are sorted, so that a component can
    /// gain or reorder parameters without changing anyone's numbers.
    /// </summary>
    public static string ForSeeding(object? value, Func<Type, ComponentOptions> defaultsOf)
    {
        if (value is not ComponentOptions options)
            return Write(value, inner => ForSeeding(inner, defaultsOf), _ => "null");

        var shape = ComponentShape.Of(options.GetType());
        var defaults = defaultsOf(shape.OptionsType);
        var members = new List<string>();
        foreach (var parameter in shape.Parameters)
        {
            string text = ForSeeding(parameter.ValueIn(options), defaultsOf);
            if (parameter.Declaration.AffectsSeed && text != ForSeeding(parameter.ValueIn(defaults), defaultsOf))
                members.Add($"{parameter.Name}={text}");
        }

        members.Sort(StringComparer.Ordinal);
        return $"{shape.Name}({string.Join(',', members)})";
    }

    /// <summary>JSON has no infinity, so a value that holds a number which is not finite can only be a default.</summary>
    public static bool CanWrite([NotNullWhen(true)] object? value) => value switch
    {
        null => false,
        double number => double.IsFinite(number),
        IEnumerable items and not string => items.Cast<object?>().All(item => item is null || CanWrite(item)),
        _ => true,
    };

    public static string Quote(string text) => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static string Write(object? value, Func<object?, string> writeInner, Func<DataFile, string> writeFile)
    {
        switch (value)
        {
            case null:
                return "null";
            case bool flag:
                return flag ? "true" : "false";
            case string text:
                return Quote(text);
            case Enum:
                return Quote(ParameterShape.ChoiceName(value));
            case JsonElement free:
                return free.ValueKind == JsonValueKind.Undefined ? "null" : JsonSerializer.Serialize(free);
            case DataFile file:
                return writeFile(file);
            case ComponentOptions:
                return WriteObject(value, [$"\"type\":{Quote(ComponentShape.Of(value.GetType()).Name)}"], writeInner);
            case IDictionary map:
                var entries = map.Keys.Cast<string>().Select(key => $"{Quote(key)}:{writeInner(map[key])}");
                return $"{{{string.Join(',', entries)}}}";
            case IEnumerable items:
                return $"[{string.Join(',', items.Cast<object?>().Select(writeInner))}]";
            case not ValueType when ParameterShape.IsRecord(value.GetType()):
                return WriteObject(value, [], writeInner);
            default:
                return Convert.ToString(value, CultureInfo.InvariantCulture)!;
        }
    }

    private static string WriteObject(object owner, List<string> members, Func<object?, string> writeInner)
    {
        foreach (var parameter in ParameterShape.Of(owner.GetType()))
        {
            if (parameter.ValueIn(owner) is var inner && CanWrite(inner))
                members.Add($"\"{parameter.Name}\":{writeInner(inner)}");
        }

        return $"{{{string.Join(',', members)}}}";
    }
}
