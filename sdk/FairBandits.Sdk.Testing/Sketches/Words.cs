namespace FairBandits.Sdk.Testing;

/// <summary>Problems and amounts as a person reads them.</summary>
internal static class Words
{
    public static string For(Probe? given, Problem problem)
    {
        string arms = Plural.Count(problem.Arms, "arm")
            + (problem.Dimension > 0 ? $" in {Plural.Count(problem.Dimension, "dimension")}" : "");
        string what = given?.Name ?? $"{For(problem.Class)} ({arms}, {For(problem.Rewards)} rewards)";
        var added = problem.Features & ~(given?.World.ToProblem(problem.Horizon).Features ?? WorldFeatures.None);
        string world = problem.IsPlain || added == WorldFeatures.None ? "" : $" with {Features.Describe(added)}";
        return $"{what}{world} over {Plural.Count(problem.Horizon, "round")}";
    }

    public static string For(FunctionClass functions) => functions switch
    {
        ConstantClass => "fixed means",
        TabularClass => "tables",
        ConjunctionClass => "conjunctions",
        _ => functions.Description,
    };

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
