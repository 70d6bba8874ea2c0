namespace FairBandits.Learners;

/// <summary>The labels of one mean.</summary>
internal struct Tally
{
    private double count;
    // Of the labels less the origin, which is 0 unless they are so large that summing them would drown the noise.
    private double sum;
    private double origin;

    /// <summary>By Hoeffding's inequality, enough labels to put each of this many averages within ε, with probability 1 − δ in all.</summary>
    public static double LabelsNeeded(RewardModel rewards, double epsilon, double delta, double means)
    {
        double ratio = (rewards.IsBounded ? RewardModel.Bounded : rewards).Scale / epsilon;
        return Math.Max(1, Math.Ceiling(2 * ratio * ratio * (Math.Log(2) + Math.Log(means) - Math.Log(delta))));
    }

    /// <summary>
    /// Up to this size, a sum of that many labels still resolves a thousandth of their noise or of ε.
    /// </summary>
    public static double LargestPlainLabel(RewardModel rewards, double epsilon, double labels) =>
        Math.ScaleB(Math.Max(rewards.Scale, epsilon), 52 - 10) / labels;

    public readonly double Count => count;

    public readonly double? Average(double labelsNeeded) => count >= labelsNeeded ? origin + sum / count : null;

    public void Add(double label, double largestPlainLabel)
    {
        if (count++ == 0 && Math.Abs(label) > largestPlainLabel)
            origin = label;
        sum += label - origin;
    }

    public void Add(long zeros, long ones)
    {
        count += zeros + ones;
        sum += ones - origin * (zeros + ones);
    }
}
