namespace FairBandits.Sdk;

// What a distribution does where a round has several places, or absent arms. The plain protocol uses none of it.
public sealed partial class Distribution
{
    private Attendance? attendance;
    private Ranking? ranking;
    // The revisions that were last set from the ranking, and from its two tiers in particular.
    private long rankedRevision, tieredRevision;
    private int sureArms;

    internal Distribution(Attendance attendance)
        : this(attendance.Arms)
    {
        this.attendance = attendance;
        Reset();
    }

    private bool AcceptsAny => attendance?.Cost is not null;

    /// <summary>
    /// Clears it for these contexts, with their places and absent arms. A wrapper or reducer keeps a distribution of
    /// its own, and passes <c>mine.For(contexts)</c> to the algorithm that it asks.
    /// </summary>
    /// <returns>This distribution.</returns>
    public Distribution For(Contexts contexts)
    {
        RequireOnePerArm(contexts.Arms);
        var wanted = contexts.IsPlain ? null : contexts.Attendance;
        if (wanted != attendance)
            ranking?.Follow(contexts.Attendance);
        attendance = wanted;
        BeginChange();
        places = contexts.Places;
        return this;
    }

    /// <summary>Forgets what was set, because other arms are present now.</summary>
    internal void Reset()
    {
        BeginChange();
        places = attendance!.Places;
    }

    /// <summary>Draws as many different arms as there are places, each with exactly its chance.</summary>
    /// <returns>The start of <paramref name="room"/>, with the arms drawn.</returns>
    internal Span<int> Sample(RandomStream random, Span<int> room)
    {
        if (AcceptsAny)
            return room[..Accept(random, room)];
        var cohort = room[..(int)places];
        Fill(random, cohort);
        return cohort;
    }

    private void Fill(RandomStream random, Span<int> cohort)
    {
        if (cohort.Length == 1)
        {
            cohort[0] = Sample(random);
            return;
        }

        var pool = candidates.AsSpan(0, count);
        Support.CopyTo(pool);
        if (IsWeighted)
        {
            SampleSystematically(random, pool, cohort);
            return;
        }

        for (int place = 0; place < cohort.Length; place++)
            cohort[place] = TakeAny(pool[place..], random);
    }

    // Each arm by a coin of its own.
    private int Accept(RandomStream random, Span<int> room)
    {
        int accepted = 0;
        foreach (int arm in Support)
        {
            room[accepted] = arm;
            accepted += !IsWeighted || random.NextDouble() < weights[arm] ? 1 : 0;
        }

        return accepted;
    }

    private static int TakeAny(Span<int> pool, RandomStream random)
    {
        int position = random.NextInt(pool.Length), arm = pool[position];
        pool[position] = pool[0];
        return arm;
    }

    // Lay the chances end to end in a random order, and take the arms under a comb with teeth 1 apart.
    private void SampleSystematically(RandomStream random, Span<int> pool, Span<int> cohort)
    {
        int filled = 0, uncertain = 0;
        foreach (int arm in pool)
        {
            if (weights[arm] >= 1 && filled < cohort.Length)
                cohort[filled++] = arm;
            else
                pool[uncertain++] = arm;
        }

        double toTooth = random.NextDouble();
        for (pool = pool[..uncertain]; filled < cohort.Length; pool = pool[1..])
        {
            int arm = TakeAny(pool, random);
            toTooth -= weights[arm];
            // Rounding must not leave a place empty.
            if (toTooth < 0 || pool.Length == cohort.Length - filled)
            {
                cohort[filled++] = arm;
                toTooth++;
            }
        }
    }

    private void SetBestPresent(ReadOnlySpan<double> scores)
    {
        if (places > 1 || AcceptsAny)
        {
            SetRanked(scores, scores);
            return;
        }

        double best = double.NegativeInfinity;
        foreach (int arm in attendance!.Present)
        {
            RequireOrdered(arm, scores[arm], scores[arm]);
            best = double.MaxNative(best, scores[arm]);
        }

        var tied = PresentDownTo(best, scores);
        if (tied.Length == 1)
            SetArmUnchecked(tied[0]);
        else
            SetUniformUnchecked(tied);
    }

    private ReadOnlySpan<int> PresentDownTo(double floor, ReadOnlySpan<double> scores)
    {
        Span<int> found = candidates;
        int length = 0;
        foreach (int arm in attendance!.Present)
        {
            found[length] = arm;
            length += scores[arm] >= floor ? 1 : 0;
        }

        return found[..length];
    }

    private void SetRanked(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        RequireOnePerArm(upper.Length);
        ranking ??= new Ranking(attendance!);
        if (!ranking.Take(lower, upper) && rankedRevision == Revision)
            return;
        foreach (int arm in ranking.IsSound ? [] : attendance!.Present)
            RequireOrdered(arm, lower[arm], upper[arm]);

        if (attendance!.Cost is { } cost)
            SetUniformUnchecked(ranking.FloorOfChainsAbove(cost) is { } floor ? PresentDownTo(floor, upper) : []);
        else if (ranking.Cut() is var chain && chain.Above + chain.Size == 1)
            SetArmUnchecked(chain.Top);
        else
            SetDownTo(chain, upper);
        rankedRevision = Revision;
    }

    private void SetDownTo(Ranking.LastChain chain, ReadOnlySpan<double> upper)
    {
        var arms = PresentDownTo(chain.Floor, upper);
        if (chain.Above == 0 || arms.Length == places)
            SetUniformUnchecked(arms);
        else if (!HoldsTiers(chain, upper, arms.Length))
            SetTiers(chain, upper, arms.Length);
    }

    private bool HoldsTiers(Ranking.LastChain chain, ReadOnlySpan<double> upper, int length)
    {
        bool same = tieredRevision == Revision && length == count && chain.Above == sureArms;
        for (int index = 0; same && index < length; index++)
        {
            same = support[index] == candidates[index]
                && upper[support[index]] > upper[chain.Top] == (weights[support[index]] == 1);
        }

        return same;
    }

    private void SetTiers(Ranking.LastChain chain, ReadOnlySpan<double> upper, int length)
    {
        BeginWeights();
        double share = (places - chain.Above) / chain.Size;
        foreach (int arm in candidates.AsSpan(0, length))
        {
            weights[arm] = upper[arm] > upper[chain.Top] ? 1 : share;
            Add(arm);
        }

        IsWeighted = true;
        sureArms = chain.Above;
        tieredRevision = Revision;
    }

    private void RequirePossible()
    {
        foreach (int arm in Support)
        {
            if (!attendance![arm])
                Reject($"Arm {arm + 1} is absent from this round, but was given a chance.");
            if (IsWeighted && weights[arm] > 1 + Tolerance)
                Reject($"Arm {arm + 1} has a chance of {weights[arm]}; none can be above 1.");
        }

        if (count < places && !AcceptsAny)
            Reject($"There are {places} places to fill, but the number of arms with a chance is {count}.");
    }

    private static void RequireOrdered(int arm, double lower, double upper)
    {
        if (!(lower <= upper))
            RejectEnds(arm, lower, upper);
    }

    private static void RejectEnds(int arm, double lower, double upper) =>
        Reject($"Arm {arm + 1} has the score or interval [{lower}, {upper}]; its ends must be numbers in order.");
}
