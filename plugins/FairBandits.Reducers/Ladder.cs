namespace FairBandits.Reducers;

/// <summary>
/// One arm's learners, from coarse to fine. It remembers their answers at the last context. A rung that predicted there
/// gets no label and so keeps its answer: while the context stays the same, only those that abstain are asked again.
/// </summary>
internal sealed class Ladder(int arm, Problem problem, LearnerOptions[] rungs, RandomStream random) : IDisposable
{
    private readonly StateArray<ILearner> learners = new(rungs.Length, rung => rungs[rung].Create(problem, random));
    private readonly RewardModel rewards = problem.Rewards;
    private readonly double[] lastContext = new double[problem.Dimension];
    private readonly int[] abstainers = new int[rungs.Length];
    private int abstaining = -1;
    private bool hasNewLabel;
    private double lower;
    private double upper;

    /// <summary>
    /// The range of means, cut by every rung that predicts; the whole range if they contradict each other.
    /// </summary>
    public (double Lower, double Upper) Interval(ReadOnlySpan<double> context)
    {
        Ask(context);
        return lower <= upper ? (lower, upper) : (rewards.Lowest, rewards.Highest);
    }

    // Under the KWIK protocol only an abstention earns a label.
    public void Learn(ReadOnlySpan<double> context, double label)
    {
        Ask(context);
        foreach (int rung in abstainers.AsSpan(0, abstaining))
            learners[rung].Learn(context, label);
        hasNewLabel = true;
    }

    /// <summary>Whether, without contexts, every rung that abstains goes on doing so.</summary>
    public bool StandsThrough(Leap leap)
    {
        Ask([]);
        foreach (int rung in abstainers.AsSpan(0, abstaining))
        {
            if (!learners[rung].AbstainsThrough(leap, arm))
                return false;
        }

        return true;
    }

    public void Learn(Leap leap)
    {
        foreach (int rung in abstainers.AsSpan(0, abstaining))
            learners[rung].Learn(leap, arm);
    }

    public void Dispose() => learners.Dispose();

    private void Ask(ReadOnlySpan<double> context)
    {
        if (abstaining < 0 || !context.SequenceEqual(lastContext))
            Forget(context);
        else if (!hasNewLabel)
            return;

        int kept = 0;
        foreach (int rung in abstainers.AsSpan(0, abstaining))
        {
            if (learners[rung].Predict(context) is { } prediction)
                Narrow(prediction, rungs[rung].Epsilon);
            else
                abstainers[kept++] = rung;
        }

        abstaining = kept;
        hasNewLabel = false;
    }

    private void Forget(ReadOnlySpan<double> context)
    {
        context.CopyTo(lastContext);
        for (abstaining = 0; abstaining < abstainers.Length; abstaining++)
            abstainers[abstaining] = abstaining;
        lower = rewards.Lowest;
        upper = rewards.Highest;
    }

    private void Narrow(double prediction, double epsilon)
    {
        if (!double.IsFinite(prediction))
            throw KwikToFair.NotANumber(arm, prediction);
        // Without the allowance, rounding could part two equal arms of an exact learner.
        double radius = epsilon + LearnerOptions.RoundingAllowance;
        lower = double.MaxNative(lower, prediction - radius);
        upper = double.MinNative(upper, prediction + radius);
    }
}
