namespace FairBandits.Sdk.Testing;

/// <summary>Problems and amounts as a person reads them.</summary>
internal static class Words
{
    public static string For(Problem problem)
    {
        string arms = Plural.Count(problem.Arms, "arm")
            + (problem.Dimension > 0 ? $" in {Plural.Count(problem.Dimension, "dimension")}" : "");
        string world = problem.Features == WorldFeatures.None ? "" : $" with {Features.Describe(problem.Features)}";
        return $"{problem.Class.Description} ({arms}, {For(problem.Rewards)} rewards){world}";
    }

    public static string For(RewardModel rewards) => rewards switch
    {
        { IsBinary: true } => "Bernoulli",
        { IsNoiseless: true } => "noiseless",
        { IsBounded: true } => "bounded",
        _ => "Gaussian",
    };

    public static string Number(double value) => value switch
    {
        >= 1e9 or (> 0 and < 1e-4) => $"{value:0.#e0}",
        >= 100 => $"{value:N0}",
        _ => $"{value:G3}",
    };
}
