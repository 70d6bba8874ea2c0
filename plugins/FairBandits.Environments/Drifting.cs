namespace FairBandits.Environments;

public enum DriftShape
{
    Steps,
    Ramp,
}

[Component("drifting", "Bernoulli arms whose means change at given rounds, or move gradually between them.",
    Example = """{ "means": [[0.9, 0.1], [0.2, 0.6]], "at": [1, 4001] }""")]
public sealed record DriftingOptions : EnvironmentOptions
{
    [Parameter("A row of the arms' means for each round in \"at\".", Min = 0, Max = 1)]
    public required IReadOnlyList<IReadOnlyList<double>> Means { get; init; }

    [Parameter("The rounds at which the rows apply, rising from 1.", Min = 1, Max = Limits.Rounds)]
    public required IReadOnlyList<long> At { get; init; }

    [Parameter("Whether a row holds until the next, or the means move linearly between rows. "
        + "The last row holds to the end.")]
    public DriftShape Shape { get; init; } = DriftShape.Steps;

    public override World Prepare(Assessment assessment)
    {
        if (At is not [1, ..] || At.Zip(At.Skip(1)).Any(pair => pair.First >= pair.Second))
            throw new RefusalException("\"at\" must start with 1 and rise.");
        if (Means.Count != At.Count)
            throw new RefusalException(
                $"\"means\" needs a row for each of the rounds in \"at\": {At.Count:N0}, not {Means.Count:N0}.");
        double[][] rows = [.. Means.Select(row => row.ToArray())];
        if (Array.FindIndex(rows, row => row.Length != rows[0].Length) is var odd and >= 0)
            throw new RefusalException(
                "the rows of \"means\" have unequal lengths: "
                + $"{rows[0].Length:N0} in row 1 and {rows[odd].Length:N0} in row {odd + 1}.");

        long[] starts = [.. At];
        return new World(
            rows[0].Length,
            new DriftingClass(),
            RewardModel.Bernoulli,
            _ => new Drifting(rows, starts, Shape == DriftShape.Ramp));
    }
}

internal sealed class Drifting(double[][] rows, long[] starts, bool ramps) : IEnvironment
{
    private long round;
    private int next;

    public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
    {
        round++;
        if (next == rows.Length)
            return false;
        if (round == starts[next])
        {
            rows[next++].CopyTo(means);
            return true;
        }

        if (!ramps)
            return false;
        double[] from = rows[next - 1], to = rows[next];
        double way = (double)(round - starts[next - 1]) / (starts[next] - starts[next - 1]);
        for (int arm = 0; arm < means.Length; arm++)
            means[arm] = from[arm] + way * (to[arm] - from[arm]);
        return true;
    }

    public double Reward(int arm, double mean, RandomStream random) => random.NextBernoulli(mean);
}
