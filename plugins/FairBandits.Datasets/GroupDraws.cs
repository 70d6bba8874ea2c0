using FairBandits.Datasets.People;

namespace FairBandits.Datasets;

/// <summary>Groups without features. Nobody sees the rows of the arms not pulled, so only the pulled arm's is drawn.</summary>
internal sealed class GroupDraws(RowDraws[] sources, double[][] outcomes, double[] groupMeans) : ILeapingEnvironment
{
    private bool shown;

    public static World Build(Applicants applicants)
    {
        RowDraws[] sources = [.. applicants.Groups.Select(group => new RowDraws(group.Rows, applicants.Weights))];
        double[][] outcomes = [.. applicants.Groups.Select(group => Array.ConvertAll(group.Rows, row => applicants.Outcomes[row]))];
        double[] means = [.. applicants.Groups.Select(group => group.MeanOutcome)];
        return new World(means.Length, new ConstantClass(), applicants.RecordedRewards,
            _ => new GroupDraws(sources, outcomes, means))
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

    public double Reward(int arm, double mean, RandomStream random) => outcomes[arm][sources[arm].NextPosition(random)];
}
