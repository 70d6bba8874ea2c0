using FairBandits.Datasets.People;

namespace FairBandits.Datasets.Modelling;

/// <summary>Sets the mean quality of some people beside their mean outcome in the file.</summary>
internal static class Rates
{
    private const int MostNoted = 50;
    private const int MostInCaveat = 8;
    private const double LargeGap = 0.02;
    private const int FewestRowsOfValue = 30;

    /// <summary>Lists the groups, and the values of each attribute.</summary>
    /// <param name="applicants">The people.</param>
    /// <param name="qualities">Their qualities, if they have any apart from their groups'.</param>
    /// <param name="assessment">Takes the lines.</param>
    /// <param name="term">What to call a mean quality.</param>
    public static void Note(Applicants applicants, double[]? qualities, Assessment assessment, string term = "")
    {
        assessment.Note(applicants.Seats is { } seats
            ? $"Pool: each round draws {seats:N0} applicants from the whole table."
            : $"Groups: {applicants.GroupedBy}.");
        NoteEach(applicants.Groups);
        foreach (var attribute in applicants.Attributes)
        {
            assessment.Note($"Attribute: {Wording.Quote(attribute.Name)}.");
            NoteEach(ValuesOf(attribute, applicants));
        }

        void NoteEach(Group[] groups)
        {
            foreach (var group in groups.Take(MostNoted))
            {
                string weight =
                    applicants.Weights.AreGiven ? $" of weight {applicants.Weights.Total(group.Rows):#,0.###}" : "";
                string quality =
                    qualities is null ? "" : $", {term} {applicants.Weights.Mean(group.Rows, qualities):F6}";
                assessment.Note($"  {Wording.Name(group.Name)}: {Plural.Count(group.Rows.Length, "row")}{weight}, "
                    + $"mean outcome {group.MeanOutcome:F6}{quality}");
            }

            if (groups.Length > MostNoted)
                assessment.Note($"  and {groups.Length - MostNoted:N0} more");
        }
    }

    /// <summary>
    /// Warns of groups whose two means differ much, and returns the comparison as a part of the caveat.
    /// </summary>
    public static string Compare(Applicants applicants, Truth truth, string term, Assessment assessment)
    {
        Rate[] rates = [.. applicants.Groups.Select(RateOf)];
        Rate[] worstFirst = [.. rates.OrderByDescending(rate => rate.Gap)];
        if (worstFirst[0].Gap >= LargeGap)
            assessment.Warn($"the {term} is far from the mean outcome in the file: "
                + $"{Wording.List(worstFirst.Where(rate => rate.Gap >= LargeGap).Select(rate => $"{rate}"))}. "
                + truth.Remedy);

        var shown = (rates.Length <= MostInCaveat ? rates : worstFirst).Select(rate => $"{rate}");
        string comparison = $"The {term} against the file's: {Wording.List(shown, MostInCaveat)}.";
        // A model knows an attribute only through the features, so it can miss that attribute's rates.
        var missed = applicants.Attributes.SelectMany(attribute => ValuesOf(attribute, applicants))
            .Where(value => value.Rows.Length >= FewestRowsOfValue)
            .Select(RateOf)
            .MaxBy(rate => rate.Gap);
        return missed?.Gap >= LargeGap ? $"{comparison} By attribute, it is furthest off for {missed}." : comparison;

        Rate RateOf(Group group) =>
            new(group.Name, applicants.Weights.Mean(group.Rows, truth.Qualities), group.MeanOutcome);
    }

    private static Group[] ValuesOf(Trait attribute, Applicants applicants) =>
    [
        .. Enumerable.Range(0, attribute.OfRow.Length).GroupBy(row => attribute.OfRow[row]).OrderBy(rows => rows.Key)
            .Select(rows => (Name: attribute.Values[rows.Key], Rows: rows.ToArray()))
            .Select(value => new Group(
                value.Name, value.Rows, applicants.Weights.Mean(value.Rows, applicants.Outcomes))),
    ];

    private sealed record Rate(string Name, double Quality, double Outcome)
    {
        public double Gap => Math.Abs(Quality - Outcome);

        public override string ToString() => $"{Wording.Name(Name)} {Quality:F3} against {Outcome:F3}";
    }
}
