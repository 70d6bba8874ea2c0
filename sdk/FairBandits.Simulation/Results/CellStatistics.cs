namespace FairBandits.Simulation;

/// <summary>Folds every value of a cell's runs, in replicate order.</summary>
/// <param name="shape">The cell.</param>
/// <param name="shareOf">Gives a count and its total their interval.</param>
internal sealed class CellStatistics(CellShape shape, Func<int, int, Share> shareOf)
{
    private readonly Dictionary<string, RunningMean[]> folded = [];
    private int failed;

    public CellShape Shape => shape;

    public int Completed { get; private set; }

    /// <summary>The first run that finished.</summary>
    public RunResult? First { get; private set; }

    public double Seconds { get; private set; }

    /// <summary>The means, as if one run had them.</summary>
    public RunResult Means => new()
    {
        Values = folded.ToDictionary(pair => pair.Key, pair => Array.ConvertAll(pair.Value, value => value.Mean)),
    };

    public void Add(RunResult result)
    {
        Seconds += result.Seconds;
        if (result.Failure is not null)
        {
            failed++;
            return;
        }

        Completed++;
        First ??= result;
        foreach (var (key, values) in result.Values)
            Fold(key, values);
        foreach (var (key, values) in shape.Protocol.Derive(shape, result))
            Fold(key, values);
    }

    public RunningMean At(string key, int index) =>
        folded.TryGetValue(key, out var values) && index < values.Length ? values[index] : default;

    public RunningMean Last(string key) => folded.GetValueOrDefault(key) is [.., var last] ? last : default;

    /// <summary>Among the runs that have a value, those in which it is above 0.</summary>
    public Share? ShareOf(RunningMean value) => value.Count == 0 ? null : shareOf(value.Positive, value.Count);

    public SummaryEntry Summarise()
    {
        var means = new Dictionary<string, Estimate>();
        foreach (var measure in shape.Protocol.Sheets([shape.Cell], shape.Metrics)[0].Measures)
        {
            if (Last(measure.Key!).ToEstimate() is { } estimate)
                means[measure.Heading] = estimate;
        }

        var summary = new CellSummary { Completed = Completed, Failed = failed, Means = means };
        var entry = new SummaryEntry(
            shape.Cell.Environment.Label, summary, ClaimedDelta: shape.Cell.ClaimedDelta, Caveat: shape.Cell.Caveat);
        return shape.Protocol.Summarise(entry, this);
    }

    private void Fold(string key, double[] values)
    {
        if (!folded.TryGetValue(key, out var means))
            folded[key] = means = new RunningMean[values.Length];
        for (int index = 0; index < Math.Min(means.Length, values.Length); index++)
            means[index].Add(values[index]);
    }
}
