using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FairBandits.Simulation;

/// <summary>
/// What a whole log shows, for all its runs: for each stratum of equal contexts and each action, an interval for the
/// mean reward. All hold together with probability 1 − δ; the proof is in docs/proofs/logs.md.
/// </summary>
internal sealed class LogEvidence
{
    /// <summary>The stratum of a row whose like are too few to part two actions. Its intervals are all [0,1].</summary>
    public const int Thin = -1;

    private const int FewestRows = 10;
    // Its inverse is the largest weight, which a Bet must be able to multiply by.
    private const double SmallestChance = 1e-100;

    private static readonly ConditionalWeakTable<DecisionLog, LogEvidence> Known = [];

    private readonly int actions;
    private readonly int[]? strata;
    private readonly double[] lower, upper, zeros, ones;

    private LogEvidence(DecisionLog log, int actions, int dimension)
    {
        this.actions = actions;
        zeros = new double[actions];
        ones = [.. Enumerable.Repeat(1.0, actions)];
        IsTaken = new bool[actions];
        int count = 1;
        if (dimension > 0)
            (strata, count) = Stratify(log, actions * dimension);
        Limits.RequireRoom(2.0 * sizeof(double) * count * actions);

        double[] rows = new double[count * actions], sums = new double[rows.Length];
        for (int row = 0; row < log.Count; row++)
        {
            var (action, chance, reward) = log[row];
            if ((uint)action >= (uint)actions || !(chance is >= SmallestChance and <= 1 && reward is >= 0 and <= 1))
                throw new RefusalException($"row {row + 1} of the log has an impossible action, chance or reward.");
            LeastChance = Math.Min(LeastChance, chance);
            IsTaken[action] = true;
            if (StratumOf(row) is var stratum and not Thin)
            {
                rows[stratum * actions + action]++;
                sums[stratum * actions + action] += reward;
            }
        }

        // Each pair of numbers becomes the ends of its interval.
        double evidence = Math.Log(rows.Length / log.Delta);
        lower = rows;
        upper = sums;
        for (int at = 0; at < rows.Length; at++)
            (lower[at], upper[at]) = (End(rows[at], sums[at], evidence, 0), End(rows[at], sums[at], evidence, 1));
        PartsAny = Enumerable.Range(0, count).Any(stratum => Parts(Lower(stratum), Upper(stratum)));
    }

    public double LeastChance { get; } = 1;

    public bool[] IsTaken { get; }

    /// <summary>Whether in some stratum one action is shown to be better than another.</summary>
    public bool PartsAny { get; }

    /// <exception cref="RefusalException">A row is impossible.</exception>
    public static LogEvidence Of(World world) =>
        Known.GetValue(world.Log!, log => new LogEvidence(log, world.Arms, world.Class.Dimension));

    public int StratumOf(int row) => strata?[row] ?? 0;

    public ReadOnlySpan<double> Lower(int stratum) => stratum == Thin ? zeros : lower.AsSpan(stratum * actions, actions);

    public ReadOnlySpan<double> Upper(int stratum) => stratum == Thin ? ones : upper.AsSpan(stratum * actions, actions);

    private static bool Parts(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper) =>
        lower.ToArray().Max() > upper.ToArray().Min();

    /// <summary>The mean μ nearest to an edge with n·kl(average, μ) ≤ ln(n + 1) + evidence, rounded outwards.</summary>
    private static double End(double rows, double sum, double evidence, double edge)
    {
        double average = Math.Min(1, sum / rows), budget = Math.Log(rows + 1) + evidence;
        double inside = average, outside = edge;
        for (int step = 0; step < 32 && rows > 0 && inside != outside; step++)
        {
            double middle = (inside + outside) / 2;
            if (rows * (Term(average, middle) + Term(1 - average, 1 - middle)) <= budget)
                inside = middle;
            else
                outside = middle;
        }

        return outside;

        static double Term(double seen, double mean) => seen == 0 ? 0 : seen * Math.Log(seen / mean);
    }

    private static (int[] Strata, int Count) Stratify(DecisionLog log, int length)
    {
        double[] contexts = new double[length];
        int[] strata = new int[log.Count];
        Dictionary<UInt128, int> numbers = [];
        List<int> sizes = [];
        for (int row = 0; row < strata.Length; row++)
        {
            log.WriteContexts(row, contexts);
            ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, Hash(contexts, row), out bool isKnown);
            if (!isKnown)
            {
                number = sizes.Count;
                sizes.Add(0);
            }

            sizes[strata[row] = number]++;
        }

        int count = 0;
        int[] renumbered = [.. sizes.Select(size => size >= FewestRows ? count++ : Thin)];
        return (Array.ConvertAll(strata, number => renumbered[number]), count);
    }

    // With 128 bits, two different contexts meet far less often than a computer errs.
    private static UInt128 Hash(double[] contexts, int row)
    {
        ulong first = 1, second = 2;
        for (int at = 0; at < contexts.Length; at++)
        {
            if (contexts[at] == 0)
                continue;
            if (!double.IsFinite(contexts[at]))
                throw new RefusalException($"row {row + 1} of the log has a context that is not finite.");
            ulong bits = BitConverter.DoubleToUInt64Bits(contexts[at]);
            first = RandomStream.Mix(RandomStream.Mix(first + (ulong)at) ^ bits);
            second = RandomStream.Mix(RandomStream.Mix(second + bits) + (ulong)at);
        }

        return new UInt128(first, second);
    }
}
