namespace FairBandits.Simulation;

/// <summary>The four estimates of an algorithm's mean reward a round, with their intervals.</summary>
/// <param name="rows">The rows that will be read.</param>
/// <param name="learnedRows">About how many of them the algorithm will learn from.</param>
internal sealed class Estimators(long rows, double learnedRows)
{
    public const string Values = "value", Lowers = "lower", Uppers = "upper", EffectiveRows = "effective_rows";
    public const string MeanWeight = "mean weight";

    public static readonly string[] Names = ["ips", "snips", "dr", "replay"];

    private readonly Bet gains = new(rows), losses = new(rows);
    private readonly Bet learnedGains = new(learnedRows), learnedLosses = new(learnedRows);
    private double weights, squaredWeights, weightedRewards, robustRewards, learnedRewards;
    private long count, learned;

    public double Ips => weightedRewards / count;

    /// <param name="weight">The algorithm's chance of the logged action, over the log's.</param>
    /// <param name="reward">The logged reward.</param>
    /// <param name="modelled">The reward model's mean under the algorithm's chances.</param>
    /// <param name="predicted">Its prediction for the logged action.</param>
    public void Add(double weight, double reward, double modelled, double predicted)
    {
        count++;
        robustRewards += modelled + weight * (reward - predicted);
        if (weight == 0)
            return;
        weights += weight;
        squaredWeights += weight * weight;
        weightedRewards += weight * reward;
        gains.Add(weight * reward);
        losses.Add(weight * (1 - reward));
    }

    public void AddLearned(double reward)
    {
        learned++;
        learnedRewards += reward;
        learnedGains.Add(reward);
        learnedLosses.Add(1 - reward);
    }

    /// <param name="result">Where the estimates go.</param>
    /// <param name="isCovered">Whether the log gave every wanted action at least its least chance.</param>
    public void AddTo(RunResult result, bool isCovered)
    {
        var (lower, upper) = Interval(gains, losses, count);
        var (learnedLower, learnedUpper) = isCovered ? Interval(learnedGains, learnedLosses, learned) : (0, 1);
        double effective = weights == 0 ? 0 : weights * weights / squaredWeights;
        result.Values[Values] = [Ips, weightedRewards / weights, robustRewards / count, learnedRewards / learned];
        result.Values[Lowers] = [lower, lower, lower, learnedLower];
        result.Values[Uppers] = [upper, upper, upper, learnedUpper];
        result.Values[EffectiveRows] = [effective, effective, effective, learned];
        result.Set(MeanWeight, weights / count);
    }

    // The ends can cross only if one of them is wrong, as when the logged chances are. Then all between is doubtful.
    private static (double Lower, double Upper) Interval(Bet gains, Bet losses, long count)
    {
        double lower = gains.LowerBound(count), upper = 1 - losses.LowerBound(count);
        return (Math.Min(lower, upper), Math.Max(lower, upper));
    }
}
