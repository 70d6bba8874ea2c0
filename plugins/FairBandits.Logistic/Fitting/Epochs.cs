namespace FairBandits.Logistic.Fitting;

/// <summary>Says when estimates are renewed: once the rewards have grown by a share, or the tables are full.</summary>
/// <param name="arms">The least length of an epoch.</param>
/// <param name="models">The number of tables.</param>
/// <param name="growthDivisor">An epoch adds one part in this many to the rewards.</param>
internal sealed class Epochs(int arms, int models, int growthDivisor)
{
    /// <summary>The contexts that the tables may hold, on average.</summary>
    public const int RowsPerModel = 1 << 16;

    private long rows;

    public long Rewards { get; private set; }

    /// <summary>The count of rewards at which this epoch ends, unless the tables fill first.</summary>
    public long End { get; private set; } = arms;

    private bool AreTablesFull => rows >= (long)models * RowsPerModel;

    /// <summary>Counts a reward.</summary>
    /// <returns>Whether it ends the epoch.</returns>
    public bool Count(bool isNewContext)
    {
        rows += isNewContext ? 1 : 0;
        return ++Rewards == End || AreTablesFull;
    }

    /// <summary>Whether a table must be cleared now. Clearing all such tables frees half of the room.</summary>
    public bool MustClear(ContextTable table) => AreTablesFull && table.Count > RowsPerModel / 2;

    /// <param name="rowsKept">The contexts that the tables still hold.</param>
    public void BeginNext(long rowsKept)
    {
        rows = rowsKept;
        End = Rewards + Math.Max(arms, Rewards / growthDivisor);
    }
}
