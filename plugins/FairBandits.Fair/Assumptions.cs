namespace FairBandits.Fair;

/// <summary>What the proofs of the fair algorithms take for granted.</summary>
internal static class Assumptions
{
    /// <summary>The worlds of the arguments in docs/reference/worlds.md.</summary>
    public const WorldFeatures Worlds =
        WorldFeatures.FixedFunctions | WorldFeatures.Acceptance | WorldFeatures.FullInformation;

    public static readonly Assumption FixedMeans = Assumption.Class<ConstantClass>("fixed means");

    public static readonly Assumption LinearMeans = Assumption.Class<LinearClass>("linear functions");

    /// <summary>
    /// Whether an arm can leave for good. It may be needed again to fill a place or to stand in for an absent arm, and
    /// the proofs for dropping it need prompt rewards.
    /// </summary>
    public static bool MayDropArms(Problem problem) => problem.IsPlain;

    /// <summary>S, the bound on ‖θ‖. Other classes have none, and nothing is claimed on them.</summary>
    public static double WeightNorm(this Problem problem) => (problem.Class as LinearClass)?.WeightNorm ?? 1;
}
