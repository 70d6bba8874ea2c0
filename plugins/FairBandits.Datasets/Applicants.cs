namespace FairBandits.Datasets;

/// <summary>The rows kept from a table.</summary>
/// <param name="Groups">The arms, in the order of their values.</param>
/// <param name="Outcomes">Each row's outcome, in [0,1].</param>
/// <param name="Features">The feature columns.</param>
/// <param name="Cells">The rows' features, row after row: a number, or the index of a category.</param>
internal sealed record Applicants(IReadOnlyList<Group> Groups, double[] Outcomes, IReadOnlyList<Feature> Features, double[] Cells);

internal sealed record Group(string Name, int[] Rows, double MeanOutcome);

/// <param name="Name">How messages refer to the column.</param>
/// <param name="Categories">The number of categories, or null for a number.</param>
internal sealed record Feature(string Name, int? Categories);
