using System.Text.Json;

namespace FairBandits.Sdk.Testing;

/// <summary>A stock rule as the manual defines it, for a unit test that has no plugin to take it from.</summary>
internal abstract record PlainRule : NotionOptions
{
    public override bool IsRule => true;

    public override WorldFeatures Serves => new ErraticOptions().Serves;
}

[Component("merit", "Never favour an arm over one that is better by the tolerance or more.")]
internal sealed record PlainMerit : PlainRule, INotion
{
    [Parameter("The gap between means from which a preference is a violation.")]
    public double Tolerance { get; init; }

    public override bool IsMemoryless => true;

    public override INotion Create(Problem problem) => this;

    public Judgement Judge(Tick tick)
    {
        var chances = tick.Distribution!;
        double widest = double.NegativeInfinity;
        foreach (int favoured in chances.Support)
        {
            foreach (int other in tick.Contexts.Present)
            {
                if (chances[favoured] - chances[other] > Distribution.Tolerance)
                    widest = Math.Max(widest, tick.Merits[other] - tick.Merits[favoured]);
            }
        }

        return new Judgement(Math.Max(widest, 0), widest >= Tolerance);
    }

    public string Explain(Tick tick) =>
        $"an arm was favoured over one that is better by {Judge(tick).Amount:G4}; the tolerance is {Tolerance}.";
}

[Component("quota", "Each arm has had its share of the rounds that it attended.")]
internal sealed record PlainQuota : PlainRule
{
    [Parameter("The least share of each arm.")]
    public IReadOnlyList<double> Shares { get; init; } = [];

    [Parameter("The pulls that an arm may be behind.")]
    public double Slack { get; init; }

    public override bool NeedsDistribution => false;

    public override void Assess(Problem problem, Assessment assessment)
    {
        if (Shares.Count != problem.Arms || Shares.Sum() > problem.Places + 1e-12)
            throw new RefusalException("a quota needs a share for each arm, and no more in all than a round gives.");
    }

    public override INotion Create(Problem problem) => new Debts([.. Shares.Select(AsWritten)], Slack);

    // A cast would keep only 15 digits.
    private static decimal AsWritten(double share) =>
        decimal.Round(JsonSerializer.SerializeToElement(share).GetDecimal(), 18, MidpointRounding.ToZero);

    private sealed class Debts(decimal[] shares, double slack) : INotion
    {
        private readonly decimal[] owed = new decimal[shares.Length];

        public Judgement Judge(Tick tick)
        {
            foreach (int arm in tick.Contexts.Present)
                owed[arm] += shares[arm];
            foreach (int arm in tick.Pulled)
                owed[arm]--;
            double largest = (double)decimal.Floor(owed.Max());
            return new Judgement(Math.Max(largest, 0), largest > slack);
        }
    }
}
