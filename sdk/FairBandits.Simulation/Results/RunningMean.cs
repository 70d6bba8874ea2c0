namespace FairBandits.Simulation;

/// <summary>Welford's method, over the values that are not empty.</summary>
internal struct RunningMean
{
    private double mean, squares;

    public int Count { get; private set; }

    public int Positive { get; private set; }

    public double? Largest { get; private set; }

    public double? Least { get; private set; }

    public readonly double Mean => Count == 0 ? RunResult.Empty : mean;

    public void Add(double value)
    {
        if (double.IsNaN(value))
            return;
        double step = value - mean;
        mean += step / ++Count;
        squares += step * (value - mean);
        Positive += value > 0 ? 1 : 0;
        Least = Math.Min(Least ?? value, value);
        Largest = Math.Max(Largest ?? value, value);
    }

    public readonly Estimate? ToEstimate() =>
        Count == 0 ? null : new(mean, Count == 1 ? null : Math.Sqrt(squares / (Count - 1) / Count), Count);
}
