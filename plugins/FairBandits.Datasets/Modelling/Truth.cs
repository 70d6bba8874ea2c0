using FairBandits.Datasets.People;

namespace FairBandits.Datasets.Modelling;

/// <summary>What is taken as the truth about applicants.</summary>
/// <param name="Qualities">Each row's true mean.</param>
/// <param name="Class">The class to which those means belong.</param>
/// <param name="Caveat">What they are, for whoever reads the results.</param>
internal sealed record Truth(double[] Qualities, FunctionClass Class, string Caveat)
{
    private const int FewestRowsInCell = 10;

    /// <summary>How much of the outcome's range one unit of quality stands for.</summary>
    public double Stretch { get; init; } = 1;

    /// <summary>What to do if the groups' mean qualities are far from their mean outcomes.</summary>
    public string Remedy { get; init; } = "";

    /// <summary>For a fit: its value for a group, by position, at any context.</summary>
    public Func<int, ReadOnlySpan<double>, double>? MeanAt { get; init; }

    public static Truth OfGroups(Applicants applicants)
    {
        double[] means = new double[applicants.Outcomes.Length];
        foreach (var group in applicants.Groups)
            Array.ForEach(group.Rows, row => means[row] = group.MeanOutcome);
        return new Truth(means, new ConstantClass(), Caveat: "");
    }

    public static Truth OfScores(Applicants applicants, FeatureCoding coding)
    {
        var (column, scores) = applicants.Scores!.Value;
        return new Truth(
            scores,
            new UnknownClass(coding.Dimension, "scores from a column"),
            $"Fairness is judged against {column}, not against the outcomes in the file.")
        {
            Remedy = $"That is right only if you trust {column} more than the outcomes.",
        };
    }

    public static Truth OfCells(Applicants applicants, FeatureCoding coding, Assessment assessment)
    {
        var (cellOf, means) = applicants.Cells!.Value;
        int[] sizes = new int[means.Length];
        foreach (int cell in cellOf)
            sizes[cell]++;
        assessment.Note($"Cells: {sizes.Length:N0}, of {sizes.Min():N0} to {Plural.Count(sizes.Max(), "row")}.");
        if (sizes.Where(size => size < FewestRowsInCell).ToArray() is [_, ..] thin)
            assessment.Warn($"{thin.Length:N0} of the {sizes.Length:N0} cells {(thin.Length == 1 ? "has" : "have")} "
                + $"fewer than {FewestRowsInCell} rows, {thin.Sum():N0} of all {cellOf.Length:N0}, so their means say "
                + "little about people outside the file. Use fewer features, and give a numeric one \"cuts\".");

        int mostInGroup = applicants.Groups.Max(group => group.Rows.DistinctBy(row => cellOf[row]).Count());
        return new Truth(
            Array.ConvertAll(cellOf, cell => means[cell]),
            new TabularClass(coding.Dimension, mostInGroup),
            "An applicant's quality is the mean outcome of the rows with the same "
                + $"{(applicants.Seats is null ? "group and " : "")}features: the file is taken as the whole "
                + "population.");
    }

    /// <summary>The caveat of a fit, with its errors under cross-validation.</summary>
    public static string OfFit(string model, Applicants applicants, HeldOutErrors errors)
    {
        var (people, means) = applicants.Seats is null ? ("each group", "group means") : ("the pool", "the mean");
        return $"Fairness is judged against a {model} model fitted to {people}, not against the people in the file."
            + errors.Describe(means);
    }

    public static void RequireFeasibleFit(Applicants applicants, FeatureCoding coding, double mostWork)
    {
        if (applicants.Groups.Length * Math.Pow(coding.Dimension, 3) > mostWork)
            throw new RefusalException(
                $"fitting {applicants.Groups.Length:N0} groups in {coding.Dimension:N0} dimensions "
                + $"is past the limit of {mostWork:0e0} for groups × dimensions³. Use fewer features or categories.");
    }

    /// <summary>Notes and warns of how the qualities stand to the file, and returns the whole caveat.</summary>
    public string Explain(Applicants applicants, bool isRecorded, Assessment assessment)
    {
        string term = isRecorded ? "mean quality" : "simulated rate";
        Rates.Note(applicants, Qualities, assessment, term);
        string rewards =
            !isRecorded ? "Rewards are simulated: each is a coin with the applicant's quality as its chance."
            : Class is TabularClass ? "Rewards are the outcomes in the file."
            : "Rewards are the outcomes in the file, which need not follow those qualities.";
        string tolerance = Stretch == 1
            ? "A tolerance is a difference in quality, from 0 to 1."
            : $"A tolerance is on the mapped scale, where 0.1 stands for {0.1 * Stretch:0.###} of the outcome.";
        return $"{Caveat} {rewards} {Rates.Compare(applicants, this, term, assessment)} {tolerance}";
    }
}

/// <summary>The errors of a fit on rows that it did not see, beside those of predicting their mean.</summary>
internal sealed class HeldOutErrors
{
    public const int Folds = 5;

    private double ofFit, ofMeans, total;

    public void Add(double weight, double errorOfFit, double errorOfMean)
    {
        ofFit += weight * errorOfFit * errorOfFit;
        ofMeans += weight * errorOfMean * errorOfMean;
        total += weight;
    }

    public string Describe(string means) => total == 0 ? "" : $" Its held-out root mean squared error is "
        + $"{Math.Sqrt(ofFit / total):F3}, against {Math.Sqrt(ofMeans / total):F3} for {means} alone.";
}
