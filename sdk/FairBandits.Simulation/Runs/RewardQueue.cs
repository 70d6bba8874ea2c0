namespace FairBandits.Simulation;

/// <summary>Rewards on their way to the algorithm. They arrive in the order of their rounds of arrival, then of their pulls.</summary>
internal sealed class RewardQueue
{
    private const int BytesPerReward = 96;

    private readonly Problem problem;
    // A reward that overtakes none goes in the plain queue, so that constant delays need no heap.
    private readonly Queue<Pending> inOrder;
    private readonly PriorityQueue<Pending, Turn> overtaking;
    private readonly Stack<Snapshot> spare = [];
    private Snapshot? current;
    private long posted, latestDue, snapshots;

    public RewardQueue(Problem problem)
    {
        this.problem = problem;
        int rounds = (int)RoundsInFlight(problem);
        inOrder = new Queue<Pending>(rounds * problem.Places);
        overtaking = new PriorityQueue<Pending, Turn>(rounds * problem.Places);
        while (snapshots < (problem.Dimension == 0 ? 1 : rounds))
            spare.Push(NewSnapshot());
    }

    /// <summary>The memory that the queue sets aside.</summary>
    public static double Bytes(Problem problem) => Bytes(problem, RoundsInFlight(problem) * problem.Places, RoundsInFlight(problem));

    /// <summary>Says that the stage no longer holds the contexts of the last reward posted.</summary>
    public void ContextsMoved()
    {
        if (current is null || problem.Dimension == 0)
            return;
        Release(current);
        current = null;
    }

    public void Post(long due, int arm, double reward, double[] contextValues)
    {
        if (current is null)
        {
            current = spare.TryPop(out var unused) ? unused : NewSnapshot();
            contextValues.CopyTo(current.Values, 0);
            current.Users = 1;
        }

        current.Users++;
        var pending = new Pending(new Turn(due, posted++), arm, reward, current);
        if (due >= latestDue)
        {
            latestDue = due;
            inOrder.Enqueue(pending);
        }
        else
        {
            overtaking.Enqueue(pending, pending.Turn);
        }

        if (Bytes(problem, inOrder.Count + overtaking.Count, snapshots) > 2.0 * Limits.StateBytes)
            throw new NonsenseException($"its delays are far longer than the mean of {problem.MeanDelay} that it declares, and have filled the memory.");
    }

    public void Deliver(long round, IAlgorithm algorithm)
    {
        // A reward in the heap was posted after any in the queue that is due in the same round.
        while (inOrder.TryPeek(out var next) && next.Turn.Due <= round)
            Hand(inOrder.Dequeue(), algorithm);
        while (overtaking.TryPeek(out var next, out _) && next.Turn.Due <= round)
            Hand(overtaking.Dequeue(), algorithm);
    }

    // Independent delays keep about as many rounds in flight as their mean, with a variance no larger.
    private static double RoundsInFlight(Problem problem) =>
        Math.Min(problem.Horizon, problem.MeanDelay + 8 * Math.Sqrt(problem.MeanDelay) + 16);

    private static double Bytes(Problem problem, double rewards, double snapshots) =>
        rewards * BytesPerReward + snapshots * problem.Arms * problem.Dimension * sizeof(double);

    private void Hand(in Pending pending, IAlgorithm algorithm)
    {
        algorithm.Learn(pending.Snapshot.Contexts, pending.Arm, pending.Reward);
        Release(pending.Snapshot);
    }

    private void Release(Snapshot snapshot)
    {
        if (--snapshot.Users == 0)
            spare.Push(snapshot);
    }

    private Snapshot NewSnapshot()
    {
        snapshots++;
        double[] values = new double[problem.Arms * problem.Dimension];
        return new Snapshot(values, new Contexts(values, problem.Arms));
    }

    private readonly record struct Turn(long Due, long Number) : IComparable<Turn>
    {
        public int CompareTo(Turn other) => Due != other.Due ? Due.CompareTo(other.Due) : Number.CompareTo(other.Number);
    }

    private readonly record struct Pending(Turn Turn, int Arm, double Reward, Snapshot Snapshot);

    /// <summary>The contexts of one round, kept while a reward needs them.</summary>
    private sealed record Snapshot(double[] Values, Contexts Contexts)
    {
        public long Users { get; set; }
    }
}
