using System.Globalization;
using System.Text.Json;

namespace FairBandits.Engine.Json;

/// <summary>A JSON value that remembers where it was written, so that every error can point at a line.</summary>
internal sealed class SourceValue(string file, int line, JsonValueKind kind)
{
    /// <summary>The line of a value from the command line, whose <see cref="File"/> is its flag.</summary>
    public const int NoLine = 0;

    public string File => file;

    public int Line => line;

    public JsonValueKind Kind => kind;

    /// <summary>The key under which an object holds this value.</summary>
    public string? Key { get; init; }

    /// <summary>A string's content, or any other scalar as written.</summary>
    public string Text { get; init; } = "";

    /// <summary>An array's items or an object's members.</summary>
    public IReadOnlyList<SourceValue> Children { get; init; } = [];

    public SourceValue? this[string key]
    {
        get
        {
            foreach (var member in Children)
            {
                if (key.Equals(member.Key, StringComparison.OrdinalIgnoreCase))
                    return member;
            }

            return null;
        }
    }

    public SourceValue With(string? key, IReadOnlyList<SourceValue>? children = null) =>
        new(file, line, kind) { Key = key, Text = Text, Children = children ?? Children };

    public BadInputException Error(string message) =>
        new(line == NoLine ? $"{file}: {message}" : $"{file}, line {line}: {message}");

    public void AllowOnly(IReadOnlyCollection<string> keys, string owner)
    {
        foreach (var member in Children)
        {
            if (!keys.Contains(member.Key, StringComparer.OrdinalIgnoreCase))
                throw member.Error($"{owner} has no key \"{Spelling.Shorten(member.Key!)}\". {Spelling.Suggest(member.Key!, keys, "keys")}");
        }
    }

    public string Describe() => kind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        JsonValueKind.String => $"the text \"{Spelling.Shorten(Text)}\"",
        _ => Spelling.Shorten(Text),
    };

    public string ToJson(bool keepsDigits = false) => kind switch
    {
        JsonValueKind.Object => $"{{{string.Join(',', Children.Select(member => $"{ComponentJson.Quote(member.Key!)}:{member.ToJson(keepsDigits)}"))}}}",
        JsonValueKind.Array => $"[{string.Join(',', Children.Select(item => item.ToJson(keepsDigits)))}]",
        JsonValueKind.String => ComponentJson.Quote(Text),
        JsonValueKind.Number when !keepsDigits => double.Parse(Text, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture),
        _ => Text,
    };
}
