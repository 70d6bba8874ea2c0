namespace FairBandits.Reports;

/// <summary>Says how an environment differs from the paper's world, and what that does to the numbers.</summary>
internal static class WorldNotes
{
    public static IEnumerable<string> Of(CellInfo info)
    {
        if (info.Places > 1)
        {
            yield return $"A round fills {info.Places:N0} places. Fairness compares the arms' chances of a place, "
                + $"and regret is counted against the {info.Places:N0} best arms.";
        }

        if (info.Features.HasFlag(WorldFeatures.AbsentArms))
            yield return "Arms may be absent from a round, and then count in neither regret nor fairness.";
        if (info.Features.HasFlag(WorldFeatures.Delays))
            yield return "Rewards reach an algorithm late. Those still on their way at the end count in its reward.";
        if (info.Features.HasFlag(WorldFeatures.Drift))
            yield return "The means change over time, and each round is judged by its own.";
        if (info.Features.HasFlag(WorldFeatures.Merit))
            yield return "Fairness is judged on merit, and regret on the mean reward.";
        if (info.Features.HasFlag(WorldFeatures.Acceptance))
            yield return "Any arms may be accepted, each for its reward less a cost. Regret is against accepting those above it.";
        if (info.Features.HasFlag(WorldFeatures.FullInformation))
            yield return "An algorithm learns the rewards of all arms present, pulled or not.";
    }

    /// <summary>What the arms' shares of the rounds add up to, if not to 100%.</summary>
    public static string? SumOfPullShares(CellInfo info)
    {
        string full = $"{100L * info.Places:N0}%";
        if (info.Features.HasFlag(WorldFeatures.Acceptance))
            return "Any number of arms may be accepted in a round, so the shares may have any sum.";
        if (info.Features.HasFlag(WorldFeatures.AbsentArms))
            return $"Rounds in which an arm was absent count too. An algorithm's shares of pulls sum to {full}, less "
                + "the places left empty.";
        return info.Places > 1
            ? $"With {info.Places:N0} places a round, an algorithm's shares of pulls sum to {full}."
            : null;
    }
}
