namespace FairBandits.Sequels;

/// <summary>
/// The policy pⱼ(i) ∝ exp(scoreⱼ(i) + qⱼμᵢ), with the least boosts μ ≥ 0 that give each arm a rate over all contexts.
/// The boosts minimise a convex dual, which it descends one direction at a time from the last fit.
/// </summary>
internal sealed class FlooredSoftmax(double[] chances, int arms, double rate)
{
    private const double Tolerance = 1e-10;
    private const int MostSweeps = 1000, MostSteps = 200;

    private readonly double[] policy = [.. Enumerable.Repeat(1.0 / arms, chances.Length * arms)];
    private readonly double[] boosts = new double[arms], marginals = new double[arms];
    private readonly double[] logOdds = new double[chances.Length];
    private readonly bool[] isMoving = new bool[arms];

    public ReadOnlySpan<double> this[int context] => policy.AsSpan(context * arms, arms);

    /// <param name="scores">For each context in turn, the arms' scores.</param>
    public void Fit(double[] scores)
    {
        Evaluate(scores);
        for (int sweep = 0; sweep < MostSweeps && MoveEach(scores); sweep++)
            MoveBoosted(scores);
        Lift();
    }

    /// <returns>Whether any arm was short of the rate, or boosted beyond it.</returns>
    private bool MoveEach(double[] scores)
    {
        bool moved = false;
        for (int arm = 0; arm < arms; arm++)
        {
            double excess = marginals[arm] - rate;
            if (excess >= -Tolerance && (excess <= Tolerance || boosts[arm] == 0))
                continue;
            Array.Clear(isMoving);
            isMoving[arm] = moved = true;
            Move(scores, 1, boosts[arm]);
        }

        return moved;
    }

    // Boosted arms take chance from each other, so alone they would creep up in turns.
    private void MoveBoosted(double[] scores)
    {
        int boosted = 0;
        double least = double.PositiveInfinity;
        for (int arm = 0; arm < arms; arm++)
        {
            isMoving[arm] = boosts[arm] > 0;
            boosted += isMoving[arm] ? 1 : 0;
            least = isMoving[arm] ? Math.Min(least, boosts[arm]) : least;
        }

        if (boosted > 1)
            Move(scores, boosted, least);
    }

    /// <summary>Shifts the moving arms' boosts alike, until they have their rates together or one boost is 0.</summary>
    private void Move(double[] scores, int moving, double leastBoost)
    {
        for (int context = 0; context < chances.Length; context++)
            logOdds[context] = LogTotal(scores, context, true) - LogTotal(scores, context, false);
        double shift = ShiftFor(moving * rate, -leastBoost);
        for (int arm = 0; arm < arms; arm++)
            boosts[arm] += isMoving[arm] ? shift : 0;
        Evaluate(scores);
    }

    // Newton's method within a bracket, since the chance is a staircase where contexts' scores lie far apart.
    private double ShiftFor(double target, double low)
    {
        if (ChanceAt(low).Value >= target)
            return low;
        double high = double.PositiveInfinity, shift = 0;
        for (int step = 0; step < MostSteps; step++)
        {
            var (value, slope) = ChanceAt(shift);
            if (Math.Abs(value - target) <= Tolerance / 10)
                break;
            if (value < target)
                low = shift;
            else
                high = shift;
            double guess = Math.Min(shift + (target - value) / slope, 2 * Math.Abs(shift) + chances.Length);
            shift = guess > low && guess < high ? guess : (low + high) / 2;
        }

        return shift;
    }

    private (double Value, double Slope) ChanceAt(double shift)
    {
        double value = 0, slope = 0;
        for (int context = 0; context < chances.Length; context++)
        {
            double chance = chances[context], share = 1 / (1 + Math.Exp(-logOdds[context] - chance * shift));
            value += chance * share;
            slope += chance * chance * share * (1 - share);
        }

        return (value, slope);
    }

    private double LogTotal(double[] scores, int context, bool ofMoving)
    {
        double top = double.NegativeInfinity, total = 0;
        for (int arm = 0; arm < arms; arm++)
            top = isMoving[arm] == ofMoving ? Math.Max(top, Exponent(scores, context, arm)) : top;
        for (int arm = 0; arm < arms; arm++)
            total += isMoving[arm] == ofMoving ? Math.Exp(Exponent(scores, context, arm) - top) : 0;
        return top + Math.Log(total);
    }

    private void Evaluate(double[] scores)
    {
        Array.Clear(marginals);
        for (int context = 0; context < chances.Length; context++)
        {
            var row = policy.AsSpan(context * arms, arms);
            double top = double.NegativeInfinity, total = 0;
            for (int arm = 0; arm < arms; arm++)
                top = Math.Max(top, Exponent(scores, context, arm));
            for (int arm = 0; arm < arms; arm++)
                total += row[arm] = Math.Exp(Exponent(scores, context, arm) - top);
            for (int arm = 0; arm < arms; arm++)
            {
                row[arm] /= total;
                marginals[arm] += chances[context] * row[arm];
            }
        }
    }

    private double Exponent(double[] scores, int context, int arm) =>
        scores[context * arms + arm] + chances[context] * boosts[arm];

    // Mixes in just enough uniform play to close what the descent has left, so that the rate never rests on it.
    private void Lift()
    {
        double least = marginals.Min();
        if (least >= rate)
            return;
        double mixed = (rate - least) / (1.0 / arms - least);
        foreach (ref double chance in policy.AsSpan())
            chance += mixed * (1.0 / arms - chance);
    }
}
