namespace FairBandits.Simulation;

/// <summary>One row of a log, as replay shows it.</summary>
/// <param name="Cell">The cell.</param>
/// <param name="Round">The row, from 1.</param>
/// <param name="Chances">Those of the cell's subject; empty if it is the log's policy and they were not logged.</param>
/// <param name="Contexts">The actions' contexts.</param>
internal sealed record LogScene(Cell Cell, long Round, double[] Chances, double[] Contexts) : Scene(Round)
{
    /// <summary>Null for a sampler.</summary>
    public RowVerdict? Verdict { get; init; }

    public (int Favoured, int Wronged) Witness { get; init; }

    public double Weight { get; init; }

    /// <summary>Null for the log's own policy.</summary>
    public bool? IsLearned { get; init; }

    public double Ips { get; init; }

    public long? UnfairRows { get; init; }

    public long? FirstUnfairRow { get; init; }

    public override IEnumerable<(string Column, double? Value)> Totals =>
        [(RowJudge.Columns[0], UnfairRows), (LogProtocol.FirstUnfairRow, FirstUnfairRow)];

    public override string Agreement => UnfairRows is { } count
        ? $"The rows shown unfair ({count:N0}) equal those in verdicts.csv."
        : "That was the last row.";

    private DecisionLog Log => Cell.World.Log!;

    private int Row => (int)Round - 1;

    // The columns that a simulation's replay has keep their meaning, so that this file is a log too.
    public override IEnumerable<List<(string Heading, object? Value)>> Rows()
    {
        var (taken, _, reward) = Log[Row];
        int dimension = Cell.Info.Dimension;
        for (int action = 0; action < Cell.Info.Arms; action++)
        {
            var (lower, upper) = IntervalOf(action);
            yield return
            [
                ("round", Round), ("arm", action + 1), ("name", Cell.Info.ArmName(action)),
                ("lower", lower), ("upper", upper), ("probability", LoggedChance(action)),
                ("pulled", action == taken), ("reward", action == taken ? reward : null),
                ("policy", OwnChance(action)), ("weight", Weight), ("learned", IsLearned),
                ("verdict", Verdict is { } verdict ? RowJudge.Columns[(int)verdict] : null),
                .. Enumerable.Range(0, dimension).Select(at => ($"context_{at + 1}", (object?)Contexts[action * dimension + at])),
            ];
        }
    }

    public override SceneText Describe(int mostArms, int mostCoordinates)
    {
        var (taken, _, reward) = Log[Row];
        var shown = Enumerable.Range(0, Cell.Info.Arms)
            .OrderByDescending(action => (IsWitness(action), action == taken, OwnChance(action)))
            .Take(mostArms)
            .Order();
        string learned = IsLearned is { } yes ? $" The algorithm {(yes ? "learned" : "did not learn")} from it." : "";
        var details = Log.Details(Row).Select(detail => Figures.Fact(detail.Name, detail.Value)).ToList();
        string?[] lines =
        [
            Cell.Info.Arms > mostArms ? $"{Plural.Count(Cell.Info.Arms - mostArms, "more action")} did not fit." : null,
            details.Count > 0 ? $"This row: {string.Join("; ", details)}." : null,
            Explanation(),
            $"The log took {Name(taken)}, for a reward of {Figures.Number(reward)}. "
                + $"The row's weight is {Figures.Number(Weight)}.{learned} ips so far: {Figures.Number(Ips)}.",
            Cell.Info.Caveat,
        ];
        return new SceneText(
            ["action", ">mean is within", ">logged chance", Verdict is null ? ">its draw" : ">its chance", ""],
            [.. shown.Select(action => (CellsOf(action), IsWronged(action) ? Emphasis.Alarm : Emphasis.None))],
            [.. lines.OfType<string>()]);

        string[] CellsOf(int action) =>
        [
            Cell.Info.ArmName(action),
            Range(action),
            Figures.Number(LoggedChance(action)),
            Figures.Number(OwnChance(action)),
            action == taken ? "taken" : "",
        ];
    }

    private bool IsWronged(int action) => Verdict == RowVerdict.ShownUnfair && action == Witness.Wronged;

    private bool IsWitness(int action) =>
        IsWronged(action) || (Verdict == RowVerdict.ShownUnfair && action == Witness.Favoured);

    private string Explanation() => Verdict switch
    {
        null => "Not judged: a sampling-only algorithm's draw is not its distribution.",
        RowVerdict.ShownUnfair =>
            $"Shown unfair: {Name(Witness.Favoured)} had a higher chance than {Name(Witness.Wronged)}, but its mean is "
            + $"within {Range(Witness.Favoured)}, wholly below the other's {Range(Witness.Wronged)}.",
        RowVerdict.ShownFair => "Shown fair: an action had a higher chance only than actions shown to be worse.",
        _ when Chances.Length == 0 => "Undecided: the log has the chance of the action taken alone.",
        _ => "Undecided: some action had a higher chance than another, and their intervals overlap.",
    };

    private double? LoggedChance(int action)
    {
        if (Log.Chances(Row) is { IsEmpty: false } all)
            return all[action];
        return Log[Row] is var (taken, chance, _) && taken == action ? chance : null;
    }

    private double? OwnChance(int action) => Chances.Length > 0 ? Chances[action] : LoggedChance(action);

    private (double Lower, double Upper) IntervalOf(int action)
    {
        var evidence = LogEvidence.Of(Cell.World);
        return (evidence.Lower(evidence.StratumOf(Row))[action], evidence.Upper(evidence.StratumOf(Row))[action]);
    }

    private string Range(int action) => $"[{IntervalOf(action).Lower:F3}, {IntervalOf(action).Upper:F3}]";

    private string Name(int action) => $"\"{Cell.Info.ArmName(action)}\"";
}
