using System.Runtime.CompilerServices;

namespace FairBandits.Simulation;

/// <summary>The buffers that an environment fills each round, and the checks on what it hands over.</summary>
internal readonly struct Stage
{
    private readonly double lowest, highest;

    public Stage(Problem problem)
    {
        (ContextValues, Means) = (new double[problem.Arms * problem.Dimension], new double[problem.Arms]);
        Attendance = problem.IsPlain ? null : new Attendance(problem);
        Contexts = new Contexts(ContextValues, problem.Arms) { Attendance = Attendance!, IsPlain = problem.IsPlain };
        (lowest, highest) = (Math.Max(problem.Rewards.Lowest, double.MinValue), Math.Min(problem.Rewards.Highest, double.MaxValue));
        // So that a mean which the environment never writes is caught.
        Array.Fill(Means, double.NaN);
        Merits = problem.HasMerit ? [.. Means] : Means;
    }

    public double[] ContextValues { get; }

    public double[] Means { get; }

    /// <summary>What fairness is judged on. It is <see cref="Means"/> itself unless the world has a merit.</summary>
    public double[] Merits { get; }

    public Contexts Contexts { get; }

    /// <summary>Null under the plain protocol.</summary>
    public Attendance? Attendance { get; }

    public Distribution NewDistribution() => Attendance is null ? new(Means.Length) : new(Attendance);

    public void RequireValid()
    {
        if (!VectorMath.AreWithin(Means, lowest, highest))
            RejectMean();
        if (!VectorMath.AreFinite(ContextValues))
            RejectContext();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RequireValidReward(int arm, double reward)
    {
        if (!(reward >= lowest && reward <= highest))
            RejectValue(arm, "reward", reward);
    }

    private void RejectMean()
    {
        for (int arm = 0; arm < Means.Length; arm++)
        {
            if (!(Means[arm] >= lowest && Means[arm] <= highest))
                RejectValue(arm, "mean", Means[arm]);
        }
    }

    private void RejectValue(int arm, string what, double value) =>
        throw new NonsenseException($"it gave arm {arm + 1} the {what} {value}, which is {(highest == 1 ? "outside the [0,1] that it declares" : "not a finite number")}.");

    private void RejectContext() =>
        throw new NonsenseException($"it gave arm {Array.FindIndex(ContextValues, value => !double.IsFinite(value)) / Contexts.Dimension + 1} a context that is not finite.");
}

/// <summary>A plugin handed the engine something that the contract rules out.</summary>
internal sealed class NonsenseException(string message) : Exception(message);
