namespace FairBandits.Reports;

/// <summary>The figures of how an environment's arms fared.</summary>
internal sealed class ArmFigures(EnvironmentCells environment)
{
    private const int MostArms = 20, MostValues = 6, MostPanels = 12;

    private readonly IReadOnlyList<CellResult> algorithms = environment.Shown;
    private readonly int[] arms = MostPulled(environment.Shown, MostArms);

    public static int[] MostPulled(IReadOnlyList<CellResult> algorithms, int most) =>
    [
        .. Enumerable.Range(0, algorithms.Min(cell => cell.Arms.Count))
            .OrderByDescending(arm => algorithms.Sum(cell => cell.Arms[arm].PullShare)).Take(most).Order(),
    ];

    public Figure Shares()
    {
        var rows = Axis.OfRows(arms.Select(environment.ArmLabel));
        string? sum = WorldNotes.SumOfPullShares(environment.Info);
        List<Panel> panels =
            [PanelOf(sum is null ? "share of pulls" : "rounds pulled", algorithms, arm => arm.PullShare)];
        string caption = "How each arm fared, averaged over runs: the share of rounds in which it was pulled";
        if (environment.Audited.Count > 0)
        {
            panels.Add(PanelOf("rounds passed over", environment.Audited, arm => arm.PassedOverShare));
            caption += ", and the share of audited rounds in which an arm that was no better was likelier to be pulled";
        }

        return environment.Figure(
            "arms", $"{caption}.", panels, showsAudit: true, sum is null ? ArmsLeftOut() : ArmsLeftOut().Append(sum));

        Panel PanelOf(string label, IEnumerable<CellResult> cells, Func<ArmResult, double> share) =>
            new(Axis.FromZero(label) with { IsPercent = true }, rows, [.. cells.Select(cell => Stems(cell, share))]);

        Series Stems(CellResult cell, Func<ArmResult, double> share) => new(
            cell.AuditedLabel(),
            environment.InkOf(cell),
            Mark.Stems,
            [.. arms.Select((arm, row) => new Point(share(cell.Arms[arm]), row))]);
    }

    /// <summary>Each arm's values over time; null if arms have none.</summary>
    public Figure? Values()
    {
        List<string> names = [.. algorithms[0].Info.ArmValues.Where(HasValues)];
        if (names.Count == 0)
            return null;

        // Whichever are fewer get the panels, and the others the lines.
        bool isByArm = arms.Length <= algorithms.Count;
        List<Panel[]> ofValues = [.. names.Take(MostValues).Select(name => isByArm ? ByArm(name) : ByAlgorithm(name))];
        Panel[] panels = [.. ofValues.SelectMany(ofValue => ofValue.Take(MostPanels / ofValues.Count))];
        int leftOut = names.Count * ofValues[0].Length - panels.Length;
        return environment.Figure(
            "arm values",
            $"Each arm's {Say.List(names.Take(MostValues).Select(Say.Quoted))} over time: "
                + "means over the runs that have a value, in 95% bands.",
            panels,
            notes: leftOut == 0
                ? ArmsLeftOut()
                : ArmsLeftOut().Append($"Not shown: {Plural.Count(leftOut, "more panel")}; all are in curves.csv."));
    }

    private static Panel PanelOf(string name, string title, IEnumerable<Series> curves) =>
        new(Scales.LinearRounds, new Axis(name) { IsShared = true }, [.. curves]) { Title = title };

    private static IReadOnlyList<CurvePoint> Curve(CellResult cell, int arm, string name) =>
        cell.Arms[arm].Curves.GetValueOrDefault(name) ?? [];

    private bool HasValues(string name) => algorithms.Any(cell => arms.Any(arm => Curve(cell, arm, name).Count > 0));

    private Panel[] ByArm(string name) =>
    [
        .. arms.Select(arm => PanelOf(name, environment.ArmLabel(arm),
            algorithms.Select(
                cell => Series.Curve(cell.Info.Subject.Label, environment.InkOf(cell), Curve(cell, arm, name))))),
    ];

    private Panel[] ByAlgorithm(string name) =>
    [
        .. algorithms.Select(cell => PanelOf(name, cell.Info.Subject.Label,
            arms.Select((arm, rank) =>
                Series.Curve(environment.ArmLabel(arm), InkOfArm(rank), Curve(cell, arm, name))))),
    ];

    // Not the algorithms' colours, which keep their meaning throughout.
    private Ink InkOfArm(int rank) => Ink.Ranked(rank / (arms.Length - 1.0)) with { Marker = Ink.Nth(rank).Marker };

    private IEnumerable<string> ArmsLeftOut() =>
        arms.Length < environment.Info.Arms
            ? [$"The {arms.Length} most pulled of {environment.Info.Arms:N0} arms; all are in arms.csv."]
            : [];
}
