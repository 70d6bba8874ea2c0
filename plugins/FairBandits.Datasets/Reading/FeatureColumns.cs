using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>Reads the features of each row, as numbers or as categories, and fills in those that are missing.</summary>
/// <param name="readers">The feature columns, already surveyed.</param>
/// <param name="declaredCategories">The columns that the user said hold categories.</param>
/// <param name="mostRows">A bound on the number of rows to come.</param>
internal sealed class FeatureColumns(ColumnReader[] readers, Column[] declaredCategories, int mostRows)
{
    // No value is empty, so this level is no other's.
    private const string MissingLevel = "";

    private readonly Levels?[] levels =
        [.. readers.Select(reader => reader.HoldsNumbers ? null : new Levels(reader.Column))];
    private readonly int[] gaps = new int[readers.Length];
    private readonly double[] cells = new double[Math.Min((long)mostRows * readers.Length, int.MaxValue)];
    private int rows;
    private int dimension = 1 + readers.Count(reader => reader.HoldsNumbers);

    /// <summary>Returns whether the row lacks any feature.</summary>
    public bool Add(RowReader row, bool mayLack)
    {
        bool lacksAny = false;
        for (int feature = 0; feature < readers.Length; feature++)
        {
            bool lacks = mayLack && readers[feature].Lacks(row);
            lacksAny |= lacks;
            gaps[feature] += lacks ? 1 : 0;
            cells[rows * readers.Length + feature] = levels[feature] is { } categories
                ? ReadCategory(row, categories, lacks)
                : ReadNumber(row, feature, lacks);
        }

        rows++;
        return lacksAny;
    }

    /// <summary>
    /// The features, with a flag for each number that was ever missing, and their values row after row.
    /// </summary>
    public (Feature[] Features, double[] Cells) Finish(Assessment assessment)
    {
        int[] flagged =
            [.. Enumerable.Range(0, readers.Length).Where(feature => levels[feature] is null && gaps[feature] > 0)];
        Feature[] features =
        [
            .. readers.Select((_, feature) => Describe(feature, assessment)),
            .. flagged.Select(feature => new Feature($"that flags a missing value in {readers[feature].Column}", null)),
        ];
        return (features, flagged.Length == 0 ? cells : FillNumbers(flagged));
    }

    private double[] FillNumbers(int[] flagged)
    {
        int width = readers.Length + flagged.Length;
        double[] filled = new double[(long)rows * width];
        for (int row = 0; row < rows; row++)
            cells.AsSpan(row * readers.Length, readers.Length).CopyTo(filled.AsSpan(row * width));
        foreach (var (flag, feature) in flagged.Index())
        {
            double mean = MeanOf(feature);
            for (int row = 0; row < rows; row++)
            {
                if (!double.IsNaN(filled[row * width + feature]))
                    continue;
                filled[row * width + feature] = mean;
                filled[row * width + readers.Length + flag] = 1;
            }
        }

        return filled;
    }

    private double MeanOf(int feature)
    {
        var known = Enumerable.Range(0, rows).Select(row => cells[row * readers.Length + feature])
            .Where(double.IsFinite).DefaultIfEmpty();
        // Rounding must not make a constant column vary.
        return Math.Clamp(known.Average(), known.Min(), known.Max());
    }

    private Feature Describe(int feature, Assessment assessment)
    {
        var (reader, column) = (readers[feature], readers[feature].Column);
        string missing = $"; missing in {Plural.Count(gaps[feature], "row")}, which got";
        if (levels[feature] is not { } categories)
        {
            string filling = gaps[feature] == 0 ? "" : $"{missing} the mean {MeanOf(feature):G6} and a flag";
            assessment.Note($"Feature: {column}, {reader.NumberForm}{filling}.");
            return new Feature($"{column}", null);
        }

        Level[] present = [.. categories.InOrdinalOrder().Where(level => level.Name != MissingLevel)];
        categories.WarnOfLookalikes("categories", assessment);
        if (categories.DiffersInNearlyEveryRow(rows))
            assessment.Warn($"the feature {column} has a different category in nearly every row: {categories.Examples()}. If they are numbers, remove their units; if identifiers, leave the column out.");
        // With two values, a number and a category carry the same information.
        else if (present.Length > 2
            && !declaredCategories.Contains(column)
            && present.All(level => Numbers.IsQuantity(level.Name)))
            assessment.Warn($"the feature {column} looks like numbers with units, but was read as categories: {categories.Examples()}. Remove the units, or list it in \"categories\".");

        string names = Wording.List(present.Select(level => Wording.Quote(level.Name)), 5);
        string counted = present.Length == 1 ? "1 category" : $"{present.Length:N0} categories";
        assessment.Note(
            $"Feature: {column}, {counted}: {names}{(gaps[feature] == 0 ? "" : $"{missing} a level of their own")}.");
        if (reader.DescribeDoubtful(categories) is { } doubt)
            assessment.Note($"  {doubt}");
        return new Feature($"{column}", categories.All.Count);
    }

    private double ReadNumber(RowReader row, int feature, bool lacks)
    {
        if (!lacks)
            return readers[feature].Number(row, "list the column in \"categories\"");
        if (gaps[feature] == 1)
            AddDimension(row);
        return double.NaN;
    }

    private int ReadCategory(RowReader row, Levels categories, bool lacks)
    {
        int known = categories.All.Count;
        int code = lacks ? categories.Add(MissingLevel, row.Line) : categories.Add(row);
        if (code == known)
            AddDimension(row);
        return code;
    }

    private void AddDimension(RowReader row)
    {
        if (++dimension <= Limits.Dimensions)
            return;
        string past = $"the features are past the limit of {Limits.Dimensions:N0} dimensions by line {row.Line}";
        throw new RefusalException(levels.MaxBy(other => other?.All.Count ?? 0) is { } largest
            ? $"{past}, where {largest.Column} alone has {largest.All.Count:N0} categories: {largest.Examples()}. "
                + "Leave it out of \"features\", or merge its categories."
            : $"{past}, counting a flag for each number that is filled. List fewer.");
    }
}
