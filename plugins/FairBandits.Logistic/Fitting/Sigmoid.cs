namespace FairBandits.Logistic.Fitting;

/// <summary>μ(z) = 1/(1 + e⁻ᶻ) and its integral ψ(z) = ln(1 + eᶻ), at one score.</summary>
internal readonly struct Sigmoid
{
    private readonly double score;
    // The lesser of μ and 1 − μ, which keeps its digits in both tails.
    private readonly double tail;

    public Sigmoid(double score)
    {
        this.score = score;
        double odds = Math.Exp(-Math.Abs(score));
        tail = odds / (1 + odds);
    }

    public double Value => score < 0 ? tail : 1 - tail;

    public double Slope => tail * (1 - tail);

    public double Integral => double.MaxNative(score, 0) - Math.Log(1 - tail);

    public static double Mean(double score) => 1 / (1 + Math.Exp(-score));

    /// <summary>The largest c for which ψ stays ct²/2 above its tangent here, at all distances t up to this.</summary>
    public double LeastCurvature(double reach) => Curvature(RiseOverTail(reach), reach);

    /// <summary>The same, where <see cref="RiseOverTail"/> at the reach is already known.</summary>
    public double Curvature(double riseOverTail, double reach) => 2 * tail * riseOverTail / (reach * reach);

    /// <summary>How far ψ is above its tangent at this distance away from 0, in units of min(μ, 1 − μ).</summary>
    public double RiseOverTail(double distance)
    {
        double fall = Math.Exp(-distance) - 1;
        double sum = 1 + tail * fall;
        // ln(1 + y)/y, taken at the y that survives rounding, is accurate however small y is.
        return distance + (sum == 1 ? fall : fall * Math.Log(sum) / (sum - 1));
    }
}
