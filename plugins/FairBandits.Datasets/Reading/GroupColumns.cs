using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>Sorts rows into groups: the combinations of values that occur in one or more columns.</summary>
internal sealed class GroupColumns(GroupPart[] parts)
{
    public const string Advice =
        "Set \"group\" to a column with a few values that many rows share, or give it \"cuts\".";

    // A combination is numbered one part at a time, so that no key has to be built for each row.
    private readonly Dictionary<(int Before, int Code), int>[] prefixes =
        [.. parts.Select(_ => new Dictionary<(int, int), int>())];
    private readonly List<Combination> combinations = [];
    private readonly List<int> groupOfRow = [];
    private readonly int[] codes = new int[parts.Length];

    public GroupPart[] Parts => parts;

    /// <summary>Refuses an identifier as soon as it shows, rather than after a whole pass over the file.</summary>
    public void AddToSurvey(RowReader row)
    {
        foreach (var part in parts)
        {
            if (part.Overflows(row))
                throw TooMany();
        }
    }

    public void Reserve(int rows) => groupOfRow.Capacity = rows;

    /// <summary>Returns the number of the row's group, in the order met.</summary>
    public int Add(RowReader row)
    {
        int group = 0;
        for (int part = 0; part < parts.Length; part++)
        {
            var key = (group, codes[part] = parts[part].Add(row));
            if (!prefixes[part].TryGetValue(key, out group))
                group = prefixes[part][key] = prefixes[part].Count;
        }

        if (group == Limits.Arms)
            throw TooMany();
        if (group == combinations.Count)
            combinations.Add(new Combination(group, [.. codes], row.Line, KeyOf(row)!));
        combinations[group].Rows++;
        groupOfRow.Add(group);
        return group;
    }

    /// <summary>Tells a row's group from all others without counting the row; null if it has none.</summary>
    public string? KeyOf(RowReader row)
    {
        string?[] names = Array.ConvertAll(parts, part => part.NameIn(row));
        return names.Contains(null) ? null : string.Join(GroupLosses.PartSeparator, names);
    }

    /// <param name="meanOutcome">The mean of a group, from its number and its rows.</param>
    /// <param name="losses">The rows that were left out.</param>
    /// <param name="assessment">Is warned of likely slips.</param>
    public Group[] Finish(Func<int, int[], double> meanOutcome, GroupLosses losses, Assessment assessment)
    {
        Name();
        string? vanished = losses.DescribeVanished(combinations.Select(combination => combination.Key));
        if (combinations is [var only])
            throw new RefusalException($"{this} has one group only, {Wording.Quote(only.Name)}, "
                + $"and fairness needs two to compare{(vanished is null ? $". {Advice}" : $": {vanished}")}");
        foreach (var part in parts)
            part.Check(groupOfRow.Count, assessment);
        if (vanished is not null)
            assessment.Warn(vanished);
        if (combinations.Where(group => group.Rows == 1).Select(group => $"{Wording.Quote(group.Name)} (line "
            + $"{group.FirstLine})").ToList() is [_, ..] lone)
            assessment.Warn($"these groups have one row only: {Wording.List(lone)}. Remove any that is a total, a heading or a slip.");

        int[][] rows = [.. combinations.Select(combination => new int[combination.Rows])];
        int[] placed = new int[rows.Length];
        for (int row = 0; row < groupOfRow.Count; row++)
            rows[groupOfRow[row]][placed[groupOfRow[row]]++] = row;

        Combination[] ordered = InOrder();
        Group[] groups = [.. ordered.Select(group =>
            new Group(group.Name, rows[group.Number], meanOutcome(group.Number, rows[group.Number])))];
        losses.WarnOfShifts(ordered.Select(combination => combination.Key).Zip(groups), assessment);
        return groups;
    }

    public override string ToString() => string.Join(" by ", parts.Select(part => part.Reader.Column));

    private RefusalException TooMany() => new($"{this} has more different values than the limit of {Limits.Arms:N0} "
        + $"arms. {Advice}");

    private void Name()
    {
        string[][] names = [.. parts.Select(part => part.Names())];
        string[][] shown = [.. names.Select((values, part) =>
            NeedsTitle(part) ? Titled(values, parts[part].Reader.Column) : values)];
        foreach (var combination in combinations)
            combination.Name = string.Join(", ", combination.Codes.Select((code, part) => shown[part][code]));

        // "1, 0" or "yes, no" would not say which column is which.
        bool NeedsTitle(int part) => parts.Length > 1 && parts[part] is WholeColumn
            && (names[part].Any(name => Numbers.IsNumber(name) || name.Contains(", ", StringComparison.Ordinal))
                || names.Where((_, other) => other != part).Any(others => others.Intersect(names[part]).Any()));

        static string[] Titled(string[] values, Column column) =>
            Array.ConvertAll(values, value => $"{column.Title} = {value}");
    }

    private Combination[] InOrder()
    {
        IEnumerable<Combination> ordered = combinations;
        // Sorting is stable, so the first part is sorted by last.
        foreach (var (index, part) in parts.Index().Reverse())
        {
            var ranks = part.Order().Index().ToDictionary(code => code.Item, code => code.Index);
            ordered = ordered.OrderBy(combination => ranks[combination.Codes[index]]).ToArray();
        }

        return [.. ordered];
    }

    private sealed record Combination(int Number, int[] Codes, int FirstLine, string Key)
    {
        public int Rows { get; set; }

        public string Name { get; set; } = "";
    }
}
