namespace FairBandits.Simulation;

/// <summary>What one run measured. A curve has a value for each checkpoint, and NaN where it is not defined.</summary>
internal sealed record RunResult
{
    /// <summary>Stands for a value that is not defined.</summary>
    public const double Empty = double.NaN;

    /// <summary>An algorithm's totals.</summary>
    public PlayTotals? Play { get; init; }

    /// <summary>A learner's totals.</summary>
    public LearnerTotals? Learning { get; init; }

    /// <summary>Regret, or a learner's abstentions.</summary>
    public double[] CostCurve { get; init; } = [];

    /// <summary>One for each metric of the cell. The last value is the metric's result.</summary>
    public IReadOnlyList<double[]> MetricCurves { get; init; } = [];

    public IReadOnlyList<ArmOutcome> Arms { get; init; } = [];

    /// <summary>For each of the cell's arm values, a curve for each arm.</summary>
    public IReadOnlyList<double[][]> ArmCurves { get; init; } = [];

    /// <summary>One for each notion of the cell.</summary>
    public IReadOnlyList<NotionOutcome> Notions { get; init; } = [];

    /// <summary>Whether the environment changed means that it had declared fixed.</summary>
    public bool MovedFixedMeans { get; init; }

    public RunFailure? Failure { get; init; }

    public double Seconds { get; init; }
}

internal sealed record PlayTotals(
    double Regret,
    double Reward,
    long? UnfairRounds,
    long? FirstUnfairRound,
    long? UnequalTieRounds,
    long? UniformRounds);

internal sealed record LearnerTotals(long Abstentions, double MaxError, long InaccurateRounds);

/// <param name="Curve">The sum of the amounts.</param>
/// <param name="Worst">The largest amount in a round.</param>
/// <param name="ViolatedRounds">Null if the notion is no rule.</param>
/// <param name="FirstViolatedRound">Null if there is none.</param>
internal sealed record NotionOutcome(double[] Curve, double Worst, long? ViolatedRounds, long? FirstViolatedRound)
{
    public double Amount => Curve[^1];
}

internal readonly record struct ArmOutcome(double PullShare, double PassedOverShare);

internal sealed record RunFailure(string Component, long Round, string Reason, string Trace)
{
    /// <summary>The round of a run that died with its process.</summary>
    public const long UnknownRound = -1;

    public string When => Round switch
    {
        UnknownRound => "in an unknown round",
        0 => "before round 1",
        _ => $"round {Round}",
    };

    public string Describe(CellInfo cell, int replicate) =>
        $"\"{cell.Subject.Label}\" on \"{cell.Environment.Label}\", replicate {replicate}, {When}: "
        + $"the {Component} failed: {Reason}";
}
