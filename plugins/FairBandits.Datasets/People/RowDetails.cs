namespace FairBandits.Datasets.People;

/// <summary>
/// What replay tells of an applicant beside their attributes: their row, and their features' own values.
/// </summary>
internal sealed class RowDetails
{
    private readonly Applicants applicants;
    private readonly List<int> features = [];
    private readonly List<string> names = [];

    public RowDetails(Applicants applicants)
    {
        this.applicants = applicants;
        Add("row");
        foreach (var (index, feature) in applicants.Features.Columns.Index())
        {
            if (feature.IsFlag
                || applicants.Attributes.Any(trait => trait.Name == feature.Title && Tells(trait, index)))
                continue;
            features.Add(index);
            Add(feature.Title);
        }
    }

    public IReadOnlyList<string> Names => names;

    public string? Of(int row, int index) =>
        index == 0 ? $"{applicants.Lines[row]}" : applicants.Features.TextOf(row, features[index - 1]);

    /// <summary>Whether an attribute already says all that a feature does.</summary>
    private bool Tells(Trait trait, int feature) => trait.OfRow.Index().All(row =>
        applicants.Features.TextOf(row.Index, feature) is not { } text || text == trait.Values[row.Item]);

    private void Add(string name)
    {
        while (names.Contains(name) || applicants.Attributes.Any(trait => trait.Name == name))
            name = $"{name} value";
        names.Add(name);
    }
}
