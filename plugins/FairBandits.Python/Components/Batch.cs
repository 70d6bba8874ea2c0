namespace FairBandits.Python.Components;

/// <summary>The rounds that were last previewed, and the chances that Python gave for them.</summary>
internal sealed class Batch(RoundLayout layout, int arms)
{
    private double[] rounds = [];
    private double[] chances = [];
    private int current;

    public int Count { get; private set; }

    public ReadOnlySpan<double> Rounds => rounds.AsSpan(0, Count * layout.Length);

    public ReadOnlySpan<double> this[int index] => rounds.AsSpan(index * layout.Length, layout.Length);

    public void Start(IReadOnlyList<Contexts> previewed)
    {
        Count = previewed.Count;
        if (chances.Length < Count * arms)
        {
            rounds = new double[Count * layout.Length];
            chances = new double[Count * arms];
        }

        for (int index = 0; index < Count; index++)
            layout.Write(previewed[index], rounds.AsSpan(index * layout.Length));
        current = Count;
    }

    public void Answer(ReadOnlySpan<double> given)
    {
        given.CopyTo(chances);
        current = 0;
    }

    /// <summary>Empty if this is not the round that was previewed, as when a notion asks about another.</summary>
    public ReadOnlySpan<double> ChancesFor(Contexts contexts) =>
        current < Count && layout.Matches(contexts, this[current]) ? chances.AsSpan(current * arms, arms) : [];

    /// <summary>Once it has learned something, its earlier answers are no longer its own.</summary>
    public void EndRound(Contexts round, bool hasLearned)
    {
        if (hasLearned)
            current = Count;
        else if (current < Count && round.Places > 0)
            current++;
    }
}
