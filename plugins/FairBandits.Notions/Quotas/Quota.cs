namespace FairBandits.Notions;

[Component("quota", "A rule: after every round, each arm has had its share of the rounds so far.",
    Example = """{ "shares": [0.2, 0.2, 0.1] }""")]
public sealed record QuotaOptions : NotionOptions
{
    [Parameter("The least share of rounds in which each arm is pulled.", Min = 0, Max = 1)]
    public required IReadOnlyList<double> Shares { get; init; }

    [Parameter("The pulls that an arm may be behind.", Min = 0, Max = Limits.Rounds)]
    public double Slack { get; init; }

    public override bool IsRule => true;

    public override bool NeedsDistribution => false;

    public override WorldFeatures Serves => NotionsPlugin.WorldsWithPlaces | WorldFeatures.Acceptance;

    public override void Assess(Problem problem, Assessment assessment) => ExactShares.Require(Shares, problem);

    public override INotion Create(Problem problem) => new Quota(this, ExactShares.Of(Shares), problem.HasAbsentArms);
}

/// <summary>
/// The largest ⌊shareᵢ·t⌋ − pullsᵢ. Where arms can be absent, an arm's t counts the rounds that it attended.
/// </summary>
internal sealed class Quota(QuotaOptions options, long[] shares, bool hasAbsentArms) : INotion
{
    private readonly Deficits deficits = new(shares.Length);
    private readonly DueDates dueDates = new(shares);
    private readonly long[] pulls = new long[shares.Length], credit = new long[shares.Length];

    public Judgement Judge(Tick tick)
    {
        if (hasAbsentArms)
            Charge(tick.Contexts.Present);
        else
            dueDates.Charge(tick.Round, deficits);
        foreach (int arm in tick.Pulled)
        {
            pulls[arm]++;
            deficits.Move(arm, -1);
        }

        return new Judgement(Math.Max(deficits.Largest, 0), deficits.Largest > options.Slack);
    }

    public string Explain(Tick tick)
    {
        int arm = Enumerable.Range(0, shares.Length).MaxBy(arm => deficits[arm]);
        return $"{tick.NameOf(arm)} is {deficits[arm]:N0} behind: its share of {options.Shares[arm]} comes to "
            + $"{pulls[arm] + deficits[arm]:N0} by now, and it has had {pulls[arm]:N0}. The slack is {options.Slack}.";
    }

    private void Charge(ReadOnlySpan<int> present)
    {
        foreach (int arm in present)
        {
            if ((credit[arm] += shares[arm]) < ExactShares.One)
                continue;
            credit[arm] -= ExactShares.One;
            deficits.Move(arm, +1);
        }
    }
}
