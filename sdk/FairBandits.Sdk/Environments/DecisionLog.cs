namespace FairBandits.Sdk;

/// <summary>Decisions that an earlier policy made, in order. All runs share it, so it must never change.</summary>
public abstract class DecisionLog
{
    /// <summary>The number of rows.</summary>
    public abstract int Count { get; }

    /// <summary>The largest chance that any verdict on it is wrong.</summary>
    public virtual double Delta => 0.05;

    /// <summary>The action taken in a row, the chance that it had, and its reward in [0,1].</summary>
    public abstract (int Action, double Chance, double Reward) this[int row] { get; }

    /// <summary>The chances that all actions had in a row; empty if they were not logged.</summary>
    public virtual ReadOnlySpan<double> Chances(int row) => [];

    /// <summary>Writes the actions' contexts in a row, one after another.</summary>
    public virtual void WriteContexts(int row, Span<double> contexts)
    {
    }

    /// <summary>What replay says of a row, such as its line in the file.</summary>
    public virtual IEnumerable<(string Name, string Value)> Details(int row) => [];

    /// <summary>The world in which algorithms are evaluated on this log, with an arm for each action.</summary>
    public World ToWorld(int actions, FunctionClass functions, RewardModel rewards) =>
        new(actions, functions, rewards, CannotBePlayed) { Log = this };

    internal static IEnvironment CannotBePlayed(RandomStream random) =>
        throw new InvalidOperationException("A log has no rewards for the actions that it did not take.");
}
