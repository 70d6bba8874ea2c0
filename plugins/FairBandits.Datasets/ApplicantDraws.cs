using FairBandits.Datasets.Modelling;
using FairBandits.Datasets.People;

namespace FairBandits.Datasets;

/// <summary>Each round draws a row for each arm: an applicant, whose true mean is their quality.</summary>
/// <param name="applicants">The rows.</param>
/// <param name="sources">What each arm draws from: its group, or the pool.</param>
/// <param name="coding">Makes a row's context; null if algorithms see none.</param>
/// <param name="truth">Each row's true mean.</param>
/// <param name="details">What replay tells of a row.</param>
/// <param name="isRecorded">Whether a reward is the row's outcome, rather than a coin.</param>
internal sealed class ApplicantDraws(
    Applicants applicants, RowDraws[] sources, FeatureCoding? coding, Truth truth, RowDetails details, bool isRecorded)
    : IEnvironment
{
    private readonly int[] drawn = new int[sources.Length];
    private readonly double[] qualities = truth.Qualities;
    private readonly Trait[] attributes = applicants.Attributes;

    public static World Build(Applicants applicants, FeatureCoding? coding, Truth truth, bool isRecorded)
    {
        RowDraws[] sources = [.. applicants.Groups.Select(group => new RowDraws(group.Rows, applicants.Weights))];
        if (applicants.Seats is { } seats)
            sources = [.. Enumerable.Repeat(sources[0], seats)];
        // Recorded outcomes have the means of their groups and cells, and not those of any fit.
        var functions = isRecorded && truth.MeanAt is not null
            ? new UnknownClass(truth.Class.Dimension, "recorded outcomes")
            : truth.Class;
        var details = new RowDetails(applicants);
        return new World(
            sources.Length,
            functions,
            isRecorded ? applicants.RecordedRewards : RewardModel.Bernoulli,
            _ => new ApplicantDraws(applicants, sources, coding, truth, details, isRecorded))
        {
            ArmNames = applicants.Seats is null ? [.. applicants.Groups.Select(group => group.Name)] : null,
            SharesWeights = applicants is { Seats: not null, Scores: null },
            FeatureNames = coding?.Names,
            Attributes = [.. applicants.Attributes.Select(trait => new AttributeInfo(trait.Name, trait.Values))],
            Details = details.Names,
        };
    }

    public bool Observe(Span<double> contexts, Span<double> means, RandomStream random)
    {
        contexts.Clear();
        for (int arm = 0; arm < sources.Length; arm++)
        {
            int row = drawn[arm] = sources[arm].NextRow(random);
            coding?.WriteContext(row, contexts.Slice(arm * coding.Dimension, coding.Dimension));
            means[arm] = qualities[row];
        }

        return true;
    }

    public double Reward(int arm, double mean, RandomStream random) =>
        isRecorded ? applicants.Outcomes[drawn[arm]] : random.NextBernoulli(mean);

    public int Attribute(int index, int arm) => attributes[index].OfRow[drawn[arm]];

    public string? Detail(int index, int arm) => details.Of(drawn[arm], index);

    public double? MeanAt(int arm, ReadOnlySpan<double> context) =>
        truth.MeanAt?.Invoke(applicants.Seats is null ? arm : 0, context);
}
