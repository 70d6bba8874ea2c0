using System.Runtime.InteropServices;
using FairBandits.Datasets.Reading;

namespace FairBandits.Datasets.People;

/// <summary>Sorts rows into cells of one group and equal features, and sums each cell's outcomes.</summary>
internal sealed class CellMeans(FeatureColumns features) : IEqualityComparer<(int Group, int Row)>
{
    private readonly List<int> cellOfRow = [];
    private readonly ExactMeans means = new();

    // A cell is known by its first row.
    private Dictionary<(int Group, int Row), int> Cells => field ??= new(this);

    /// <summary>Counts the row whose features were read last.</summary>
    public void Add(int group, ExactNumber outcome, ExactNumber weight)
    {
        var key = (group, cellOfRow.Count);
        if (!Cells.TryGetValue(key, out int cell))
            Cells[key] = cell = Cells.Count;
        cellOfRow.Add(cell);
        means.Add(cell, outcome, weight);
    }

    public (int[] OfRow, double[] Means) Finish(OutcomeColumn outcome) =>
        ([.. cellOfRow], [.. Enumerable.Range(0, Cells.Count).Select(cell => means.Of(cell, outcome))]);

    public bool Equals((int Group, int Row) x, (int Group, int Row) y) =>
        x.Group == y.Group && features[x.Row].SequenceEqual(features[y.Row]);

    public int GetHashCode((int Group, int Row) obj)
    {
        var hash = new HashCode();
        hash.Add(obj.Group);
        hash.AddBytes(MemoryMarshal.AsBytes(features[obj.Row]));
        return hash.ToHashCode();
    }
}
