namespace FairBandits.Sdk;

/// <summary>What becomes of a component in a world that it was not written for.</summary>
internal static class Features
{
    private const WorldFeatures Unplayable = WorldFeatures.Cohorts | WorldFeatures.AbsentArms | WorldFeatures.Acceptance;

    private static readonly (WorldFeatures Feature, string Words)[] Names =
    [
        (WorldFeatures.Cohorts, "several places in a round"),
        (WorldFeatures.AbsentArms, "absent arms"),
        (WorldFeatures.Delays, "delayed rewards"),
        (WorldFeatures.Drift, "means that change"),
        (WorldFeatures.Reaction, "arms that react to play"),
        (WorldFeatures.DelayedReaction, "rounds that react to rewards before those arrive"),
        (WorldFeatures.Merit, "a merit apart from the mean reward"),
        (WorldFeatures.Acceptance, "any number of arms accepted in a round"),
        (WorldFeatures.FullInformation, "the rewards of all arms revealed"),
        (WorldFeatures.Signals, "signals in its feedback"),
    ];

    public static string Describe(WorldFeatures features) =>
        string.Join(" and ", Names.Where(name => features.HasFlag(name.Feature)).Select(name => name.Words));

    /// <summary>Leaves the features that are worth naming.</summary>
    public static WorldFeatures Unserved(Problem problem, WorldFeatures served)
    {
        var unserved = problem.Features & ~served & ~WorldFeatures.Signals;
        return unserved == WorldFeatures.DelayedReaction ? unserved : unserved & ~WorldFeatures.DelayedReaction;
    }

    /// <exception cref="RefusalException">Code for one pull among all arms would go wrong here.</exception>
    public static void RequireServed(Problem problem, WorldFeatures served, ComponentOptions component)
    {
        if ((problem.Features & Unplayable & ~served) is not WorldFeatures.None and var missing)
        {
            throw new RefusalException(component.Reword(
                $"this world has {Describe(missing)}, which it is not written for. "
                + "Choose another, or if it is your own, see \"Serves\" in the manual's page on worlds."));
        }
    }
}
