namespace FairBandits.Notions;

[Component("merit",
    "The paper's rule with a tolerance: never favour an arm over one that is better by that much or more.")]
public sealed record MeritOptions : NotionOptions
{
    [Parameter("The gap between means from which a preference for the worse arm is a violation. "
        + "At 0, the paper's rule.", Min = 0)]
    public double Tolerance { get; init; }

    public override bool IsRule => true;

    public override bool IsMemoryless => true;

    public override WorldFeatures Serves => NotionsPlugin.WorldsWithPlaces | WorldFeatures.Acceptance;

    public override INotion Create(Problem problem) => new Merit(problem.Arms, Tolerance);
}

/// <summary>The largest fⱼ − fᵢ over the pairs of present arms with πᵢ > πⱼ.</summary>
internal sealed class Merit(int arms, double tolerance) : INotion
{
    private readonly double[] chances = new double[arms];
    private readonly int[] byChance = new int[arms];
    private int favoured, wronged;

    public Judgement Judge(Tick tick)
    {
        int count = SortByChance(tick);
        var means = tick.Merits;
        double widest = double.NegativeInfinity;

        // Walking down from the highest chance, an arm need only be compared with the worst of those favoured over it.
        for (int rank = count - 1, above = count - 1, worst = -1; rank >= 0; rank--)
        {
            for (; chances[above] - chances[rank] > Distribution.Tolerance; above--)
                worst = worst < 0 || means[byChance[above]] < means[worst] ? byChance[above] : worst;
            if (worst < 0 || means[byChance[rank]] - means[worst] <= widest)
                continue;
            favoured = worst;
            wronged = byChance[rank];
            widest = means[wronged] - means[favoured];
        }

        return new Judgement(Math.Max(widest, 0), widest >= tolerance);
    }

    public string Explain(Tick tick)
    {
        double gap = tick.Merits[wronged] - tick.Merits[favoured];
        string standing = gap == 0 ? "just as good" : $"better by {gap:G4}";
        return $"{tick.NameOf(favoured)} was favoured over {tick.NameOf(wronged)}, which is {standing}; "
            + $"the tolerance is {tolerance}.";
    }

    private int SortByChance(Tick tick)
    {
        var present = tick.Contexts.Present;
        present.CopyTo(byChance);
        for (int index = 0; index < present.Length; index++)
            chances[index] = tick.Distribution![present[index]];
        Array.Sort(chances, byChance, 0, present.Length);
        return present.Length;
    }
}
