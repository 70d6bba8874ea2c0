namespace FairBandits.Engine.Tables;

/// <summary>Welford's method, over the values that are not empty.</summary>
internal struct RunningMean
{
    private int count;
    private double squares;

    public double Mean { get; private set; }

    public static void AddAll(RunningMean[] means, double[] values)
    {
        for (int index = 0; index < values.Length; index++)
            means[index].Add(values[index]);
    }

    public void Add(double value)
    {
        if (double.IsNaN(value))
            return;
        double step = value - Mean;
        Mean += step / ++count;
        squares += step * (value - Mean);
    }

    public readonly Estimate? ToEstimate() =>
        count == 0 ? null : new(Mean, count == 1 ? null : Math.Sqrt(squares / (count - 1) / count), count);
}
