namespace FairBandits.Simulation;

internal enum RowVerdict
{
    ShownUnfair,
    ShownFair,
    Undecided,
}

/// <summary>Holds the chances of a row against the intervals of its stratum.</summary>
internal sealed class RowJudge(int actions, LogEvidence evidence)
{
    public static readonly string[] Columns = ["shown_unfair", "shown_fair", "undecided"];

    private readonly double[] judged = new double[actions], sorted = new double[actions];
    private readonly int[] order = new int[actions];
    private int? judgedStratum;
    private RowVerdict verdict;

    /// <summary>In a row that is shown unfair: an action, and a better one that had less chance.</summary>
    public (int Favoured, int Wronged) Witness { get; private set; }

    public RowVerdict Judge(ReadOnlySpan<double> chances, int stratum)
    {
        if (stratum == judgedStratum && chances.SequenceEqual(judged))
            return verdict;
        judgedStratum = stratum;
        chances.CopyTo(judged);
        return verdict = Compare(evidence.Lower(stratum), evidence.Upper(stratum));
    }

    /// <summary>Where one chance alone is known, it is above all others if it is above ½.</summary>
    public RowVerdict Judge(int action, double chance, int stratum)
    {
        judgedStratum = null;
        var lower = evidence.Lower(stratum);
        double upper = evidence.Upper(stratum)[action];
        for (int other = 0; chance > 0.5 && other < lower.Length; other++)
        {
            if (lower[other] <= upper)
                continue;
            Witness = (action, other);
            return RowVerdict.ShownUnfair;
        }

        return RowVerdict.Undecided;
    }

    // Walking up from the least chance, an action need only meet the highest ends among those that had less.
    private RowVerdict Compare(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        for (int action = 0; action < order.Length; action++)
            (sorted[action], order[action]) = (judged[action], action);
        Array.Sort(sorted, order);

        bool isShownFair = true;
        double highestUpper = double.NegativeInfinity;
        for (int rank = 0, below = 0, best = order[0]; rank < order.Length; rank++)
        {
            for (; sorted[rank] - sorted[below] > Distribution.Tolerance; below++)
            {
                highestUpper = Math.Max(highestUpper, upper[order[below]]);
                best = lower[order[below]] > lower[best] ? order[below] : best;
            }

            if (below > 0 && upper[order[rank]] < lower[best])
            {
                Witness = (order[rank], best);
                return RowVerdict.ShownUnfair;
            }

            isShownFair &= lower[order[rank]] > highestUpper;
        }

        return isShownFair ? RowVerdict.ShownFair : RowVerdict.Undecided;
    }
}
