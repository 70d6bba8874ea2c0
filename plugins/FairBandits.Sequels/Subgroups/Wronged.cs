namespace FairBandits.Sequels;

public enum WrongedCount
{
    Victims,
    Beneficiaries,
    Index,
}

[Component("wronged", "Counts the applicants who lost a place to someone worse, or won one from someone better.")]
public sealed record WrongedOptions : MetricOptions
{
    [Parameter("Which to count. The index is victims / (victims + beneficiaries), and empty if there are none.")]
    public WrongedCount Count { get; init; } = WrongedCount.Victims;

    [Parameter("An attribute of the world's applicants. Without one, all applicants count.")]
    public string? Attribute { get; init; }

    [Parameter("The value of that attribute whose applicants count.")]
    public string? Value { get; init; }

    public override WorldFeatures Serves =>
        WorldFeatures.All | WorldFeatures.Merit | WorldFeatures.Acceptance | WorldFeatures.FullInformation;

    public override void Assess(Problem problem, Assessment assessment) => Subgroup(problem);

    public override IMetric Create(Problem problem) => new Wronged(problem.Arms, Count, Subgroup(problem));

    private (int Attribute, int Value)? Subgroup(Problem problem)
    {
        if (Attribute is null && Value is null)
            return null;
        if (Attribute is null || Value is null)
            throw new RefusalException("it needs both \"attribute\" and \"value\", or neither.");
        int attribute = Position(Attribute, [.. problem.Attributes.Select(one => one.Name)], "attributes");
        return (attribute, Position(Value, [.. problem.Attributes[attribute].Values], $"values of \"{Attribute}\""));
    }

    private static int Position(string name, List<string> names, string what) => names.Contains(name)
        ? names.IndexOf(name)
        : throw new RefusalException(
            $"\"{name}\" is not among this world's {what}: {string.Join(", ", names.DefaultIfEmpty("it has none"))}.");
}

/// <summary>It counts pulls, as Joseph and others (2016) do, where <c>people.csv</c> adds up chances.</summary>
internal sealed class Wronged(int arms, WrongedCount count, (int Attribute, int Value)? subgroup) : IMetric
{
    private readonly bool[] isPulled = new bool[arms];
    private double victims, beneficiaries;

    public double? Value => count switch
    {
        WrongedCount.Victims => victims,
        WrongedCount.Beneficiaries => beneficiaries,
        _ => victims + beneficiaries > 0 ? victims / (victims + beneficiaries) : null,
    };

    public void Observe(Tick tick)
    {
        Array.Clear(isPulled);
        double worstPulled = double.PositiveInfinity, bestLeft = double.NegativeInfinity;
        foreach (int arm in tick.Pulled)
        {
            isPulled[arm] = true;
            worstPulled = Math.Min(worstPulled, tick.Merits[arm]);
        }

        foreach (int arm in tick.Contexts.Present)
        {
            if (isPulled[arm] || tick.Merits[arm] <= worstPulled)
                continue;
            bestLeft = Math.Max(bestLeft, tick.Merits[arm]);
            victims += Counts(tick, arm) ? 1 : 0;
        }

        foreach (int arm in tick.Pulled)
            beneficiaries += tick.Merits[arm] < bestLeft && Counts(tick, arm) ? 1 : 0;
    }

    private bool Counts(Tick tick, int arm) =>
        subgroup is not var (attribute, value) || tick.Attribute(attribute, arm) == value;
}
