namespace FairBandits.Sequels;

[Component("subgroups", "Two linear arms, of which the first hides a majority whose two traits are always equal.")]
public sealed record SubgroupsOptions : EnvironmentOptions
{
    [Parameter("The standard deviation of the Gaussian noise in a reward.", Min = 1e-9, Max = 1e9)]
    public double Sigma { get; init; } = 1;

    [Parameter("The chance that the first arm's applicant is of the majority.", Min = 0, Max = 1)]
    public double Majority { get; init; } = 0.9;

    public override World Prepare(Assessment assessment)
    {
        var functions = new LinearClass(2, Subgroups.Scale) { ContextScale = Subgroups.Scale };
        return new World(2, functions, RewardModel.SubGaussian(Sigma), _ => new Subgroups(Majority, Sigma))
        {
            Attributes = [new("subgroup", ["majority", "minority", "other"])],
        };
    }
}

/// <summary>After Joseph and others, "Rawlsian Fairness for Machine Learning" (2016).</summary>
internal sealed class Subgroups(double majority, double sigma) : IEnvironment
{
    /// <summary>Traits on [−1,1]² are divided by this to reach norm 1.</summary>
    public static readonly double Scale = Math.Sqrt(2);

    private const int Majority = 0, Minority = 1, Other = 2;

    private int firstSubgroup;

    public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
    {
        foreach (ref double trait in contexts)
            trait = (2 * random.NextDouble() - 1) / Scale;
        firstSubgroup = random.NextDouble() < majority ? Majority : Minority;
        if (firstSubgroup == Majority)
            contexts[1] = contexts[0];
        means[0] = Mean(0, contexts[..2]);
        means[1] = Mean(1, contexts[2..]);
        return true;
    }

    public double Reward(int arm, double mean, RandomStream random) => mean + sigma * random.NextGaussian();

    public int Attribute(int index, int arm) => arm == 0 ? firstSubgroup : Other;

    public double? MeanAt(int arm, ReadOnlySpan<double> context) => Mean(arm, context);

    private static double Mean(int arm, ReadOnlySpan<double> context) =>
        Scale * (arm == 0 ? context[0] : (context[0] + context[1]) / 2);
}
