using FairBandits.Logistic.Fitting;

namespace FairBandits.Logistic.Evidence;

/// <summary>
/// The weights θ that one model's rewards have not ruled out, held within an ellipsoid. The evidence against θ is a
/// lower bound on the log of the wealth won by betting that the forecasts are nearer the truth than θ is.
/// </summary>
internal sealed class ConfidenceSet
{
    // λS²/2: what it costs, in units of evidence, to bring ‖θ‖ ≤ S into the ellipsoid.
    private const double PriceOfNorm = 1;
    private const double RoundingPerReward = 1e-13;
    private const double WorthAnotherPass = 0.05;
    // A refit reads the whole table. It waits until this many rewards a row share its cost, or they have grown by half.
    private const double RewardsPerRowRefitted = 4;
    private const int MostPasses = 8;

    private readonly Regression forecaster;
    private readonly Stages stages;
    private readonly Newton newton;
    private readonly Loss[] evidence;
    // Below the evidence of the stage boundStage, at any θ whose scores are all in their ranges.
    private readonly Quadratic bound;
    private readonly double[] anchor;
    private readonly double weightNorm, penalty;
    private int rowsWithRanges, boundStage;
    private double rewards, rewardsAtRefit;

    public ConfidenceSet(int dimension, double weightNorm, Stages stages, Newton newton)
    {
        this.weightNorm = weightNorm;
        this.stages = stages;
        this.newton = newton;
        penalty = 2 * PriceOfNorm / (weightNorm * weightNorm);
        forecaster = new Regression(dimension, weightNorm, newton);
        evidence = [.. Enumerable.Range(0, stages.Count).Select(_ => new Loss(Table, dimension))];
        bound = new Quadratic(dimension);
        anchor = new double[dimension];
        Bowl = new Bowl(dimension);
    }

    public ContextTable Table => forecaster.Table;

    /// <summary>The ellipsoid's centre θ̂ and matrix H.</summary>
    public Bowl Bowl { get; }

    /// <summary>The weights that forecast the current epoch's rewards.</summary>
    public ReadOnlySpan<double> Forecaster => forecaster.Estimate;

    /// <summary>g: the log wealth against the true θ is at least ½(θ − θ̂)ᵀH(θ − θ̂) − g.</summary>
    public double Slack { get; private set; }

    /// <summary>The true θ has (θ − θ̂)ᵀH(θ − θ̂) at most the square of this.</summary>
    public double Radius { get; private set; }

    /// <summary>Where the true score of any context lies.</summary>
    public (double Lower, double Upper) Range(ReadOnlySpan<double> context)
    {
        var (score, variance) = Bowl.At(context);
        double width = Radius * Math.Sqrt(variance);
        return (score - width, score + width);
    }

    /// <summary>Settles the bets on an epoch's rewards, for this stage and the later ones.</summary>
    /// <param name="stage">The first stage that is not over.</param>
    /// <param name="stakes">Each stage's stake, which was known before the epoch.</param>
    public void Settle(int stage, ReadOnlySpan<double> stakes)
    {
        GiveNewRowsRanges();
        var rows = Table.Rows;
        for (int index = 0; index < rows.Length; index++)
        {
            if (rows[index].Pulls > 0)
                SettleRow(index, stage, stakes);
        }
    }

    /// <summary>Draws the ellipsoid from one stage's evidence, and lets the forecasts see the epoch.</summary>
    /// <param name="stage">The stage.</param>
    /// <param name="level">A bound on that stage's log wealth against the true θ.</param>
    public void Enclose(int stage, double level)
    {
        double news = rewards - rewardsAtRefit;
        if (stage == boundStage && news < Math.Min(RewardsPerRowRefitted * Table.Count, rewardsAtRefit / 2))
        {
            forecaster.Adjust();
            Draw(level);
            return;
        }

        rewardsAtRefit = rewards;
        boundStage = stage;
        forecaster.Refit();
        newton.Improve(anchor, evidence[stage], Table, penalty);
        for (int pass = 0; pass < MostPasses; pass++)
        {
            double gain = NarrowRanges();
            evidence[stage].BoundBelow(anchor, bound);
            Draw(level);
            if (gain <= WorthAnotherPass)
                return;
        }
    }

    /// <summary>Keeps only a quadratic below each remaining stage's evidence, and clears the table.</summary>
    public void Summarise(int stage)
    {
        foreach (var loss in evidence.AsSpan(stage))
        {
            loss.BoundBelow(anchor, newton.Scratch);
            loss.Become(newton.Scratch);
        }

        forecaster.Summarise();
        rowsWithRanges = 0;
    }

    private void SettleRow(int index, int stage, ReadOnlySpan<double> stakes)
    {
        Narrow(index);
        var row = Table.Rows[index];
        rewards += row.Pulls;
        double forecast = VectorMath.Dot(Table[index], Forecaster);
        forecast = double.MinNative(double.MaxNative(forecast, row.Lower), row.Upper);
        var sigmoid = new Sigmoid(forecast);
        double reach = row.Reach(forecast), rise = sigmoid.RiseOverTail(reach), integral = sigmoid.Integral;
        double surprise = row.Rewards - row.Pulls * sigmoid.Value;
        for (int later = stage; later < evidence.Length; later++)
        {
            double stake = stakes[later];
            double riseKept = sigmoid.RiseOverTail((1 - stake) * reach) / rise;
            double weight = row.Pulls * double.MaxNative(0, 1 - riseKept);
            double slope = weight * sigmoid.Value + stake * surprise;
            evidence[later].Add(index, weight, slope, slope * forecast - weight * integral);
            if (later != boundStage)
                continue;
            double curvature = weight * sigmoid.Curvature(rise, reach);
            bound.AddParabola(Table.Padded(index, 1), forecast, -stake * surprise, curvature);
        }

        forecaster.Take(index, forecast, sigmoid);
    }

    private void Draw(double level)
    {
        Bowl.Complete(bound, penalty);
        double allowance = RoundingPerReward * rewards * (1 + weightNorm) * (1 + weightNorm);
        Slack = Bowl.Penalty * weightNorm * weightNorm / 2 - Bowl.Least + allowance;
        Radius = Math.Sqrt(2 * Math.Max(0, level + Slack));
    }

    private void GiveNewRowsRanges()
    {
        for (; rowsWithRanges < Table.Count; rowsWithRanges++)
        {
            var context = Table[rowsWithRanges];
            ref var row = ref Table.Rows[rowsWithRanges];
            row.Upper = weightNorm * Math.Sqrt(VectorMath.Dot(context, context));
            row.Lower = -row.Upper;
        }
    }

    /// <returns>Roughly the share by which the narrower ranges raise H.</returns>
    private double NarrowRanges()
    {
        var rows = Table.Rows;
        double gain = 0;
        for (int index = 0; index < rows.Length; index++)
        {
            ref var row = ref rows[index];
            double before = row.Upper - row.Lower;
            Narrow(index);
            // The least curvature on a range of length y falls about as 1/(6 + y).
            gain += (6 + before) / (6 + Math.Abs(row.Upper - row.Lower)) - 1;
        }

        return gain / Math.Max(1, rows.Length);
    }

    private void Narrow(int index)
    {
        var (lower, upper) = Range(Table[index]);
        ref var row = ref Table.Rows[index];
        row.Lower = double.MaxNative(row.Lower, lower);
        row.Upper = double.MinNative(row.Upper, upper);
    }
}
