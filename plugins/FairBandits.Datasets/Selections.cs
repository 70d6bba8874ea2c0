namespace FairBandits.Datasets;

/// <summary>A column that sorts rows into groups.</summary>
public sealed record Grouping
{
    [Parameter("The column, by name or by number from 1.")]
    public required string Column { get; init; }

    [Parameter("Rising numbers, each the top of a band: [25, 60] gives up to 25, over 25 up to 60, and over 60.")]
    public IReadOnlyList<double>? Cuts { get; init; }

    internal void RequireConsistency()
    {
        if (Cuts is not null && (Cuts.Count == 0 || Cuts.Zip(Cuts.Skip(1)).Any(pair => pair.First >= pair.Second)))
            throw new RefusalException($"the \"cuts\" of {Wording.Quote(Column)} must be one or more rising numbers, "
                + "as in [25, 60].");
    }
}

/// <summary>What a row must hold in one column to be kept.</summary>
public sealed record Condition
{
    [Parameter("The column, by name or by number from 1.")]
    public required string Column { get; init; }

    [Parameter("The values to keep.")]
    public IReadOnlyList<string>? In { get; init; }

    [Parameter("The values to leave out.")]
    public IReadOnlyList<string>? NotIn { get; init; }

    [Parameter("The smallest number to keep.")]
    public double? Min { get; init; }

    [Parameter("The largest number to keep.")]
    public double? Max { get; init; }

    internal bool HasBounds => Min is not null || Max is not null;

    internal void RequireConsistency()
    {
        string subject = $"in \"where\", the condition on {Wording.Quote(Column)}";
        if (In is null && NotIn is null && !HasBounds)
            throw new RefusalException($"{subject} tests nothing. Give it \"in\", \"notIn\", \"min\" or \"max\".");
        if (In is [])
            throw new RefusalException(
                $"{subject} has an empty \"in\", which no row can meet. List the values to keep.");
        if (Min > Max)
            throw new RefusalException($"{subject} has a \"min\" above its \"max\", which no row can meet. Swap them.");
    }
}

/// <summary>Where a numeric outcome starts to count as a success.</summary>
public sealed record Threshold
{
    [Parameter("Outcomes greater than this count as 1.")]
    public double? Above { get; init; }

    [Parameter("Outcomes of this or more count as 1.")]
    public double? AtLeast { get; init; }

    internal void RequireConsistency()
    {
        if (Above is null == AtLeast is null)
            throw new RefusalException("\"success\" needs exactly one of \"above\" and \"atLeast\", "
                + "as in { \"atLeast\": 10 }.");
    }
}

/// <summary>The columns that have no other part to play.</summary>
public sealed record OtherColumns
{
    [Parameter("The columns to leave out, such as identifiers; [] for none.")]
    public required IReadOnlyList<string> Except { get; init; }
}
