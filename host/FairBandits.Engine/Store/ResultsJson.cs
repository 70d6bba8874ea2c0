using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using FairBandits.Engine.Planning;

namespace FairBandits.Engine.Store;

/// <summary>Reads and writes the JSON files of a results folder.</summary>
[JsonSourceGenerationOptions(
    WriteIndented = true,
    NewLine = "\n",
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(RunManifest))]
[JsonSerializable(typeof(SummaryFile))]
internal sealed partial class ResultsJson : JsonSerializerContext
{
    // The attribute cannot name an encoder. This runs after the generated initialisers.
    static ResultsJson() => Default = new ResultsJson(new JsonSerializerOptions(Default.GeneratedSerializerOptions!) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

    public static void Write<T>(Stream stream, T value, JsonTypeInfo<T> type)
    {
        JsonSerializer.Serialize(stream, value, type);
        stream.WriteByte((byte)'\n');
    }

    public static T Read<T>(string path, JsonTypeInfo<T> type)
    {
        try
        {
            using var stream = File.OpenRead(path);
            using var document = JsonDocument.Parse(stream);
            int version = document.RootElement.GetProperty("format_version").GetInt32();
            return version > Planning.RunManifest.CurrentVersion
                ? throw new BadInputException(
                    $"{path} has format version {version}, "
                    + $"and this engine reads up to {Planning.RunManifest.CurrentVersion}. Update fairbandits.")
                : document.Deserialize(type)!;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException or IOException or UnauthorizedAccessException)
        {
            throw Damaged(path, error.Message);
        }
    }

    public static void Write(Stream stream, RunManifest manifest) => Write(stream, manifest, Default.RunManifest);

    public static RunManifest ReadManifest(string path)
    {
        var manifest = Read(path, Default.RunManifest);
        return manifest.IsSound() ? manifest : throw Damaged(path, "a value in it is out of range.");
    }

    public static BadInputException Damaged(string path, string cause) =>
        new($"{path} cannot be read: {cause.TrimEnd('.')}. Run the experiment into this folder with --resume, which writes it again from the stored runs.");
}
