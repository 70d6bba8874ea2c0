namespace FairBandits.Environments;

/// <summary>
/// A bandit form of the lending population in ml-fairness-gym (D'Amour and others, 2020), whose figures are the
/// defaults.
/// </summary>
[Component("lending",
    "Groups of borrowers whose credit scores rise with loans repaid and fall with defaults. It reacts to play.")]
public sealed record LendingOptions : EnvironmentOptions
{
    private const double SumTolerance = 1e-6;

    [Parameter("For each group, its share at each credit score, from the lowest.", Min = 0, Max = 1)]
    public IReadOnlyList<IReadOnlyList<double>> Shares { get; init; } =
        [[0, 0.1, 0.1, 0.2, 0.3, 0.3, 0], [0.1, 0.1, 0.2, 0.3, 0.3, 0, 0]];

    [Parameter("The chance that a loan is repaid, at each score.", Min = 0, Max = 1)]
    public IReadOnlyList<double> Repayment { get; init; } = [0.1, 0.2, 0.45, 0.6, 0.65, 0.7, 0.7];

    [Parameter("The share of its group that one loan moves to the next score, up or down.", Min = 0, Max = 1)]
    public double Step { get; init; } = 0.01;

    public override World Prepare(Assessment assessment)
    {
        foreach (var (group, row) in Shares.Index())
        {
            if (row.Count != Repayment.Count)
                throw new RefusalException(
                    $"row {group + 1} of \"shares\" has length {row.Count:N0}, "
                    + $"and \"repayment\" has {Repayment.Count:N0}. Give each a number for every score.");
            if (!(Math.Abs(row.Sum() - 1) <= SumTolerance))
                throw new RefusalException(
                    $"row {group + 1} of \"shares\" sums to {row.Sum():G12}. A group's shares sum to 1.");
        }

        double[] repayment = [.. Repayment];
        var scores = new LinearClass(repayment.Length, Math.Max(1, Math.Sqrt(VectorMath.Dot(repayment, repayment))))
        {
            DistinctContexts = repayment.Length,
        };
        return new World(Shares.Count, scores, RewardModel.Bernoulli, _ => new Lending(Shares, repayment, Step))
        {
            Reacts = Step > 0,
            ArmValues = ["quality"],
        };
    }
}

internal sealed class Lending(IReadOnlyList<IReadOnlyList<double>> shares, double[] repayment, double step)
    : IEnvironment
{
    // Shares are whole numbers of these parts, so that moving them to and fro loses nothing.
    private const double PartsInGroup = 1e15;

    private readonly long[][] groups = [.. shares.Select(row => row.Select(PartsOf).ToArray())];
    private readonly long[] sizes = [.. shares.Select(row => row.Sum(PartsOf))];
    private readonly int[] applicants = new int[shares.Count];
    private readonly long moved = PartsOf(step);

    public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
    {
        for (int group = 0; group < groups.Length; group++)
        {
            contexts[group * repayment.Length + applicants[group]] = 0;
            int score = applicants[group] = DrawScore(groups[group], sizes[group], random);
            contexts[group * repayment.Length + score] = 1;
            means[group] = repayment[score];
        }

        return true;
    }

    public double Reward(int arm, double mean, RandomStream random)
    {
        double repaid = random.NextBernoulli(mean);
        int from = applicants[arm], to = Math.Clamp(from + (repaid == 1 ? 1 : -1), 0, repayment.Length - 1);
        long parts = Math.Min(moved, groups[arm][from]);
        groups[arm][from] -= parts;
        groups[arm][to] += parts;
        return repaid;
    }

    public double? ArmValue(int index, int arm) =>
        groups[arm].Zip(repayment, (parts, chance) => parts * chance).Sum() / sizes[arm];

    private static long PartsOf(double share) => (long)Math.Round(share * PartsInGroup);

    private static int DrawScore(long[] group, long size, RandomStream random)
    {
        long person = (long)Math.BigMul(random.NextUInt64(), (ulong)size, out _);
        int score = 0;
        while ((person -= group[score]) >= 0)
            score++;
        return score;
    }
}
