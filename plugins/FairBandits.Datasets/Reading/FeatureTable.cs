namespace FairBandits.Datasets.Reading;

/// <summary>The features of the rows kept.</summary>
/// <param name="Columns">The features, and after them the flags of filled numbers.</param>
/// <param name="Cells">Their values, row after row: a number, or the index of a category.</param>
/// <param name="Rows">The number of rows.</param>
/// <param name="Weights">How many people each row stands for.</param>
internal sealed record FeatureTable(Feature[] Columns, double[] Cells, int Rows, RowWeights Weights)
{
    /// <summary>A feature's value in a row, before any coding; null where it was missing.</summary>
    public string? TextOf(int row, int feature)
    {
        var cells = Cells.AsSpan(row * Columns.Length, Columns.Length);
        return Columns[feature] switch
        {
            { Categories: { } names } =>
                names[(int)cells[feature]] is not LabelColumn.NoValue and var name ? name : null,
            { Flag: { } flag } when cells[flag] == 1 => null,
            _ => $"{cells[feature]}",
        };
    }
}

/// <param name="Name">How messages refer to the column.</param>
/// <param name="Title">Its name alone.</param>
/// <param name="Categories">The categories in the order of their coordinates, or null for a number.</param>
internal sealed record Feature(string Name, string Title, string[]? Categories)
{
    /// <summary>The position of the feature that flags where this number was filled in.</summary>
    public int? Flag { get; init; }

    public bool IsFlag { get; init; }

    /// <summary>Whether the categories are bands, whose names say the column.</summary>
    public bool HasBands { get; init; }

    /// <summary>The names of the coordinates that it takes in a context.</summary>
    public IEnumerable<string> Coordinates => Categories?.Select(name =>
        name == LabelColumn.NoValue ? $"{Title} is missing" : HasBands ? name : $"{Title} = {name}") ?? [Title];
}

/// <summary>How many people each row stands for: one, unless a column says otherwise.</summary>
internal readonly struct RowWeights(double[]? values)
{
    public bool AreGiven => values is not null;

    public double this[int row] => values is null ? 1 : values[row];

    public double Total(int[] rows)
    {
        double total = 0;
        foreach (int row in rows)
            total += this[row];
        return total;
    }

    public double Mean(int[] rows, double[] ofRow)
    {
        double sum = 0;
        foreach (int row in rows)
            sum += this[row] * ofRow[row];
        return sum / Total(rows);
    }
}
