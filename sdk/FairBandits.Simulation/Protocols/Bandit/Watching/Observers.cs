namespace FairBandits.Simulation;

/// <summary>Adds to a cell the components that only watch its runs.</summary>
internal static class Observers
{
    /// <summary>The most rounds, times such metrics, that one run may keep a value for.</summary>
    public const int MostRecordedRounds = 1_000_000;

    private const string NoDistribution =
        "it needs the distribution over arms, which a sampling-only algorithm does not state";

    /// <exception cref="RefusalException">The metric cannot serve the problem.</exception>
    public static Cell WithMetric(this Cell cell, Actor metric)
    {
        var options = (MetricOptions)metric.Options;
        Features.RequireServed(cell.Problem, options.Serves, options);
        cell = cell.WithRemarks(options.Assess);
        if (options is RoundMetricOptions ofRounds)
            return cell.WithRoundMetric(metric, ofRounds.Power);
        if (options is not ArmMetricOptions)
            return cell with { Metrics = [.. cell.Metrics, metric] };
        if (cell.Info.ArmValues.Contains(metric.Entry.Label))
        {
            throw new RefusalException(
                "the environment reports a value of that name. Give this metric another \"label\".");
        }

        return cell with
        {
            Info = cell.Info with { ArmValues = [.. cell.Info.ArmValues, metric.Entry.Label] },
            ArmMetrics = [.. cell.ArmMetrics, metric],
        };
    }

    /// <param name="cell">An algorithm's cell.</param>
    /// <param name="notion">A notion.</param>
    /// <param name="sense">Its type and parameters, in words.</param>
    /// <param name="isClaimed">Whether it is the rule of the cell's claim.</param>
    /// <exception cref="RefusalException">The notion cannot judge the problem.</exception>
    public static Cell WithNotion(this Cell cell, Actor notion, string sense, bool isClaimed)
    {
        var options = (NotionOptions)notion.Options;
        if (isClaimed && !options.IsRule)
            throw new RefusalException("only a rule can be claimed, and this notion has no verdict.");
        Features.RequireServed(cell.Problem, options.Serves, options);
        cell = cell.WithRemarks(options.Assess);
        bool isBlind = options.NeedsDistribution && cell.Subject.Options is SamplerOptions;
        var info = new NotionInfo(notion.Entry, sense, notion.Entry.Label, options.IsRule)
        {
            ClaimedDelta = isClaimed ? cell.Claim!.Delta : null,
            WhyEmpty = isBlind ? NoDistribution : null,
            IsEstimated = isBlind && options.IsMemoryless && !cell.Info.IsUnaudited,
            HasBenchmark = options.HasBenchmark,
        };
        return cell with
        {
            Info = cell.Info with { Notions = [.. cell.Info.Notions, info] },
            Notions = [.. cell.Notions, notion],
        };
    }

    private static Cell WithRoundMetric(this Cell cell, Actor metric, double power)
    {
        if ((cell.RoundMetrics.Count + 1) * cell.Info.Rounds > MostRecordedRounds)
        {
            throw new RefusalException(
                $"it keeps a value for every round, and a run may keep {MostRecordedRounds:N0}. Lower \"rounds\".");
        }

        return cell with
        {
            Info = cell.Info with { RoundMetrics = [.. cell.Info.RoundMetrics, new(metric.Entry.Label, power)] },
            RoundMetrics = [.. cell.RoundMetrics, metric],
        };
    }

    private static Cell WithRemarks(this Cell cell, Action<Problem, Assessment> assess)
    {
        var assessment = new Assessment();
        assess(cell.Problem, assessment);
        var derived = new Dictionary<string, double>(cell.Info.Derived);
        foreach (var (name, value) in assessment.Derived)
            derived[name] = value;
        string[] warnings = [.. cell.Info.Warnings, .. assessment.Warnings.Select(cell.Info.WarningOfSubject)];
        return cell with
        {
            Info = cell.Info with { Derived = derived, Warnings = warnings },
            SubjectNotes = [.. cell.SubjectNotes, .. assessment.Notes],
        };
    }
}
