namespace FairBandits.Sdk;

/// <summary>
/// An algorithm's promise to violate a rule in at most a share δ of runs. The rule is given, or named.
/// </summary>
internal sealed record RuleClaim(double Delta)
{
    public NotionOptions? Rule { get; init; }

    public string Type { get; init; } = "";

    public IReadOnlyList<(string Name, object Value)> Parameters { get; init; } = [];
}
