namespace FairBandits.Tests.Plugins.Sequels;

/// <summary>The later papers' worlds as JSON, and runs of them in memory.</summary>
internal static class Later
{
    public static string Accepting(this string inner, double cost) =>
        $$"""{ "type": "accepting", "cost": {{cost}}, "environment": {{inner}} }""";

    public static string Revealing(this string inner) =>
        $$"""{ "type": "full-information", "environment": {{inner}} }""";

    public static string Constant(params double[] means) =>
        $$"""{ "type": "stochastic", "distribution": "constant", "means": [{{string.Join(',', means)}}] }""";

    /// <param name="means">For each arm, its mean in each of two equally likely contexts.</param>
    public static string TwoContexts(string means) =>
        $$"""{ "type": "listed-contexts", "contexts": [[1, 0], [0, 1]], "means": {{means}}, "order": "random" }""";

    public static string Ftrl(double rate) => $$"""{ "type": "fair-ftrl", "rate": {{rate}} }""";

    public static Cell CellOf(string world, string algorithm, double rounds, string more = "") =>
        Sim.Plan(Sim.Experiment(world, algorithm, rounds, more: more)).Runnable[0];

    public static RunResult Play(this Cell cell, int replicate = 1)
    {
        var result = Run.For(cell, replicate).Complete(CancellationToken.None);
        Assert.Null(result.Failure);
        return result;
    }
}
