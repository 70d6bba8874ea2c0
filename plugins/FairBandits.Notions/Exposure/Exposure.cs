namespace FairBandits.Notions;

[Component("exposure", "The distance from play in proportion to merit, exp(c·mean).")]
public sealed record ExposureOptions : NotionOptions
{
    [Parameter("How sharply merit rises with the mean. At 0 all arms deserve the same.", Min = 0, Max = 1e9)]
    public double C { get; init; } = 4;

    public override bool IsMemoryless => true;

    public override WorldFeatures Serves => NotionsPlugin.WorldsWithPlaces;

    public override INotion Create(Problem problem) => new Exposure(problem.Arms, C);
}

/// <summary>Σ |πᵢ − π*ᵢ|, with π*ᵢ in proportion to exp(c·fᵢ).</summary>
internal sealed class Exposure(int arms, double c) : INotion
{
    private readonly double[] deserved = new double[arms];

    public Judgement Judge(Tick tick)
    {
        ProportionalChances.Fill(deserved, tick.Merits, c, tick.Contexts);
        double distance = 0;
        foreach (int arm in tick.Contexts.Present)
            distance += Math.Abs(tick.Distribution![arm] - deserved[arm]);
        return new Judgement(distance);
    }

    public string Explain(Tick tick)
    {
        int arm = tick.Contexts.Present.ToArray().MaxBy(arm => deserved[arm] - tick.Distribution![arm]);
        return $"{tick.NameOf(arm)} fell furthest short: "
            + $"it had a chance of {tick.Distribution![arm]:G3}, and merits {deserved[arm]:G3}.";
    }
}
