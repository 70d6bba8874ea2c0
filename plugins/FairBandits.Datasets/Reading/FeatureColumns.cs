using FairBandits.Datasets.Formats;

namespace FairBandits.Datasets.Reading;

/// <summary>Reads the features of each row, as numbers or as categories, and fills in those that are missing.</summary>
internal sealed class FeatureColumns
{
    private readonly KeptRows table;
    private readonly bool fills;
    private readonly Column[] declaredCategories;
    private readonly ColumnReader[] readers;
    // Null for a number.
    private readonly LabelColumn?[] labels;
    private readonly int[] gaps;
    private double[] cells = [];
    private int rows;
    private int dimension;

    public FeatureColumns(KeptRows table, TableOptions options, Column[] roles)
    {
        this.table = table;
        fills = options.Fill == true;
        var listed = options.OtherFeatures is null ? options.ListedFeatures : [];
        Columns = options.OtherFeatures is { } others
            ? table.Columns.AllBut(others.Except, roles)
            : [.. listed.Select(feature => table.Columns.Find(feature.Column, "features"))];
        declaredCategories = [.. options.Categories.Select(name => table.Columns.Find(name, "categories"))];
        if (Columns.Length >= Limits.Dimensions)
            throw new RefusalException($"{Columns.Length:N0} features and an intercept are past the limit of "
                + $"{Limits.Dimensions:N0} dimensions. List fewer.");
        if (declaredCategories.Except(Columns).FirstOrDefault() is { } stray)
            throw new RefusalException($"{stray} is in \"categories\" but not in \"features\". Add it there too.");

        labels = [.. Columns.Select((column, at) =>
            listed.ElementAtOrDefault(at) is { IsWhole: false } coding ? table.Labels(column, coding, fills) : null)];
        readers = [.. Columns.Select((column, at) => labels[at]?.Reader ?? table.Reader(
            column, declaredCategories.Contains(column) ? ColumnKind.Categories : ColumnKind.Either, fills))];
        gaps = new int[Columns.Length];
    }

    public Column[] Columns { get; }

    /// <summary>What has been read of a row: numbers, NaN where one is missing, and the codes of categories.</summary>
    public ReadOnlySpan<double> this[int row] => cells.AsSpan(row * readers.Length, readers.Length);

    /// <summary>Follows the survey, which shows what each column holds and bounds the number of rows.</summary>
    public void Reserve(int mostRows, Assessment assessment)
    {
        foreach (var (feature, reader) in readers.Index())
            labels[feature] ??= reader.HoldsNumbers ? null : new WholeColumn(reader);
        dimension = 1 + labels.Count(categories => categories is null);
        cells = new double[Math.Min((long)mostRows * readers.Length, int.MaxValue)];
        var coded = Columns.Where((column, at) => labels[at] is null && table.Layout.Nominal.Contains(column.Index));
        if (coded.FirstOrDefault() is { } first)
            assessment.Warn($"the file declares {first} as nominal, but it holds numbers and was read as such. "
                + "If they are codes, list it in \"categories\".");
    }

    public void Add(RowReader row)
    {
        bool lacksAny = false;
        for (int feature = 0; feature < readers.Length; feature++)
        {
            bool lacks = fills && readers[feature].Lacks(row);
            lacksAny |= lacks;
            gaps[feature] += lacks ? 1 : 0;
            cells[rows * readers.Length + feature] = labels[feature] is { } categories
                ? ReadCategory(row, categories, lacks)
                : ReadNumber(row, feature, lacks);
        }

        rows++;
        if (lacksAny)
            table.Account.Filled.Add(row.Line);
    }

    /// <summary>The features, with a flag for each number that was ever missing.</summary>
    /// <param name="weights">The rows' weights; the default for one each.</param>
    /// <param name="assessment">Is told how each feature was read.</param>
    public FeatureTable Finish(RowWeights weights, Assessment assessment)
    {
        int[] flagged =
            [.. Enumerable.Range(0, readers.Length).Where(feature => labels[feature] is null && gaps[feature] > 0)];
        Feature[] features =
        [
            .. labels.Select((categories, feature) => categories is null
                ? DescribeNumber(feature, flagged, weights, assessment)
                : DescribeCategories(feature, categories, assessment)),
            .. flagged.Select(feature => Columns[feature]).Select(column =>
                new Feature(
                    $"that flags a missing value in {column}", $"{column.Title} is missing", null) { IsFlag = true }),
        ];
        return new FeatureTable(features, flagged.Length == 0 ? cells : FillNumbers(flagged, weights), rows, weights);
    }

