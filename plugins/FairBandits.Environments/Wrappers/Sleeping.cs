namespace FairBandits.Environments;

[Component("sleeping", "Makes each arm of another environment absent from some rounds, at random.",
    Example = """{ "environment": { "type": "stochastic", "means": [0.9, 0.6, 0.3] }, "availability": 0.5 }""")]
public sealed record SleepingOptions : WrapperOptions
{
    [Parameter("The chance that an arm is present in a round: one number, or one for each arm.", Min = 0, Max = 1)]
    public required IReadOnlyList<double> Availability { get; init; }

    protected override World Wrap(World inner, Assessment assessment)
    {
        if (Availability.Count != 1 && Availability.Count != inner.Arms)
        {
            throw new RefusalException(
                $"\"availability\" has {Availability.Count:N0} numbers, and the number of arms is {inner.Arms:N0}. "
                + "Give one number, or one for each arm.");
        }

        if (Availability.All(chance => chance == 1))
            return inner;
        double[] chances = Availability.Count == 1
            ? [.. Enumerable.Repeat(Availability[0], inner.Arms)]
            : [.. Availability];
        return inner with
        {
            HasAbsentArms = true,
            Create = random => new Sleeping(inner, random, chances),
        };
    }
}

internal sealed class Sleeping(World world, RandomStream instance, double[] chances) : EnvironmentWrapper(world, instance)
{
    private readonly double[] draws = new double[chances.Length];

    public override void MarkAbsent(Span<bool> present, RandomStream random)
    {
        base.MarkAbsent(present, random);
        random.Fill(draws);
        for (int arm = 0; arm < present.Length; arm++)
            present[arm] &= draws[arm] < chances[arm];
    }
}
