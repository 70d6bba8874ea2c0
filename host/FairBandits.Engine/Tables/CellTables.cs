using FairBandits.Engine.Planning;
using FairBandits.Engine.Store;

namespace FairBandits.Engine.Tables;

/// <summary>The tables of a results folder, written cell by cell.</summary>
internal sealed class CellTables
{
    private readonly List<(Protocol Protocol, Sheet Sheet, SheetTable Table)> tables = [];
    private readonly CurveTable curves;
    private readonly CurveTable? runCurves;

    public CellTables(RunManifest manifest, Func<string, Stream> create)
    {
        curves = new CurveTable(create(ResultsFolder.Curves), manifest, "mean", "lower", "upper", "runs");
        if (manifest.RunCurves)
            runCurves = new CurveTable(create(ResultsFolder.RunCurves), manifest, "replicate", "value");
        foreach (var (protocol, sheet) in manifest.Sheets())
            tables.Add((protocol, sheet, new SheetTable(create(sheet.File), sheet, manifest.CellsOf(protocol))));
    }

    public void Write(CellShape shape, int replicate, RunResult result)
    {
        WriteSheets(shape, replicate, result, ofMeans: false);
        runCurves?.Write(shape, replicate, result);
    }

    public void Write(CellStatistics statistics, Intervals intervals)
    {
        curves.Write(statistics, intervals);
        if (statistics.Completed > 0)
            WriteSheets(statistics.Shape, 0, statistics.Means, ofMeans: true);
    }

    public void Flush()
    {
        tables.ForEach(one => one.Table.Flush());
        runCurves?.Flush();
        curves.Flush();
    }

    private void WriteSheets(CellShape shape, int replicate, RunResult result, bool ofMeans)
    {
        foreach (var (protocol, sheet, table) in tables)
        {
            if (protocol == shape.Protocol && sheet.IsOfMeans == ofMeans)
                table.Write(shape.Cell, replicate, result);
        }
    }
}
