namespace FairBandits.Simulation;

/// <summary>Refuses a world whose declarations make no sense, alone or together.</summary>
internal static class WorldRules
{
    private const int MostAttributeValues = 2000;

    /// <exception cref="RefusalException">They do not.</exception>
    public static void RequireSound(World world)
    {
        if (Flaws(world).FirstOrDefault() is { } flaw)
            throw new RefusalException(flaw);
    }

    private static IEnumerable<string> Flaws(World world)
    {
        int dimension = world.Class.Dimension;
        if (world.Arms is < 1 or > Limits.Arms)
            yield return $"it has {world.Arms:N0} arms; it needs at least one, and the limit is {Limits.Arms:N0} arms.";
        if (dimension is < 0 or > Limits.Dimensions)
            yield return $"it has {dimension:N0} dimensions, and the limit is {Limits.Dimensions:N0} dimensions.";
        if (world.ArmNames is { } names && names.Count != world.Arms)
            yield return $"its plugin gives {names.Count} names for {world.Arms} arms.";
        if (world.FeatureNames is { } features && features.Count != dimension)
            yield return $"its plugin gives {features.Count} names for {Plural.Count(dimension, "dimension")}.";
        if (world.Places < 1 || world.Places > world.Arms)
        {
            yield return $"it fills {world.Places:N0} places from {world.Arms:N0} arms. "
                + "A round has at least one place, and no more than there are arms.";
        }

        if (!(world.MeanDelay >= 0 && double.IsFinite(world.MeanDelay)))
            yield return $"its plugin declares a mean delay of {world.MeanDelay}, which is not a number of rounds.";
        if (world.BatchSize < 1 || (world.BatchSize > 1 && world.MeanDelay == 0))
            yield return $"its plugin declares batches of {world.BatchSize}, which need a positive size and a delay.";
        if (world.AcceptanceCost is { } cost && !double.IsFinite(cost))
            yield return $"its plugin declares a cost of {cost}, which is not a finite number.";
        if (world is { AcceptanceCost: not null, Places: > 1 })
            yield return "it has a number of places, and also lets any number be accepted. Keep one of the two.";
        if (world is { RevealsAllRewards: true, Reacts: true })
            yield return "it reacts to pulls, so an arm that was not pulled has no reward to reveal.";
        if (world.PossibleRounds is { } rounds && !IsLaw(rounds, world))
            yield return "its plugin lists possible rounds of the wrong shape, or with chances that do not sum to 1.";

        if (!AreNames(world.ArmValues))
            yield return "its plugin gives the values of its arms a blank or repeated name.";
        bool areAttributesNamed = AreNames([.. world.Attributes.Select(attribute => attribute.Name)])
            && world.Attributes.All(attribute => attribute.Values.Count > 0 && AreNames(attribute.Values));
        if (!areAttributesNamed)
            yield return "one of its attributes, or of their values, has a blank or repeated name.";
        if (world.Attributes.Sum(attribute => attribute.Values.Count) > MostAttributeValues)
            yield return $"its attributes are past the limit of {MostAttributeValues:N0} values in all. Merge some.";
    }

    private static bool AreNames(IReadOnlyList<string> names) =>
        !names.Any(string.IsNullOrWhiteSpace) && names.Distinct().Count() == names.Count;

    private static bool IsLaw(IReadOnlyList<PossibleRound> rounds, World world) =>
        Math.Abs(rounds.Sum(round => round.Chance) - 1) <= 1e-9
        && rounds.All(round => round.Chance >= 0
            && round.Contexts.Arms == world.Arms
            && round.Contexts.Dimension == world.Class.Dimension);
}
