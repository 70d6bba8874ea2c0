using System.Numerics;

namespace FairBandits.Simulation;

/// <summary>
/// Rewards on their way to the algorithm, on a wheel with a slot for each round. A slot lists its rewards in the order
/// of their pulls, and one that is due after another turn of the wheel just stays.
/// </summary>
internal sealed class RewardQueue
{
    // A reward, and its share of up to two slots.
    private const int BytesPerReward = 48;
    private const int None = -1;

    private readonly Problem problem;
    private readonly KeptContexts kept;
    private readonly Slot[] slots;
    private Pending[] pending = [];
    private int firstFree = None;

    public RewardQueue(Problem problem)
    {
        this.problem = problem;
        int rounds = (int)RoundsInFlight(problem);
        kept = new KeptContexts(problem, rounds);
        slots = new Slot[BitOperations.RoundUpToPowerOf2((uint)rounds)];
        Array.Fill(slots, new Slot { First = None });
        Grow(Capacity(problem));
    }

    public static int Capacity(Problem problem) => (int)RoundsInFlight(problem) * problem.MostRewards;

    /// <summary>The memory that the queue sets aside.</summary>
    public static double Bytes(Problem problem) =>
        RoundsInFlight(problem) * ((double)problem.MostRewards * BytesPerReward + KeptContexts.BytesPerRound(problem));

    /// <exception cref="RefusalException">The rewards on their way would not fit in memory.</exception>
    public static void RequireRoom(Problem problem)
    {
        if (problem.MeanDelay > 0 && Bytes(problem) is var bytes and > Limits.StateBytes)
        {
            throw new RefusalException(
                $"the rewards on their way, with their contexts, would take {bytes / (1L << 30):N1} GB in one run, "
                + $"past the limit of {Limits.StateBytes >> 30} GB. Shorten the delay.");
        }
    }

    /// <summary>Says that the stage no longer holds the round of the last reward posted.</summary>
    public void RoundChanged() => kept.Moved();

    public void Post(long due, int arm, double reward, in Stage stage)
    {
        if (firstFree == None)
            Grow(2 * pending.Length);
        int entry = firstFree;
        firstFree = pending[entry].Next;
        pending[entry] = new Pending { Due = due, Arm = arm, Reward = reward, Contexts = kept.Hold(stage) };
        Append(entry, ref slots[due & (slots.Length - 1)]);
    }

    public void Deliver(long round, Courier courier)
    {
        ref var slot = ref slots[round & (slots.Length - 1)];
        int next = slot.First;
        slot.First = None;
        while (next != None)
        {
            int entry = next;
            ref var reward = ref pending[entry];
            next = reward.Next;
            if (reward.Due != round)
            {
                Append(entry, ref slot);
                continue;
            }

            courier.Add(new Arrival(kept[reward.Contexts], reward.Arm, reward.Reward));
            kept.Release(reward.Contexts);
            Free(entry);
        }
    }

    // Independent delays keep about as many rounds in flight as their mean, with a variance no larger.
    private static double RoundsInFlight(Problem problem) =>
        Math.Min(problem.Horizon, problem.MeanDelay + 8 * Math.Sqrt(problem.MeanDelay) + 16 + problem.BatchSize / 2);

    private void Append(int entry, ref Slot slot)
    {
        pending[entry].Next = None;
        if (slot.First == None)
            slot.First = entry;
        else
            pending[slot.Last].Next = entry;
        slot.Last = entry;
    }

    private void Free(int entry)
    {
        pending[entry].Next = firstFree;
        firstFree = entry;
    }

    private void Grow(int length)
    {
        KeptContexts.RequireRoom(problem, (double)length * BytesPerReward);
        int before = pending.Length;
        Array.Resize(ref pending, length);
        for (int entry = length - 1; entry >= before; entry--)
            Free(entry);
    }

    private struct Slot
    {
        public int First, Last;
    }

    private struct Pending
    {
        public long Due;
        public double Reward;
        public int Arm, Contexts, Next;
    }
}
