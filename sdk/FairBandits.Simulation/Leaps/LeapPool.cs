namespace FairBandits.Simulation;

/// <summary>The memory that the leaps of one run share. About log₂ T of them are in use at a time.</summary>
internal sealed class LeapPool(int arms)
{
    private readonly Stack<DrawnLeap> spare = [];
    private readonly RandomStream stream = new(0);
    private int[]? scratch;

    public int Arms => arms;

    public DrawnLeap Rent() => spare.TryPop(out var leap) ? leap : new DrawnLeap(this);

    public void Return(DrawnLeap leap) => spare.Push(leap);

    /// <summary>The stream of this seed, until the next call.</summary>
    public RandomStream StreamOf(ulong seed)
    {
        stream.Restart(seed);
        return stream;
    }

    /// <summary>Room for the outcomes of a short leap, until the next call.</summary>
    public Span<int> Scratch(int rounds) => (scratch ??= new int[DrawnLeap.MostShuffled(arms)]).AsSpan(0, rounds);
}