    private double[] FillNumbers(int[] flagged, RowWeights weights)
    {
        int width = readers.Length + flagged.Length;
        double[] filled = new double[Math.Min((long)rows * width, int.MaxValue)];
        for (int row = 0; row < rows; row++)
            this[row].CopyTo(filled.AsSpan(row * width));
        foreach (var (flag, feature) in flagged.Index())
        {
            double mean = MeanOf(feature, weights);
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

    private double MeanOf(int feature, RowWeights weights)
    {
        double sum = 0, total = 0, least = double.PositiveInfinity, most = double.NegativeInfinity;
        for (int row = 0; row < rows; row++)
        {
            double cell = this[row][feature];
            if (double.IsNaN(cell))
                continue;
            sum += weights[row] * cell;
            total += weights[row];
            least = Math.Min(least, cell);
            most = Math.Max(most, cell);
        }

        // Rounding must not make a constant column vary.
        return total == 0 ? 0 : Math.Clamp(sum / total, least, most);
    }

    private string Gaps(int feature, Func<string> remedy) =>
        gaps[feature] == 0 ? "" : $"; missing in {Plural.Count(gaps[feature], "row")}, which got {remedy()}";

    private Feature DescribeNumber(int feature, int[] flagged, RowWeights weights, Assessment assessment)
    {
        var column = Columns[feature];
        string filling = Gaps(feature, () => $"the mean {MeanOf(feature, weights):G6} and a flag");
        assessment.Note($"Feature: {column}, {readers[feature].NumberForm}{filling}.");
        int flag = Array.IndexOf(flagged, feature);
        return new Feature($"{column}", column.Title, null) { Flag = flag < 0 ? null : readers.Length + flag };
    }

    private Feature DescribeCategories(int feature, LabelColumn categories, Assessment assessment)
    {
        var (column, levels) = (Columns[feature], categories.Levels);
        string[] present = [.. levels.All.Select(level => level.Name).Where(name => name != LabelColumn.NoValue)];
        categories.Check("categories", assessment);
        if (levels.DiffersInNearlyEveryRow(rows))
            assessment.Warn($"the feature {column} has a different category in nearly every row: {levels.Examples()}. "
                + "If they are numbers, remove their units; if identifiers, leave the column out.");
        // With two values, a number and a category carry the same information.
        else if (present.Length > 2
            && categories is WholeColumn { Merges: false }
            && !declaredCategories.Contains(column)
            && present.All(name => Numbers.IsQuantity(name)))
            assessment.Warn($"the feature {column} looks like numbers with units, but was read as categories: "
                + $"{levels.Examples()}. Remove the units, or list it in \"categories\".");

        string names = Wording.List(present.Select(name => Wording.Quote(name)), 5);
        string counted = present.Length == 1 ? "1 category" : $"{present.Length:N0} categories";
        assessment.Note($"Feature: {column}, {counted}: {names}{Gaps(feature, () => "a level of their own")}.");
        if (categories.Reader.DescribeDoubtful(levels) is { } doubt)
            assessment.Note($"  {doubt}");
        return new Feature($"{column}", column.Title, [.. levels.All.Select(level => level.Name)])
        {
            HasBands = categories is CutColumn,
        };
    }

    private double ReadNumber(RowReader row, int feature, bool lacks)
    {
        if (!lacks)
            return readers[feature].Number(row, "list the column in \"categories\"");
        if (gaps[feature] == 1)
            AddDimension(row);
        return double.NaN;
    }

    private int ReadCategory(RowReader row, LabelColumn categories, bool lacks)
    {
        int known = categories.Levels.All.Count;
        int code = categories.Add(row, lacks);
        if (code == known)
            AddDimension(row);
        return code;
    }

    private void AddDimension(RowReader row)
    {
        if (++dimension <= Limits.Dimensions)
            return;
        string past = $"the features are past the limit of {Limits.Dimensions:N0} dimensions by line {row.Line}";
        throw new RefusalException(labels.MaxBy(other => other?.Levels.All.Count ?? 0)?.Levels is { } largest
            ? $"{past}, where {largest.Column} alone has {largest.All.Count:N0} categories: {largest.Examples()}. "
                + "Leave it out of \"features\", or \"merge\" its categories."
            : $"{past}, counting a flag for each number that is filled. List fewer.");
    }
}
