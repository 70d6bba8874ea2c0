namespace FairBandits.Baselines;

/// <summary>What the baselines that play the highest scores have in common.</summary>
internal static class Scoring
{
    public const WorldFeatures Worlds =
        WorldFeatures.FixedFunctions | WorldFeatures.Acceptance | WorldFeatures.FullInformation;

    /// <summary>Whether the same arms compete for one place in every round, so that a lead can last.</summary>
    public static bool HasOneRace(this Problem problem) =>
        problem is { Places: 1, HasAbsentArms: false, AcceptanceCost: null };

    public static int MostRewards(this Problem problem) =>
        problem.RevealsAllRewards || problem.AcceptanceCost is not null ? problem.Arms : problem.Places;
}
