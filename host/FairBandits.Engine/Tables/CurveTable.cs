using FairBandits.Engine.Planning;

namespace FairBandits.Engine.Tables;

/// <summary>Writes <c>curves.csv</c>, with means over runs, or <c>run-curves.csv</c>, with each run's own.</summary>
internal sealed class CurveTable
{
    public const string ArmColumn = "arm";

    private readonly SheetTable table;
    private (Curve Curve, long Round, double?[] Numbers) point;

    /// <param name="stream">The file.</param>
    /// <param name="manifest">The plan.</param>
    /// <param name="numbers">The headings of the numbers that a point has.</param>
    public CurveTable(Stream stream, RunManifest manifest, params string[] numbers)
    {
        Field[] fields =
        [
            new("environment", row => row.Cell.Environment.Label),
            new("kind", row => Protocol.Of(row.Cell).Subject),
            new("label", row => row.Cell.Subject.Label),
            new("curve", _ => point.Curve.Name),
            new("round", _ => point.Round),
            .. numbers.Select((heading, index) => new Field(heading, _ => point.Numbers[index])),
        ];
        bool hasArms = manifest.Cells.Any(cell => cell.ArmValues.Count > 0);
        var sheet = new Sheet("", fields) { LaterFields = hasArms ? [new(ArmColumn, _ => point.Curve.Arm + 1)] : [] };
        table = new SheetTable(stream, sheet, manifest.Cells, ArmColumn);
    }

    public void Write(CellStatistics statistics, Intervals intervals) => Write(statistics.Shape, (curve, index) =>
    {
        var value = statistics.At(curve.Key, index);
        if (value.ToEstimate() is not { } estimate)
            return null;
        if (curve.IsShare && statistics.ShareOf(value) is { } share)
            return [share.Value, share.Lower, share.Upper, share.Total];
        double? halfWidth = intervals.HalfWidth(estimate);
        return [estimate.Mean, estimate.Mean - halfWidth, estimate.Mean + halfWidth, estimate.Count];
    });

    public void Write(CellShape shape, int replicate, RunResult result) => Write(
        shape, (curve, index) => result.At(curve.Key, index) is var value and not double.NaN ? [replicate, value] : null);

    public void Flush() => table.Flush();

    private void Write(CellShape shape, Func<Curve, int, double?[]?> numbersAt)
    {
        var none = new RunResult();
        foreach (var curve in shape.Protocol.Curves(shape))
        {
            foreach (var (mark, round) in shape.Marks.Index())
            {
                if (numbersAt(curve, curve.Index * shape.Marks.Length + mark) is not { } numbers)
                    continue;
                point = (curve, round, numbers);
                table.Write(shape.Cell, 0, none);
            }
        }
    }
}
