using FairBandits.Datasets.Reading;

namespace FairBandits.Datasets.People;

/// <summary>The rows kept from a table.</summary>
/// <param name="Groups">The arms, in the order of their values; or the one pool.</param>
/// <param name="Outcomes">Each row's outcome, in [0,1].</param>
/// <param name="Features">The rows' features and weights.</param>
/// <param name="Lines">Where each row stands in the file, if applicants are told apart.</param>
internal sealed record Applicants(Group[] Groups, double[] Outcomes, FeatureTable Features, int[] Lines)
{
    /// <summary>The columns that make the groups, for a person.</summary>
    public string? GroupedBy { get; init; }

    /// <summary>How many are drawn from the pool in a round, or null if the groups are the arms.</summary>
    public int? Seats { get; init; }

    public Trait[] Attributes { get; init; } = [];

    /// <summary>Each row's quality in [0,1], and the column that gave it, if one did.</summary>
    public (string Column, double[] Values)? Scores { get; init; }

    /// <summary>Each row's cell and each cell's mean outcome, if they were asked for.</summary>
    public (int[] OfRow, double[] Means)? Cells { get; init; }

    public RowWeights Weights => Features.Weights;

    public RewardModel RecordedRewards =>
        Array.TrueForAll(Outcomes, outcome => outcome is 0 or 1) ? RewardModel.Bernoulli : RewardModel.Bounded;
}

internal sealed record Group(string Name, int[] Rows, double MeanOutcome);

/// <summary>An attribute: its values, and the position among them of each row's.</summary>
internal sealed record Trait(string Name, string[] Values, int[] OfRow);
