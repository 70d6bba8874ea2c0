namespace FairBandits.Simulation;

/// <summary>Judges rounds against the paper's definition: πⱼ > πⱼ′ only if fⱼ > fⱼ′.</summary>
internal abstract class Audit(double[] means, Attendance? attendance = null)
{
    private double[] sortedMeans = [];
    private int[] byMean = [];
    private bool isSorted;

    public Ledger Ledger { get; protected init; } = new(means.Length);

    /// <summary>The ledger whose regret is in reward.</summary>
    public Ledger Regrets { get => field ?? Ledger; protected init; }

    /// <summary>The audit that counts a sampler's draws, if there is one.</summary>
    public virtual EstimatedAudit? Estimated => null;

    protected double[] Means { get; } = means;

    protected double BestMean { get; private set; }

    /// <summary>Enters this round's verdict in the ledger.</summary>
    /// <returns>The revision of the distribution for which the verdict stands, or 0 if it is for this round alone.</returns>
    public abstract long Judge(long round, bool meansMoved);

    public abstract long RoundsAudited(long rounds);

    /// <summary>The rounds before the first that was not uniform over all arms, if that can be known.</summary>
    public abstract long? UniformRounds(long rounds);

    protected void Open(long round, bool meansMoved)
    {
        Ledger.Settle(round);
        if (!meansMoved)
            return;

        (BestMean, isSorted) = (VectorMath.Highest(Means), false);
    }

    /// <summary>
    /// Finds every arm that is passed over, in O(k log k). Walking up from the worst mean, an arm need only be compared
    /// with the most favoured of the arms that are no better, and for ties with the most favoured of its equals.
    /// </summary>
    protected void CompareAllArms<TFavour>(TFavour favour)
        where TFavour : struct, IFavour
    {
        if (!isSorted)
            SortArms();

        double mostOfNoBetter = 0;
        for (int start = 0, end; start < byMean.Length; start = end)
        {
            double mostOfEquals = 0;
            for (end = start; end < byMean.Length && sortedMeans[end] == sortedMeans[start]; end++)
                mostOfEquals = double.MaxNative(mostOfEquals, favour.Of(byMean[end]));
            mostOfNoBetter = double.MaxNative(mostOfNoBetter, mostOfEquals);

            for (int rank = start; rank < end; rank++)
            {
                double own = favour.Of(byMean[rank]);
                if (favour.Exceeds(mostOfNoBetter, own) && (attendance is null || attendance[byMean[rank]]))
                    Ledger.PassOver(byMean[rank], favour.Exceeds(mostOfEquals, own));
            }
        }
    }

    protected double RegretOfDraw(Distribution drawn) =>
        attendance is null ? BestMean - Means[drawn.Support[0]] : RegretAmongPresent(drawn);

    /// <summary>
    /// The best means that the places could have had, less those expected.
    /// It is summed in terms that are never negative.
    /// </summary>
    protected double RegretAmongPresent(Distribution distribution)
    {
        if (attendance!.Cost is { } cost)
            return RegretOfAccepting(distribution, cost);
        if (attendance.Places == 0)
            return 0;
        double lastDeserving = LastDeservingMean(distribution, out double surplus), shortfall = 0;
        if (!distribution.IsWeighted)
        {
            foreach (int arm in distribution.Support)
                shortfall += double.MaxNative(0, lastDeserving - Means[arm]);
            return surplus + shortfall * attendance.Places / distribution.Support.Length;
        }

        foreach (int arm in distribution.Support)
            shortfall += distribution[arm] * double.MaxNative(0, lastDeserving - Means[arm]);
        return surplus + shortfall;
    }

    /// <summary>Whether every present arm without a chance is worse than all that have one.</summary>
    protected bool PlaysOnlyTheBestPresent(Distribution distribution)
    {
        int rank = RankOfPresent(distribution.Support.Length);
        double last = sortedMeans[rank];
        while (--rank >= 0 && sortedMeans[rank] == last)
        {
            if (attendance![byMean[rank]])
                return false;
        }

        foreach (int arm in distribution.Support)
        {
            if (Means[arm] < last)
                return false;
        }

        return true;
    }

    private double RegretOfAccepting(Distribution distribution, double cost)
    {
        double regret = 0;
        foreach (int arm in attendance!.Present)
            regret += ((Means[arm] > cost ? 1 : 0) - distribution[arm]) * (Means[arm] - cost);
        return regret;
    }

    /// <param name="distribution">The chances.</param>
    /// <param name="surplus">What better arms have over that mean, times their chances of no place.</param>
    /// <returns>The m-th best mean among the arms present.</returns>
    private double LastDeservingMean(Distribution distribution, out double surplus)
    {
        surplus = 0;
        int last = RankOfPresent(attendance!.Places);
        for (int rank = last + 1; attendance.Places > 1 && rank < byMean.Length; rank++)
        {
            if (attendance[byMean[rank]])
                surplus += (1 - distribution[byMean[rank]]) * (sortedMeans[rank] - sortedMeans[last]);
        }

        return sortedMeans[last];
    }

    /// <summary>Where the n-th best of the arms present stands among the rising means.</summary>
    private int RankOfPresent(int nth)
    {
        if (!isSorted)
            SortArms();
        int rank = byMean.Length;
        for (; nth > 0; nth -= attendance![byMean[rank]] ? 1 : 0)
            rank--;
        return rank;
    }

    private void SortArms()
    {
        if (byMean.Length == 0)
            (sortedMeans, byMean) = (new double[Means.Length], new int[Means.Length]);
        for (int arm = 0; arm < Means.Length; arm++)
            (sortedMeans[arm], byMean[arm]) = (Means[arm], arm);
        Array.Sort(sortedMeans, byMean);
        isSorted = true;
    }

    /// <summary>How much an algorithm favours each arm, and when one amount counts as more than another.</summary>
    protected interface IFavour
    {
        double Of(int arm);

        bool Exceeds(double more, double less);
    }

    protected readonly struct Probability(Distribution distribution) : IFavour
    {
        public double Of(int arm) => distribution[arm];

        public bool Exceeds(double more, double less) => more - less > Distribution.Tolerance;
    }
}
