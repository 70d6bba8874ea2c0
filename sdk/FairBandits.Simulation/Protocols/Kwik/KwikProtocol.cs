namespace FairBandits.Simulation;

/// <summary>A learner alone, held to its two promises.</summary>
internal sealed class KwikProtocol : Protocol
{
    public const string Abstentions = "abstentions", MaxError = "max_error", InaccurateRounds = "inaccurate_rounds";

    private const string OverBound = "over bound";

    public override string Name => "kwik";

    public override string Subject => "learner";

    public override string CostKey => Abstentions;

    public override string ErrorsKey => InaccurateRounds;

    public override string LiveRemark => "Learners show abstentions and inaccurate runs.";

    public override bool Takes(World world, ComponentOptions subject) => subject is LearnerOptions;

    public override Cell Admit(Cell cell, Assessment assessment)
    {
        var learner = (LearnerOptions)cell.Subject.Options;
        var problem = cell.Problem;
        if (!problem.IsPlain)
        {
            throw new RefusalException(
                "a learner alone sees one arm and gets its label at once, "
                + $"and this world has {Features.Describe(problem.Features)}. "
                + "Put it under a reducer, or give it the environment inside.");
        }

        double? claimed = Claims.Assess(learner, problem, assessment);
        double bound = learner.Bound(problem);
        if (!(bound >= 0))
            throw new RefusalException($"its plugin states the bound {bound}, which is not a number of abstentions.");
        var info = cell.Info with { ClaimedDelta = claimed, Epsilon = learner.PromisedError(problem), Bound = bound };
        return cell with { Info = info };
    }

    public override bool IsSound(CellInfo cell) => cell is { Bound: not null, Epsilon: not null };

    public override string Promise(CellInfo cell) => cell.ClaimedDelta is { } delta
        ? $"learner with ε = {cell.Epsilon}, δ = {delta} and at most {Figures.Amount(cell.Bound!.Value, "abstention")}"
        : "learner that promises nothing here";

    public override Run NewRun(Cell cell, int replicate) => new LearnerRun(cell, replicate);

    public override IReadOnlyList<Sheet> Sheets(IReadOnlyList<CellInfo> cells, IReadOnlyList<string> metrics) =>
    [
        new("learner-runs.csv",
        [
            .. Field.Labels(Subject), Field.Replicate, Field.Status, Field.Rounds,
            Field.Measure(Abstentions),
            new("bound", row => row.Cell.Bound),
            Field.Measure(MaxError),
            Field.Measure(InaccurateRounds),
        ]),
    ];

    public override IEnumerable<Curve> Curves(CellShape shape) => [new(Abstentions, Abstentions)];

    public override IEnumerable<(string Key, double[] Values)> Derive(CellShape shape, RunResult result) =>
        [(OverBound, [result.Last(Abstentions) > shape.Cell.Bound ? 1 : 0])];

    public override SummaryEntry Summarise(SummaryEntry entry, CellStatistics statistics) => entry with
    {
        Learner = statistics.Shape.Cell.Subject.Label,
        Epsilon = statistics.Shape.Cell.Epsilon,
        Bound = statistics.Shape.Cell.Bound,
        Results = entry.Results with
        {
            InaccurateRuns = statistics.ShareOf(statistics.Last(InaccurateRounds)),
            OverBoundRuns = statistics.ShareOf(statistics.Last(OverBound)),
            MaxError = statistics.Last(MaxError).Largest,
        },
    };

    public override IEnumerable<Passage> Close(List<CellOutcome> cells)
    {
        var table = new CellTable(Subject, cells).AddMean(Abstentions, Abstentions);
        table.Add("bound", cell => Figures.Number(cell.Info.Bound));
        AddBroken("over bound", summary => summary.OverBoundRuns);
        table.Add("max error", cell => Figures.Number(cell.Summary.MaxError));
        table.Add("ε", cell => Figures.Number(cell.Info.Epsilon));
        AddBroken("over ε", summary => summary.InaccurateRuns);
        return [table.Add("δ", cell => Figures.Percent(cell.Info.ClaimedDelta))];

        void AddBroken(string title, Func<CellSummary, Share?> runsOf) => table.Add(
            title,
            cell => Figures.Percent(runsOf(cell.Summary)?.Value),
            cell => runsOf(cell.Summary)?.Lower > cell.Info.ClaimedDelta);
    }

    public override Positions ReleasedOrder(CellShape shape) =>
        new([null, MaxError, InaccurateRounds], [(Abstentions, 1)], []);
}
