using FairBandits.Engine.Planning;
using FairBandits.Engine.Store;

namespace FairBandits.Engine.Tables;

/// <summary>The tables of a results folder, written cell by cell. One that would have no rows is not created.</summary>
internal sealed class CellTables(RunManifest manifest, Func<string, Stream> create)
{
    private readonly CurveTable curves = new(create(ResultsFolder.Curves), manifest, ofRuns: false);
    private readonly CurveTable? runCurves =
        manifest.RunCurves ? new(create(ResultsFolder.RunCurves), manifest, ofRuns: true) : null;
    private readonly ArmTable arms = new(create(ResultsFolder.Arms), manifest);
    private RunTable? algorithmRuns, learnerRuns;
    private NotionTable? notions;

    public void Write(CellInfo cell, int replicate, RunResult result)
    {
        var runs = cell.IsLearner
            ? learnerRuns ??= new RunTable(create(ResultsFolder.LearnerRuns), manifest, ofLearners: true)
            : algorithmRuns ??= new RunTable(create(ResultsFolder.Runs), manifest, ofLearners: false);
        runs.Write(cell, replicate, result);
        runCurves?.Write(cell, replicate, result);
        if (cell.Notions.Count > 0)
            (notions ??= new NotionTable(create(ResultsFolder.Notions), manifest)).Write(cell, replicate, result);
    }

    public void Write(CellInfo cell, CellStatistics statistics)
    {
        curves.Write(cell, statistics);
        arms.Write(cell, statistics);
    }

    public void Flush()
    {
        algorithmRuns?.Flush();
        learnerRuns?.Flush();
        notions?.Flush();
        runCurves?.Flush();
        curves.Flush();
        arms.Flush();
    }
}
