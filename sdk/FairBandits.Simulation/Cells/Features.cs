namespace FairBandits.Simulation;

/// <summary>What becomes of a component in a world that it was not written for.</summary>
internal static class Features
{
    private const WorldFeatures Unplayable = WorldFeatures.Cohorts | WorldFeatures.AbsentArms;

    private static readonly (WorldFeatures Feature, string Words)[] Names =
    [
        (WorldFeatures.Cohorts, "several places in a round"),
        (WorldFeatures.AbsentArms, "absent arms"),
        (WorldFeatures.Delays, "delayed rewards"),
        (WorldFeatures.Drift, "means that change"),
        (WorldFeatures.Reaction, "arms that react to play"),
        (WorldFeatures.DelayedReaction, "rounds that react to rewards before those arrive"),
    ];

    public static string Describe(WorldFeatures features) =>
        string.Join(" and ", Names.Where(name => features.HasFlag(name.Feature)).Select(name => name.Words));

    /// <summary>Leaves the features that are worth naming.</summary>
    public static WorldFeatures Unserved(Problem problem, WorldFeatures served) => (problem.Features & ~served) switch
    {
        WorldFeatures.DelayedReaction => WorldFeatures.DelayedReaction,
        var several => several & ~WorldFeatures.DelayedReaction,
    };

    /// <exception cref="RefusalException">What the world declares makes no sense.</exception>
    public static void RequireSound(World world)
    {
        if (world.Places < 1 || world.Places > world.Arms)
        {
            throw new RefusalException(
                $"it fills {world.Places:N0} places from {world.Arms:N0} arms. "
                + "A round has at least one place, and no more than there are arms.");
        }

        if (!(world.MeanDelay >= 0 && double.IsFinite(world.MeanDelay)))
        {
            throw new RefusalException(
                $"its plugin declares a mean delay of {world.MeanDelay}, which is not a number of rounds.");
        }

        bool hasBadName = world.ArmValues.Any(string.IsNullOrWhiteSpace)
            || world.ArmValues.Distinct().Count() < world.ArmValues.Count;
        if (hasBadName)
            throw new RefusalException("its plugin gives the values of its arms a blank or repeated name.");
    }

    /// <exception cref="RefusalException">The rewards on their way would not fit in memory.</exception>
    public static void RequireRoomForDelays(Problem problem)
    {
        if (problem.MeanDelay > 0 && RewardQueue.Bytes(problem) is var bytes and > Limits.StateBytes)
        {
            throw new RefusalException(
                $"the rewards on their way, with their contexts, would take {bytes / (1L << 30):N1} GB in one run, "
                + $"past the limit of {Limits.StateBytes >> 30} GB. Shorten the delay.");
        }
    }

    /// <exception cref="RefusalException">Code for one pull among all arms would go wrong here.</exception>
    public static void RequireServed(Problem problem, WorldFeatures served)
    {
        if ((problem.Features & Unplayable & ~served) is not WorldFeatures.None and var missing)
        {
            throw new RefusalException(
                $"this world has {Describe(missing)}, which it is not written for. "
                + "Choose another, or if it is your own, see \"Serves\" in the manual's page on worlds.");
        }
    }
}
