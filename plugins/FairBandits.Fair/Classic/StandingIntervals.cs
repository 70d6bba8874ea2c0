namespace FairBandits.Fair;

/// <summary>All arms' intervals, kept at hand for worlds in which none is dropped for good.</summary>
internal sealed class StandingIntervals
{
    private readonly HoeffdingIntervals intervals;
    private readonly double[] pullsDue;

    public StandingIntervals(HoeffdingIntervals intervals)
    {
        this.intervals = intervals;
        intervals.LargestPlainReward = 0;
        pullsDue = new double[intervals.Samples.Length];
        Lower = [.. pullsDue.Select((_, arm) => intervals[arm].Lower)];
        Upper = [.. pullsDue.Select((_, arm) => intervals[arm].Upper)];
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public void Follow(int arm, in Sample sample)
    {
        if (sample.Pulls >= pullsDue[arm])
            Renew(arm, sample);
    }

    private void Renew(int arm, in Sample sample)
    {
        pullsDue[arm] = sample.Pulls * SampleMean.Growth;
        // The paper's t + 1, raised where need be so that the chances of all (arm, pulls) sum to δ.
        double time = Math.Max(sample.Round + 1, Math.Sqrt(pullsDue.Length) * sample.Pulls);
        (Lower[arm], Upper[arm]) = intervals.Around(sample, time);
    }
}
