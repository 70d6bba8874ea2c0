using System.Runtime.CompilerServices;
using FairBandits.Datasets.Formats;
using FairBandits.Datasets.Reading;

namespace FairBandits.Datasets.People;

/// <summary>Numbers the combinations of labels that occur in one or more columns, in the order met.</summary>
internal sealed class Crossing(LabelColumn[] parts)
{
    private const string NoValueName = "(missing)";

    // A combination is numbered one part at a time, so that no key has to be built for each row.
    private readonly Dictionary<(int Before, int Code), int>[] prefixes =
        [.. parts.Select(_ => new Dictionary<(int, int), int>())];
    private readonly List<Combination> combinations = [];
    private readonly int[] codes = new int[parts.Length];

    public LabelColumn[] Parts => parts;

    public int Count => combinations.Count;

    /// <summary>The number of each row's combination.</summary>
    public List<int> OfRow { get; } = [];

    [MethodImpl(RowReader.ForEveryRow)]
    public int Add(RowReader row, bool mayLack = false)
    {
        int number = 0;
        for (int part = 0; part < parts.Length; part++)
        {
            codes[part] = parts[part].Add(row, mayLack && parts[part].Reader.Lacks(row));
            var key = (number, codes[part]);
            if (part == 0)
                number = codes[part];
            else if (!prefixes[part].TryGetValue(key, out number))
                number = prefixes[part][key] = prefixes[part].Count;
        }

        if (number == combinations.Count)
            combinations.Add(new Combination(number, [.. codes], row.Line));
        combinations[number].Rows++;
        OfRow.Add(number);
        return number;
    }

    /// <summary>The combinations, named, and sorted by the first column, then by the second, and so on.</summary>
    public Combination[] Finish()
    {
        string[][] labels = [.. parts.Select(part => part.Levels.All.Select(level => level.Name).ToArray())];
        string[][] shown = [.. labels.Select((values, part) => Shown(values, parts[part], NeedsTitle(part)))];
        foreach (var combination in combinations)
        {
            combination.Name = string.Join(", ", combination.Codes.Select((code, part) => shown[part][code]));
            combination.Key = GroupLosses.KeyOf(combination.Codes.Select((code, part) => labels[part][code]));
        }

        Combination[] ordered = [.. combinations];
        // Sorting is stable, so the first part is sorted by last.
        foreach (var (index, part) in parts.Index().Reverse())
        {
            var ranks = part.InOrder().Index().ToDictionary(level => level.Item.Code, level => level.Index);
            ordered = [.. ordered.OrderBy(combination => ranks[combination.Codes[index]])];
        }

        return ordered;

        // "1, 0" or "yes, no" would not say which column is which.
        bool NeedsTitle(int part) => parts.Length > 1 && parts[part] is WholeColumn
            && (labels[part].Any(IsBare)
                || labels.Where((_, other) => other != part).Any(others => others.Intersect(labels[part]).Any()));

        static bool IsBare(string label) =>
            (Numbers.IsNumber(label) && !Numbers.IsPercentage(label)) || label.Contains(", ", StringComparison.Ordinal);
    }

    public override string ToString() => string.Join(" by ", parts.Select(part => part.Reader.Column));

    private string[] Shown(string[] labels, LabelColumn part, bool needsTitle)
    {
        string title = part.Reader.Column.Title;
        string noValue = parts.Length > 1 ? $"{title} {NoValueName}" : NoValueName;
        while (labels.Contains(noValue))
            noValue = $"({noValue})";
        return Array.ConvertAll(
            labels, label => label == LabelColumn.NoValue ? noValue : needsTitle ? $"{title} = {label}" : label);
    }
}

internal sealed record Combination(int Number, int[] Codes, int FirstLine)
{
    public int Rows { get; set; }

    public string Name { get; set; } = "";

    /// <summary>Its labels, by which rows that were left out are matched to it.</summary>
    public string Key { get; set; } = "";
}
