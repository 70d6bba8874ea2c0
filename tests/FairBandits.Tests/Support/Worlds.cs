namespace FairBandits.Tests.Support;

/// <summary>Environments as JSON.</summary>
internal static class Worlds
{
    public static string Means(params double[] means) =>
        $$"""{ "type": "stochastic", "means": [{{string.Join(',', means)}}] }""";

    public static string Cohort(this string inner, int pulls) =>
        $$"""{ "type": "cohort", "pulls": {{pulls}}, "environment": {{inner}} }""";

    public static string Sleeping(this string inner, params double[] availability) =>
        $$"""{ "type": "sleeping", "availability": [{{string.Join(',', availability)}}], "environment": {{inner}} }""";

    public static string Delayed(this string inner, double delay, string distribution = "constant") =>
        $$"""{ "type": "delayed", "delay": {{delay}}, "distribution": "{{distribution}}", "environment": {{inner}} }""";
}
