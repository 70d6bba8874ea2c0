namespace FairBandits.Reducers;

/// <summary>
/// FairToKWIK (Joseph, Kearns, Morgenstern and Roth, 2016, section 6, and the appendix for conjunctions). Arm 1 is the
/// function to learn and arm 2 is the dial. A fair algorithm favours an arm only if it is better, so the settings at which
/// it changes sides enclose the value.
/// </summary>
internal sealed class FairToKwik : ILearner, IDisposable
{
    private readonly IAlgorithm algorithm;
    private readonly Dial dial;
    private readonly double step;
    private readonly RandomStream random;
    private readonly double[] pair;
    private readonly Contexts contexts;
    private readonly Distribution distribution = new(2);
    private readonly int[] undecided;
    private int undecidedCount;

    public FairToKwik(Duel duel, RandomStream random)
    {
        (algorithm, dial, step, this.random) = (duel.Algorithm.Create(duel.Problem, random), duel.Dial, duel.Step, random);
        (pair, undecided) = (new double[2 * duel.Problem.Dimension], new int[duel.Settings]);
        contexts = new Contexts(pair, 2);
    }

    public double? Predict(ReadOnlySpan<double> context)
    {
        context.CopyTo(pair);
        return dial.IsBoolean ? PredictBoolean() : PredictReal();
    }

    public void Learn(ReadOnlySpan<double> context, double label)
    {
        if (Predict(context) is not null)
            return;

        // One of a random tied pair is any tied setting, evenly.
        int setting = undecided[random.NextInt(undecidedCount)];
        Ask(setting);
        int arm = distribution.Sample(random);
        algorithm.Learn(contexts, arm, arm == 0 ? label : ValueAt(setting));
    }

    public void Dispose() => (algorithm as IDisposable)?.Dispose();

    private double? PredictReal()
    {
        int highestBeaten = undecidedCount = 0;
        for (int setting = 0; setting < undecided.Length; setting++)
        {
            int side = Ask(setting);
            if (side > 0)
                highestBeaten = setting;
            else if (side == 0)
                undecided[undecidedCount++] = setting;
        }

        return undecidedCount >= 2 ? null : ValueAt(highestBeaten);
    }

    private double? PredictBoolean()
    {
        (undecided[0], undecided[1], undecidedCount) = (0, 1, 2);
        return Ask(0) > 0 ? 1 : Ask(1) < 0 ? 0 : null;
    }

    /// <summary>Positive if the algorithm favours arm 1 at this setting, negative if it favours the dial, and 0 for a tie.</summary>
    private int Ask(int setting)
    {
        dial.Set(ValueAt(setting), pair.AsSpan(contexts.Dimension));
        algorithm.Decide(contexts, distribution);
        if (distribution.Support.IsEmpty)
            throw new InvalidOperationException("Its algorithm's Decide set no distribution.");
        double lead = distribution[0] - distribution[1];
        return Math.Abs(lead) <= Distribution.Tolerance ? 0 : Math.Sign(lead);
    }

    private double ValueAt(int setting) => Math.Min(1, setting * step);
}
