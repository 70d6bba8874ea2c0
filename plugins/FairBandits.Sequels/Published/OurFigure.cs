using System.Globalization;

namespace FairBandits.Sequels;

/// <summary>Our value of a published figure, with the error of a jackknife over blocks of replicates.</summary>
internal sealed class OurFigure
{
    private const int Blocks = 100, NoBlock = -1;

    private readonly PublishedFigure figure;
    private readonly Results results;
    private readonly int[] cells;
    private readonly Dictionary<(int Cell, string Column), (double Sum, int Count)[]> tallies = [];
    private readonly SortedSet<int> filled = [];

    public OurFigure(PublishedFigure figure, Results results)
    {
        this.figure = figure;
        this.results = results;
        cells = [.. results.Cells.Index().Where(one => IsMeant(one.Item.Info)).Select(one => one.Index)];
    }

    public void Add(RunRow run)
    {
        if (!run.IsOk || !cells.Contains(run.Cell))
            return;
        filled.Add(run.Replicate % Blocks);
        foreach (string column in figure.Of.Union(figure.Over))
        {
            if (!run.Values.TryGetValue(column, out double value))
                continue;
            if (!tallies.TryGetValue((run.Cell, column), out var blocks))
                tallies[(run.Cell, column)] = blocks = new (double, int)[Blocks];
            blocks[run.Replicate % Blocks].Sum += value;
            blocks[run.Replicate % Blocks].Count++;
        }
    }

    /// <returns>The error is NaN if there are too few runs for one.</returns>
    /// <exception cref="RefusalException">The results do not have what the figure names.</exception>
    public (double Value, double Error) Estimate()
    {
        if (cells.Length == 0)
            throw new RefusalException("no cell has that algorithm and environment");
        if (cells.Length > 1 && figure.Against is null)
            throw new RefusalException($"{cells.Length} cells fit; name one by \"algorithm\" and \"environment\"");
        double value = Without(NoBlock);
        if (!double.IsFinite(value))
            throw new RefusalException("it divides by 0, or fits a line to one point");

        double[] partial = [.. filled.Select(Without)];
        double centre = partial.Sum() / partial.Length;
        return (value, Math.Sqrt(partial.Sum(one => (one - centre) * (one - centre)) * (1 - 1.0 / partial.Length)));
    }

    private static bool IsNamed(EntryInfo entry, string? name, IEnumerable<EntryInfo> all) =>
        name is null || name == (all.Any(other => other.Label == name) ? entry.Label : entry.Type);

    private bool IsMeant(CellInfo cell) =>
        IsNamed(cell.Subject, figure.Algorithm, results.Cells.Select(other => other.Info.Subject))
        && IsNamed(cell.Environment, figure.Environment, results.Cells.Select(other => other.Info.Environment));

    private double Without(int block)
    {
        if (figure.Against is null)
            return Ratio(cells[0], block);
        var points = Array.ConvertAll(cells, cell => (X: Setting(cell), Y: Ratio(cell, block)));
        double meanX = points.Average(point => point.X), meanY = points.Average(point => point.Y);
        double slope = points.Sum(point => (point.X - meanX) * (point.Y - meanY))
            / points.Sum(point => (point.X - meanX) * (point.X - meanX));
        return figure.Part == LinePart.Slope ? slope : meanY - slope * meanX;
    }

    private double Ratio(int cell, int block) => figure.Of.Sum(column => Mean(cell, column, block))
        / (figure.Over.Count == 0 ? 1 : figure.Over.Sum(column => Mean(cell, column, block)));

    private double Mean(int cell, string column, int leftOut)
    {
        if (column == "rounds")
            return results.Cells[cell].Info.Rounds;
        if (!tallies.TryGetValue((cell, column), out var blocks))
            throw new RefusalException($"no run has a value of \"{column}\"");
        var kept = blocks.Where((_, block) => block != leftOut).ToList();
        return kept.Sum(block => block.Sum) / kept.Sum(block => block.Count);
    }

    private double Setting(int cell)
    {
        var info = results.Cells[cell].Info;
        string? text = info.Subject.Swept.GetValueOrDefault(figure.Against!)
            ?? info.Environment.Swept.GetValueOrDefault(figure.Against!);
        return double.TryParse(text, CultureInfo.InvariantCulture, out double number)
            ? number
            : throw new RefusalException($"\"{info.Subject.Label}\" is not swept over numbers of \"{figure.Against}\"");
    }
}
