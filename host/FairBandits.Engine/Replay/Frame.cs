namespace FairBandits.Engine.Replay;

/// <summary>One round of a run, as it stood before the algorithm learned from it.</summary>
/// <param name="Round">The round, from 1.</param>
/// <param name="Arms">Every arm.</param>
/// <param name="Regret">The regret up to and including this round.</param>
/// <param name="FirstUnfairRound">The first unfair round so far.</param>
/// <param name="IsAudited">False in the rounds that an estimated audit leaves out.</param>
internal sealed record Frame(
    long Round, IReadOnlyList<ArmFrame> Arms, double Regret, long? FirstUnfairRound, bool IsAudited)
{
    public bool IsUnfair => Arms.Any(arm => arm.IsPassedOver);

    /// <summary>The notions that have values.</summary>
    public IReadOnlyList<NotionFrame> Notions { get; init; } = [];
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

    /// <summary>Null unless it was pulled.</summary>
    public double? Reward { get; init; }

    public bool IsPulled => Reward is not null;
}

/// <param name="Info">The notion.</param>
/// <param name="Judgement">What it made of this round.</param>
/// <param name="Total">Its amount up to and including this round.</param>
/// <param name="Explanation">Its own words, if it found fault.</param>
internal sealed record NotionFrame(NotionInfo Info, Judgement Judgement, double Total, string? Explanation);
