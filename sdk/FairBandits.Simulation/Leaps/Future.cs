namespace FairBandits.Simulation;

/// <summary>
/// The outcomes to come while a distribution holds. They are drawn as totals, in blocks of doubling length, and put in
/// order only as far as somebody needs. Which leaps are taken therefore changes no round's outcome: that follows from
/// the seed and from the rounds at which the distribution changes, and has the law of plain play.
/// </summary>
/// <param name="means">The arms' means.</param>
/// <param name="random">The source of all outcomes.</param>
/// <param name="waitsForQuiet">
/// Whether a new distribution's first rounds are drawn one by one, which is quicker where it soon changes again.
/// </param>
internal sealed class Future(double[] means, RandomStream random, bool waitsForQuiet = false)
{
    private readonly LeapPool pool = new(means.Length);
    private readonly HeldDistribution held = new(means.Length);
    // The earliest is on top, and comes after what is left of the shuffled outcomes.
    private readonly Stack<DrawnLeap> pending = [];
    private readonly int[] shuffled = new int[DrawnLeap.MostShuffled(means.Length)];
    private int dealt, shuffledCount, singleRoundsLeft;
    private long drawnRounds, blockRounds;
    // An algorithm may still be reading it.
    private DrawnLeap? taken;

    /// <summary>The next rounds, or null while single rounds are being dealt.</summary>
    public DrawnLeap? Next =>
        singleRoundsLeft > 0 || dealt < shuffledCount ? null : pending.TryPeek(out var leap) ? leap : DrawBlock();

    /// <summary>
    /// Follows this distribution from this round on. If it is a new one, the outcomes drawn for the old are dropped.
    /// That biases nothing, since only earlier rounds decided when it changed.
    /// </summary>
    public void Follow(Distribution distribution, long round)
    {
        if (held.Matches(distribution))
            return;

        held.Adopt(distribution);
        while (pending.TryPop(out var leap))
            pool.Return(leap);
        dealt = shuffledCount;
        int shortRounds = DrawnLeap.MostShuffled(held.Count);
        singleRoundsLeft = waitsForQuiet ? 2 * shortRounds : 0;
        drawnRounds = round - 1 + singleRoundsLeft;
        blockRounds = waitsForQuiet ? 4 * shortRounds : shortRounds / 2;
    }

    /// <summary>Passes all of <see cref="Next"/>.</summary>
    public void Take()
    {
        if (taken is not null)
            pool.Return(taken);
        taken = pending.Pop();
    }

    /// <summary>Breaks up <see cref="Next"/>: into halves, or if it is short into single rounds.</summary>
    public void Refine()
    {
        var leap = pending.Peek();
        if (!leap.IsShort)
        {
            pending.Push(leap.SplitOffFirstHalf());
            return;
        }

        leap.Shuffle(shuffled);
        dealt = 0;
        shuffledCount = (int)leap.Rounds;
        pool.Return(pending.Pop());
    }

    /// <summary>Passes one round, once <see cref="Next"/> is null.</summary>
    public (int Arm, double Reward) Deal(Distribution distribution)
    {
        if (singleRoundsLeft > 0)
        {
            singleRoundsLeft--;
            int arm = distribution.Sample(random);
            return (arm, random.NextBernoulli(means[arm]));
        }

        int outcome = shuffled[dealt++];
        return (outcome >> 1, outcome & 1);
    }

    private DrawnLeap DrawBlock()
    {
        var block = pool.Rent();
        block.Draw(drawnRounds, blockRounds, held, means, random);
        drawnRounds += blockRounds;
        blockRounds *= 2;
        pending.Push(block);
        return block;
    }
}
