namespace FairBandits.Simulation;

/// <summary>One round of a run, as it stood before the algorithm learned from it.</summary>
/// <param name="Info">The cell.</param>
/// <param name="Round">The round, from 1.</param>
/// <param name="Arms">Every arm.</param>
/// <param name="Regret">The regret up to and including this round.</param>
/// <param name="FirstUnfairRound">The first unfair round so far.</param>
/// <param name="IsAudited">False in the rounds that an estimated audit leaves out.</param>
internal sealed record Frame(
    CellInfo Info, long Round, IReadOnlyList<ArmFrame> Arms, double Regret, long? FirstUnfairRound, bool IsAudited)
    : Scene(Round)
{
    public bool IsUnfair => Arms.Any(arm => arm.IsPassedOver);

    /// <summary>The notions that have values.</summary>
    public IReadOnlyList<NotionFrame> Notions { get; init; } = [];

    /// <summary>What the environment signalled, in its own words.</summary>
    public string? Signal { get; init; }

    /// <summary>The regret in merit and the algorithm's own values, at the end of this round.</summary>
    public IReadOnlyList<(string Name, double Value)> RunValues { get; init; } = [];

    public override IEnumerable<(string Column, double? Value)> Totals =>
        [(Keys.Regret, Regret), (Keys.FirstUnfairRound, FirstUnfairRound)];

    public override string Agreement => Info.IsUnaudited
        ? $"The regret ({Regret}) equals that in runs.csv."
        : $"The regret ({Regret}) and the first unfair round ({FirstUnfairRound?.ToString() ?? "none"}) "
            + "equal those in runs.csv.";

    public override SceneText Describe(int mostArms, int mostCoordinates) =>
        new FrameWords(this).Describe(mostArms, mostCoordinates);

    public override IEnumerable<List<(string Heading, object? Value)>> Rows()
    {
        bool isUnfair = IsUnfair;
        foreach (var arm in Arms)
        {
            List<(string, object?)> row =
            [
                ("round", Round), ("arm", arm.Index + 1), ("name", Info.ArmName(arm.Index)), ("mean", arm.Mean),
                ("lower", arm.Interval?.Lower), ("upper", arm.Interval?.Upper),
                ("probability", arm.Probability), ("pulled", arm.IsPulled), ("reward", arm.Reward),
                ("audit", BanditSheets.AuditOf(Info)),
                ("passed_over", IsAudited ? arm.IsPassedOver : null),
                ("unfair", IsAudited ? isUnfair : null),
                ("regret", Regret),
                .. arm.Context.Select((value, index) => ($"context_{index + 1}", (object?)value)),
            ];
            if (Info.Features.HasFlag(WorldFeatures.AbsentArms))
                row.Add(("present", arm.IsPresent));
            foreach (var (notion, judgement, _, _) in Notions)
            {
                row.Add(($"{notion.Entry.Label}.amount", judgement.Amount));
                row.Add(($"{notion.Entry.Label}.violated", notion.IsRule ? judgement.IsViolated : null));
            }

            if (Info.Features.HasFlag(WorldFeatures.Merit))
                row.Add(("merit", arm.Merit));
            if (Info.Features.HasFlag(WorldFeatures.FullInformation))
                row.Add(("revealed", arm.Reward ?? arm.Revealed));
            if (Info.Features.HasFlag(WorldFeatures.Signals))
                row.Add(("signal", Signal is null ? null : new Setting(Signal)));
            HashSet<string> taken = [.. row.Select(field => field.Item1)];
            foreach (var (name, value) in RunValues)
                row.Add((Field.Untaken(name, "reported", taken), value));
            foreach (var (name, value) in arm.Facts)
                row.Add((Field.Untaken(name, "applicant", taken), value is null ? null : new Setting(value)));
            yield return row;
        }
    }
}

internal sealed record ArmFrame(
    int Index,
    double[] Context,
    double Mean,
    (double Lower, double Upper)? Interval,
    double Probability,
    bool IsPassedOver)
{
    public bool IsPresent { get; init; }

    /// <summary>What fairness is judged on.</summary>
    public double Merit { get; init; }

    /// <summary>The applicant's attributes, and then the world's other details of them.</summary>
    public IReadOnlyList<(string Name, string? Value)> Facts { get; init; } = [];

    /// <summary>Null unless it was pulled.</summary>
    public double? Reward { get; init; }

    /// <summary>Under full information, the reward of an arm that was present and not pulled.</summary>
    public double? Revealed { get; init; }

    public bool IsPulled => Reward is not null;
}

/// <param name="Info">The notion.</param>
/// <param name="Judgement">What it made of this round.</param>
/// <param name="Total">Its amount up to and including this round.</param>
/// <param name="Explanation">Its own words, if it found fault.</param>
internal sealed record NotionFrame(NotionInfo Info, Judgement Judgement, double Total, string? Explanation);
