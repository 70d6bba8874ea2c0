namespace FairBandits.Sdk.Testing;

/// <summary>
/// Holds an environment's own rounds to what leaps assume: nothing moves, and rewards are independent.
/// </summary>
internal sealed class LeapPromiseCheck(int arms) : IMetric
{
    private const string Name = "leaps agree with single rounds";
    private const string Advice = "Leaps would not have its law, so it must not be an ILeapingEnvironment.";

    private readonly double[] lastResiduals = new double[arms];
    private double[]? firstValues;
    private double lastResidual;
    // Of each residual times the one before: that of the same arm, and that of the last round.
    private double productsWithinArm;
    private double productsAcrossRounds;
    private long? firstMove;

    double? IMetric.Value => null;

    /// <summary>Nothing, if the environment does not opt in.</summary>
    public static IEnumerable<CheckResult> Run(EnvironmentOptions options, Probe probe, Post post)
    {
        if (!probe.World.Rewards.IsBinary || !probe.World.ToProblem(probe.Rounds).IsPlain)
            return [];
        var cell = probe.CellOf(options);
        using var run = post.Follow(new AlgorithmRun(cell, replicate: 1));
        run.Start();
        if (run.StateOf(cell.Environment) is not ILeapingEnvironment)
            return [];

        var check = new LeapPromiseCheck(probe.World.Arms);
        run.Watchers.Attach(check);
        run.AdvanceTo(probe.Rounds);
        return check.Finding(probe.Rounds) is { } finding
            ? [probe.Fail(Name, options, $"{finding} {Advice}")]
            : [CheckResult.Pass(Name, $"nothing moved and no reward followed the last, over {probe.Rounds:N0} pulls")];
    }

    public void Observe(Tick tick)
    {
        if (tick.HasMoved)
        {
            List<double> values = [.. tick.Means];
            for (int arm = 0; arm < arms; arm++)
                values.AddRange(tick.Contexts[arm]);
            if (!values.SequenceEqual(firstValues ??= [.. values]))
                firstMove ??= tick.Round;
        }

        double residual = tick.Reward - tick.Means[tick.Arm];
        productsWithinArm += residual * lastResiduals[tick.Arm];
        productsAcrossRounds += residual * lastResidual;
        lastResidual = lastResiduals[tick.Arm] = residual;
    }

    private string? Finding(long rounds)
    {
        if (firstMove is { } round)
            return $"a mean or context changed in round {round}.";

        // Given the past, a product has mean 0 and a range of at most 1:
        // Azuma's inequality, for two sums and two sides.
        double tolerance = Math.Sqrt(rounds * Math.Log(4 / EnvironmentChecks.LevelOfEach) / 2);
        return Math.Max(Math.Abs(productsWithinArm), Math.Abs(productsAcrossRounds)) > tolerance
            ? "its rewards depend on the rewards before them."
            : null;
    }
}
