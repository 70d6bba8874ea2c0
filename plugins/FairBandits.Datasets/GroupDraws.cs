namespace FairBandits.Datasets;

/// <summary>Groups without features. Nobody sees the rows of the arms not pulled, so only the pulled arm's is drawn.</summary>
internal sealed class GroupDraws(double[][] outcomes, double[] groupMeans) : ILeapingEnvironment
{
    private bool shown;

    public static World Build(Applicants applicants)
    {
        double[][] outcomes = [.. applicants.Groups.Select(group => Array.ConvertAll(group.Rows, row => applicants.Outcomes[row]))];
        double[] means = [.. applicants.Groups.Select(group => group.MeanOutcome)];
        var rewards = applicants.Outcomes.All(outcome => outcome is 0 or 1) ? RewardModel.Bernoulli : RewardModel.Bounded;
        return new World(means.Length, new ConstantClass(), rewards, _ => new GroupDraws(outcomes, means))
        {
            ArmNames = [.. applicants.Groups.Select(group => group.Name)],
        };
    }

    public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
    {
        if (shown)
            return false;
        groupMeans.CopyTo(means);
        return shown = true;
    }

    public double Reward(int arm, double mean, RandomStream random) => outcomes[arm][random.NextInt(outcomes[arm].Length)];
}
