namespace FairBandits.Notions;

/// <summary>
/// The rounds in which ⌊share·t⌋ rises, on a wheel with a slot for each arm.
/// An arm is looked at when it is due, and once for each turn of the wheel, so a round costs O(1) on average.
/// </summary>
internal sealed class DueDates
{
    private const int None = -1;

    private readonly long[] shares;
    private readonly long[] owed, due;
    private readonly int[] firstInSlot, nextInSlot;

    public DueDates(long[] shares)
    {
        this.shares = shares;
        owed = new long[shares.Length];
        due = new long[shares.Length];
        nextInSlot = new int[shares.Length];
        firstInSlot = [.. Enumerable.Repeat(None, shares.Length)];
        for (int arm = 0; arm < shares.Length; arm++)
        {
            if (shares[arm] > 0)
                Schedule(arm);
        }
    }

    /// <summary>Raises the deficits of the arms that are owed one more pull from this round on.</summary>
    public void Charge(long round, Deficits deficits)
    {
        ref int slot = ref firstInSlot[round % shares.Length];
        int arm = slot;
        slot = None;
        while (arm != None)
        {
            int next = nextInSlot[arm];
            if (due[arm] == round)
            {
                deficits.Move(arm, +1);
                Schedule(arm);
            }
            else
            {
                Insert(arm);
            }

            arm = next;
        }
    }

    private void Schedule(int arm)
    {
        due[arm] = long.CreateSaturating(((Int128)(++owed[arm]) * ExactShares.One + shares[arm] - 1) / shares[arm]);
        Insert(arm);
    }

    private void Insert(int arm)
    {
        ref int slot = ref firstInSlot[due[arm] % shares.Length];
        nextInSlot[arm] = slot;
        slot = arm;
    }
}
