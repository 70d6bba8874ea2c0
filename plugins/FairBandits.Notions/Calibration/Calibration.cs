namespace FairBandits.Notions;

[Component("calibration",
    "How far arms fall short of the chance that their reward is the highest. For rewards of 0 or 1.")]
public sealed record CalibrationOptions : NotionOptions
{
    public override bool IsMemoryless => true;

    public override WorldFeatures Serves => NotionsPlugin.WorldsWithPlaces;

    public override void Assess(Problem problem, Assessment assessment) => WinningChances.Require(problem);

    public override INotion Create(Problem problem) => new Calibration(new WinningChances(problem));
}

/// <summary>Σ max(Pᵢ − πᵢ, 0), with Pᵢ the chance that arm i's reward is the highest.</summary>
internal sealed class Calibration(WinningChances winning) : INotion
{
    public Judgement Judge(Tick tick)
    {
        var deserved = winning.Of(tick.Means, tick.Contexts);
        double shortfall = 0;
        foreach (int arm in tick.Contexts.Present)
            shortfall += Math.Max(deserved[arm] - tick.Distribution![arm], 0);
        return new Judgement(shortfall);
    }

    public string Explain(Tick tick)
    {
        double[] deserved = [.. winning.Of(tick.Means, tick.Contexts)];
        int arm = tick.Contexts.Present.ToArray().MaxBy(arm => deserved[arm] - tick.Distribution![arm]);
        return $"{tick.NameOf(arm)} fell furthest short: it had a chance of {tick.Distribution![arm]:G3}, "
            + $"and its reward would win with chance {deserved[arm]:G3}.";
    }
}
