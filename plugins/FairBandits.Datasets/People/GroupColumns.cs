using System.Runtime.CompilerServices;
using FairBandits.Datasets.Formats;
using FairBandits.Datasets.Reading;

namespace FairBandits.Datasets.People;

/// <summary>Sorts rows into groups: the combinations of values that occur in one or more columns.</summary>
internal sealed class GroupColumns(LabelColumn[] parts)
{
    private const string Advice =
        "Set \"group\" to a column with a few values that many rows share, or give it \"cuts\".";
    private const int FewestTrustedRows = 30;
    // A weighted table may have one row for each of a few groups.
    private const int MostGroupsInSummary = 20;

    private readonly Crossing crossing = new(parts);
    private readonly (WholeColumn Part, Levels Met)[] surveyed =
        [.. parts.OfType<WholeColumn>().Select(part => (part, new Levels(part.Reader.Column)))];

    /// <summary>Refuses an identifier as soon as it shows, rather than after a whole pass over the file.</summary>
    [MethodImpl(RowReader.ForEveryRow)]
    public void AddToSurvey(RowReader row)
    {
        foreach (var (part, met) in surveyed)
        {
            if (met.Add(part.LabelOf(row), row.Line) == Limits.Arms)
                throw TooMany();
        }
    }

    public void Reserve(int rows) => crossing.OfRow.Capacity = rows;

    /// <summary>Returns the number of the row's group, in the order met.</summary>
    public int Add(RowReader row) => crossing.Add(row) is < Limits.Arms and var group ? group : throw TooMany();

    /// <summary>Tells a row's group from all others without counting the row; null if it has none.</summary>
    public string? KeyOf(RowReader row)
    {
        string?[] names = Array.ConvertAll(parts, part => part.NameIn(row));
        return names.Contains(null) ? null : GroupLosses.KeyOf(names);
    }

    /// <param name="meanOutcome">The mean of a group, from its number.</param>
    /// <param name="weights">The rows' weights.</param>
    /// <param name="losses">The rows that were left out.</param>
    /// <param name="assessment">Is warned of likely slips.</param>
    public Group[] Finish(Func<int, double> meanOutcome, RowWeights weights, GroupLosses losses, Assessment assessment)
    {
        Combination[] ordered = crossing.Finish();
        string? vanished = losses.DescribeVanished(ordered.Select(combination => combination.Key));
        if (ordered is [var only])
            throw new RefusalException($"{crossing} has one group only, {Wording.Quote(only.Name)}, "
                + $"and fairness needs two to compare{(vanished is null ? $". {Advice}" : $": {vanished}")}");
        foreach (var part in parts)
            Check(part, weights, assessment);
        if (vanished is not null)
            assessment.Warn(vanished);
        string[] lone = [.. ordered.Where(group => group.Rows == 1).OrderBy(group => group.FirstLine)
            .Select(group => $"{Wording.Name(group.Name)} (line {group.FirstLine})")];
        if (lone.Length > 0)
            assessment.Warn($"these groups have one row only: {Wording.List(lone)}. "
                + "Remove any that is a total, a heading or a slip.");

        int[][] rows = [.. ordered.OrderBy(group => group.Number).Select(group => new int[group.Rows])];
        int[] placed = new int[rows.Length];
        for (int row = 0; row < crossing.OfRow.Count; row++)
            rows[crossing.OfRow[row]][placed[crossing.OfRow[row]]++] = row;

        Group[] groups =
            [.. ordered.Select(group => new Group(group.Name, rows[group.Number], meanOutcome(group.Number)))];
        losses.WarnOfShifts(ordered.Select(combination => combination.Key).Zip(groups), weights, assessment);
        WarnOfSmall(groups, weights, assessment);
        return groups;
    }

    public override string ToString() => $"{crossing}";

    private static void WarnOfSmall(Group[] groups, RowWeights weights, Assessment assessment)
    {
        string[] small = [.. groups.Select(group => (Group: group, Rows: EffectiveRows(group)))
            .Where(sized => sized.Rows < FewestTrustedRows - 1e-9)
            .OrderBy(sized => sized.Rows)
            .Select(sized => Describe(sized.Group, sized.Rows))];
        if (small.Length > 0)
            assessment.Warn($"some groups are too small for their means to be trusted: {Wording.List(small)}. "
                + "The simulation takes each mean as the truth. Use \"merge\" or fewer \"cuts\" to make larger groups"
                + (weights.AreGiven ? ", unless the weights are counts of people who were all observed." : "."));

        // Kish's effective sample size.
        double EffectiveRows(Group group)
        {
            double total = weights.Total(group.Rows);
            return 1 / group.Rows.Sum(row => weights[row] / total * (weights[row] / total));
        }

        // Wilson's interval. No outcome in [0,1] varies more than a coin with the same mean.
        string Describe(Group group, double rows)
        {
            double mean = group.MeanOutcome, slack = 1.96 * 1.96 / rows;
            double centre = (mean + slack / 2) / (1 + slack);
            double reach = Math.Sqrt(slack * (mean * (1 - mean) + slack / 4)) / (1 + slack);
            string worth = weights.AreGiven ? $" that count as {rows:0.#}" : "";
            return $"{Wording.Name(group.Name)} ({Plural.Count(group.Rows.Length, "row")}{worth}, mean {mean:F2}, "
                + $"95% interval {Math.Max(0, centre - reach):F2} to {centre + reach:F2})";
        }
    }

    private void Check(LabelColumn part, RowWeights weights, Assessment assessment)
    {
        int rows = crossing.OfRow.Count, values = part.Levels.All.Count;
        bool mayBeSummary = weights.AreGiven && values <= MostGroupsInSummary;
        if (part is WholeColumn && part.Levels.DiffersInNearlyEveryRow(rows) && !mayBeSummary)
            throw new RefusalException($"{part.Reader.Column} has a different value in nearly every row "
                + $"({values:N0} in {rows:N0} rows), like an identifier or a measurement. {Advice}");
        part.Check("groups", assessment);
        if (part.Reader.DescribeDoubtful(part.Levels) is { } doubt)
            assessment.Warn(doubt);
    }

    private RefusalException TooMany() =>
        new($"{crossing} has more different values than the limit of {Limits.Arms:N0} arms. {Advice}");
}
