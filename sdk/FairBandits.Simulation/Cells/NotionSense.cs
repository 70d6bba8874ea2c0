namespace FairBandits.Simulation;

/// <summary>Says in a few words which notion is meant.</summary>
internal static class NotionSense
{
    private const int LongestValue = 32;

    /// <summary>
    /// Its type with the parameters that differ from the defaults, as in <c>merit (tolerance=0.1)</c>.
    /// </summary>
    public static string Of(ComponentOptions notion, ComponentOptions defaults)
    {
        var shape = ComponentShape.Of(notion.GetType());
        List<string> chosen = [];
        foreach (var parameter in shape.Parameters)
        {
            string value = ComponentJson.Resolved(parameter.Property.GetValue(notion));
            if (value != ComponentJson.Resolved(parameter.Property.GetValue(defaults)))
                chosen.Add($"{parameter.Name}={(value.Length <= LongestValue ? value : value[..LongestValue] + "…")}");
        }

        return chosen.Count == 0 ? shape.Name : $"{shape.Name} ({string.Join(", ", chosen)})";
    }
}
