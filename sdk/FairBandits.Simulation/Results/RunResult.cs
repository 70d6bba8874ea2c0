namespace FairBandits.Simulation;

/// <summary>What one run measured.</summary>
internal sealed record RunResult
{
    /// <summary>Stands for a value that is not defined.</summary>
    public const double Empty = double.NaN;

    /// <summary>The key of a 1, if the environment changed means that it had declared fixed.</summary>
    public const string MovedFixedMeans = "moved fixed means";

    /// <summary>
    /// Numbers by the keys of the cell's protocol: one, a curve, or several of either in a row. No key holds a label,
    /// since stored runs outlive those.
    /// </summary>
    public Dictionary<string, double[]> Values { get; init; } = [];

    public RunFailure? Failure { get; init; }

    public double Seconds { get; init; }

    public double[] this[string key] => Values.GetValueOrDefault(key) ?? [];

    public double At(string key, int index) => this[key] is var values && index < values.Length ? values[index] : Empty;

    /// <summary>A single number, or the end of a curve.</summary>
    public double Last(string key) => this[key] is [.., var last] ? last : Empty;

    public void Set(string key, double? value) => Values[key] = [value ?? Empty];
}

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
