using System.Runtime.InteropServices;

namespace FairBandits.Notions;

/// <summary>Whole numbers that move in steps of one, and the largest of them in constant time.</summary>
internal sealed class Deficits(int arms)
{
    private readonly long[] ofArm = new long[arms];
    private readonly Dictionary<long, int> armsAt = new(arms + 1) { [0] = arms };

    public long Largest { get; private set; }

    public long this[int arm] => ofArm[arm];

    public void Move(int arm, int step)
    {
        long before = ofArm[arm], after = ofArm[arm] += step;
        CollectionsMarshal.GetValueRefOrAddDefault(armsAt, after, out _)++;
        bool wasAlone = --CollectionsMarshal.GetValueRefOrNullRef(armsAt, before) == 0;
        if (wasAlone)
            armsAt.Remove(before);
        if (after > Largest || (wasAlone && before == Largest))
            Largest = after;
    }
}
