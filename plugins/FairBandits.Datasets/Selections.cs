namespace FairBandits.Datasets;

/// <summary>A column that sorts rows into groups.</summary>
public sealed record Grouping
{
    internal const string TheRest = "*";

    [Parameter("The column, by name or by number from 1.")]
    public required string Column { get; init; }

    [Parameter("Rising numbers, each the top of a band: [25, 60] gives up to 25, over 25 up to 60, and over 60.")]
    public IReadOnlyList<double>? Cuts { get; init; }

    [Parameter("New names, each with the values that it stands for. The value \"*\" takes all the rest.")]
    public IReadOnlyDictionary<string, IReadOnlyList<string>>? Merge { get; init; }

    internal bool IsWhole => Cuts is null && Merge is null;

    internal void RequireConsistency()
    {
        if (Cuts is not null && (Cuts.Count == 0 || Cuts.Zip(Cuts.Skip(1)).Any(pair => pair.First >= pair.Second)))
            throw new RefusalException($"the \"cuts\" of {Wording.Quote(Column)} must be one or more rising numbers, "
                + "as in [25, 60].");
        if (Merge is null)
            return;

        string subject = $"the \"merge\" of {Wording.Quote(Column)}";
        if (Cuts is not null)
            throw new RefusalException($"{subject} cannot go with \"cuts\". Remove one.");
        if (Merge.Count == 0 || Merge.Any(merged => merged.Value.Count == 0 || Spelling.Trim(merged.Key).IsEmpty))
            throw new RefusalException($"{subject} needs names, each with one or more values, "
                + "as in { \"other\": [\"a\", \"b\"] }.");
        var repeated = Merge.SelectMany(merged => merged.Value.Select(value => (Value: value, Name: merged.Key)))
            .GroupBy(entry => Spelling.ValueKey(entry.Value))
            .FirstOrDefault(entries => entries.Count() > 1);
        if (repeated is not null)
            throw new RefusalException($"{subject} lists {Wording.Quote(repeated.First().Value)} twice, under "
                + $"{string.Join(" and ", repeated.Take(2).Select(entry => Wording.Quote(entry.Name)))}. Keep one.");
    }
}

/// <summary>A column that holds each applicant's quality.</summary>
public sealed record ScoreColumn
{
    [Parameter("The column, by name or by number from 1.")]
    public required string Column { get; init; }

    [Parameter(
        "The worst and the best that it can be, as in [300, 850]; [0, 1] if not given.", Min = -1e15, Max = 1e15)]
    public IReadOnlyList<double>? Range { get; init; }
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
