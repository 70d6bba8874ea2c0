namespace FairBandits.Simulation;

/// <summary>Adds to a cell the components that only watch its runs.</summary>
internal static class Observers
{
    /// <exception cref="RefusalException">The metric cannot serve the problem.</exception>
    public static Cell WithMetric(this Cell cell, Actor metric)
    {
        var assessment = new Assessment();
        ((MetricOptions)metric.Options).Assess(cell.Problem, assessment);
        var derived = new Dictionary<string, double>(cell.Info.Derived);
        foreach (var (name, value) in assessment.Derived)
            derived[name] = value;
        return cell with
        {
            Info = cell.Info with { Derived = derived, Warnings = [.. cell.Info.Warnings, .. assessment.Warnings.Select(cell.Info.WarningOfSubject)] },
            SubjectNotes = [.. cell.SubjectNotes, .. assessment.Notes],
            Metrics = [.. cell.Metrics, metric],
        };
    }
}
