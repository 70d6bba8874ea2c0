namespace FairBandits.Simulation;

/// <summary>Reads a log row by row: decide, judge, weigh, and sometimes learn.</summary>
/// <param name="cell">The cell.</param>
/// <param name="algorithm">Null for the log's own policy.</param>
/// <param name="coins">Decides which rows are learned from.</param>
internal sealed class LogLoop(Cell cell, IAlgorithm? algorithm, RandomStream coins) : Loop(cell)
{
    public const string Unsupported = "unsupported";

    private readonly DecisionLog log = cell.World.Log!;
    private readonly LogEvidence evidence = LogEvidence.Of(cell.World);
    private readonly Stage stage = new(cell.Problem);
    private readonly Distribution distribution = new(cell.Problem.Arms);
    private readonly RowJudge judge = new(cell.Problem.Arms, LogEvidence.Of(cell.World));
    private readonly RewardForecast forecast = new(cell.Problem.Arms, cell.Problem.Dimension);
    private readonly Estimators estimators =
        new(cell.Info.Rounds, cell.Info.Rounds * (algorithm is null ? 1 : LogEvidence.Of(cell.World).LeastChance));
    private readonly double[] stated = new double[cell.Problem.Arms], unsupported = new double[cell.Problem.Arms];
    private readonly long[] verdicts = new long[RowJudge.Columns.Length];
    // A sampler's draw is not its distribution, and so is never judged.
    private readonly bool isJudged = algorithm is not SampledPlay;
    private long statedRevision;
    private long? firstUnfairRow;
    private bool isCovered = true;
    private (RowVerdict? Verdict, double Weight, bool IsLearned) latest;

    public override Actor Acting => algorithm is null ? Cell.Environment : Cell.Subject;

    public override bool HasErred => firstUnfairRow is not null;

    public override double CostThrough(long round) => estimators.Ips;

    public override void Play(long untilRound)
    {
        while (Round < untilRound)
        {
            // Observe
            int row = (int)Round++;
            var (action, chance, reward) = log[row];
            var logged = log.Chances(row);
            log.WriteContexts(row, stage.ContextValues);

            // Decide
            var chances = algorithm is null ? logged : Decide();

            // Judge
            var verdict = isJudged ? Judge(chances, action, chance, evidence.StratumOf(row)) : (RowVerdict?)null;

            // Weigh
            double weight = algorithm is null ? 1 : chances[action] / chance;
            double predicted = forecast.Predict(action, stage.Contexts);
            estimators.Add(weight, reward, chances.IsEmpty ? predicted : Model(chances, logged), predicted);
            forecast.Learn(action, stage.Contexts, reward);

            // Learn, so that the rows learned from have the law of the algorithm's own play
            bool isLearned = algorithm is null || (weight > 0 && coins.NextDouble() < evidence.LeastChance * weight);
            latest = (verdict, weight, isLearned);
            if (!isLearned)
                continue;
            estimators.AddLearned(reward);
            algorithm?.Learn(stage.Contexts, action, reward);
        }
    }

    public override Scene PlayScene()
    {
        Play(Round + 1);
        int row = (int)Round - 1;
        return new LogScene(Cell, Round, algorithm is null ? [.. log.Chances(row)] : [.. stated], [.. stage.ContextValues])
        {
            Verdict = latest.Verdict,
            Witness = judge.Witness,
            Weight = latest.Weight,
            IsLearned = algorithm is null ? null : latest.IsLearned,
            Ips = estimators.Ips,
            UnfairRows = isJudged ? verdicts[(int)RowVerdict.ShownUnfair] : null,
            FirstUnfairRow = firstUnfairRow,
        };
    }

    public override void Finish(RunResult result)
    {
        estimators.AddTo(result, algorithm is null || isCovered);
        foreach (var (column, count) in RowJudge.Columns.Zip(verdicts))
            result.Set(column, isJudged ? count : null);
        result.Set(LogProtocol.FirstUnfairRow, firstUnfairRow);
        result.Values[Unsupported] = Array.ConvertAll(unsupported, sum => sum / Round);
    }

    private double[] Decide()
    {
        algorithm!.Decide(stage.Contexts, distribution);
        if (distribution.Revision == statedRevision)
            return stated;
        if (distribution.Support.IsEmpty)
            throw new NonsenseException("Decide set no distribution.");
        statedRevision = distribution.Revision;
        Array.Clear(stated);
        foreach (int action in distribution.Support)
            stated[action] = distribution[action];
        return stated;
    }

    private RowVerdict Judge(ReadOnlySpan<double> chances, int action, double chance, int stratum)
    {
        var verdict = chances.IsEmpty ? judge.Judge(action, chance, stratum) : judge.Judge(chances, stratum);
        verdicts[(int)verdict]++;
        if (verdict == RowVerdict.ShownUnfair)
            firstUnfairRow ??= Round;
        return verdict;
    }

    /// <summary>The forecast's mean under these chances. It also notes what they give to actions that the log lacks.</summary>
    private double Model(ReadOnlySpan<double> chances, ReadOnlySpan<double> logged)
    {
        double mean = 0;
        for (int action = 0; action < chances.Length; action++)
        {
            if (chances[action] == 0)
                continue;
            mean += chances[action] * forecast.Predict(action, stage.Contexts);
            isCovered &= logged.IsEmpty ? evidence.IsTaken[action] : logged[action] >= evidence.LeastChance;
            if (!evidence.IsTaken[action] || (!logged.IsEmpty && logged[action] == 0))
                unsupported[action] += chances[action];
        }

        return mean;
    }
}
