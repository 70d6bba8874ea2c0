using System.Globalization;
using System.Text.Json.Nodes;

namespace FairBandits.Python;

internal static class JsonNodes
{
    public static Dictionary<string, string> Texts(this JsonNode? node) =>
        node!.AsObject().ToDictionary(member => member.Key, member => (string)member.Value!);

    public static List<string>? TextList(this JsonNode? node) => node?.AsArray().Select(item => (string)item!).ToList();

    public static JsonArray? ToJson(this IEnumerable<string>? texts) =>
        texts is null ? null : new JsonArray([.. texts.Select(text => (JsonNode)text)]);

    /// <summary>A number that came as text, because JSON has no infinity.</summary>
    public static double Number(this JsonNode? node) => double.Parse((string)node!, CultureInfo.InvariantCulture);
}
