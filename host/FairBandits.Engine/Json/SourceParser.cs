using System.Text;
using System.Text.Json;

namespace FairBandits.Engine.Json;

/// <summary>Parses JSON as people write it: with comments and trailing commas, and keys in any letter case.</summary>
internal sealed class SourceParser
{
    // These two keep the parsed tree of any file within the size limit under a few hundred megabytes.
    private const int MaxValues = 2_000_000;
    private const int MaxDepth = 64;

    private const string FenceAdvice =
        "It holds a Markdown code fence. Keep only the JSON between the two fence lines.";

    private readonly byte[] utf8;
    private readonly string file;
    private int line = 1, countedUpTo, values;

    private SourceParser(string text, string file) => (utf8, this.file) = (Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\n")), file);

    public static SourceValue ParseFile(string path, string what) => Parse(TextFile.Read(path, what), path);

    public static SourceValue Parse(string text, string file) => new SourceParser(text, file).ReadDocument();

    private SourceValue ReadDocument()
    {
        var options = new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = MaxDepth + 2 };
        var reader = new Utf8JsonReader(utf8, options);
        if (utf8.AsSpan().Trim(" \t\n"u8).IsEmpty)
            throw new BadInputException($"{file} is empty. It should hold a JSON object.");
        try
        {
            reader.Read();
            var root = ReadValue(ref reader, null);
            reader.Read();
            return root;
        }
        catch (JsonException error)
        {
            throw new BadInputException($"{file}, line {error.LineNumber + 1}: this is not valid JSON. {Explain(error)}");
        }
        catch (InvalidOperationException)
        {
            throw Error("a string holds a \\u escape that is half of a character. Type the character itself.");
        }
    }

    private SourceValue ReadValue(ref Utf8JsonReader reader, string? key)
    {
        int at = LineOf(reader.TokenStartIndex);
        if (++values > MaxValues)
            throw Error($"the file is past the limit of {MaxValues:N0} values. Split it, or let a plugin read large tables from a data file.");
        if (reader.CurrentDepth > MaxDepth)
            throw Error($"brackets nest {MaxDepth} deep here, past the limit of {PlanLimits.Nesting} levels of nested components. Flatten it.");

        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                return new SourceValue(file, at, JsonValueKind.Object) { Key = key, Children = ReadMembers(ref reader) };
            case JsonTokenType.StartArray:
                var items = new List<SourceValue>();
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                    items.Add(ReadValue(ref reader, null));
                return new SourceValue(file, at, JsonValueKind.Array) { Key = key, Children = items };
            case JsonTokenType.String:
                return new SourceValue(file, at, JsonValueKind.String) { Key = key, Text = reader.GetString()! };
            default:
                var kind = reader.TokenType switch
                {
                    JsonTokenType.Number => JsonValueKind.Number,
                    JsonTokenType.True => JsonValueKind.True,
                    JsonTokenType.False => JsonValueKind.False,
                    _ => JsonValueKind.Null,
                };
                return new SourceValue(file, at, kind) { Key = key, Text = Encoding.UTF8.GetString(reader.ValueSpan) };
        }
    }

    private List<SourceValue> ReadMembers(ref Utf8JsonReader reader)
    {
        var members = new List<SourceValue>();
        var lines = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            string key = reader.GetString()!.Trim();
            if (!lines.TryAdd(key, LineOf(reader.TokenStartIndex)))
                throw Error($"the key \"{Spelling.Shorten(key)}\" is repeated; it first stands on line {lines[key]}. Keep one of them.");
            reader.Read();
            members.Add(ReadValue(ref reader, key));
        }

        return members;
    }

    private int LineOf(long offset)
    {
        line += utf8.AsSpan(countedUpTo, (int)offset - countedUpTo).Count((byte)'\n');
        countedUpTo = (int)offset;
        return line;
    }

    private string Explain(JsonException error)
    {
        var rest = utf8.AsSpan();
        for (long skipped = 0; skipped < error.LineNumber; skipped++)
            rest = rest[(rest.IndexOf((byte)'\n') + 1)..];
        rest = rest[(int)Math.Min(rest.Length, error.BytePositionInLine ?? 0)..];
        Rune.DecodeFromUtf8(rest, out var found, out _);

        return found.Value switch
        {
            '“' or '”' or '„' or '‘' or '’' or '\'' => "Write keys and text between plain double quotes (\").",
            '\u00A0' => "It holds a non-breaking space; replace it with a plain one.",
            '`' or '~' when rest.StartsWith("```"u8) || rest.StartsWith("~~~"u8) => FenceAdvice,
            _ when utf8.AsSpan().IndexOf("\n```"u8) >= 0 => FenceAdvice,
            '#' => "Start a comment with //.",
            '.' => "Write a digit on both sides of a decimal point, as in 0.5.",
            _ when error.Message.Contains("escapable", StringComparison.Ordinal) => "In a path, write each \\ as / or \\\\.",
            _ when rest.Trim(" \t\n"u8).IsEmpty => "It ends too soon; check that every bracket and quote is closed.",
            _ => $"{error.Message.Split(" LineNumber:")[0]} Look for a missing comma, quote or bracket just before it.",
        };
    }

    private BadInputException Error(string message) => new($"{file}, line {line}: {message}");
}
