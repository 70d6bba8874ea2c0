using System.Runtime.InteropServices;

namespace FairBandits.Datasets.Logs;

/// <summary>A log in memory, filled by a reader and then only read.</summary>
internal sealed class LoggedRows(int mostRows, double delta) : DecisionLog
{
    private const int RowsInBlock = 4096;

    private readonly List<int> lines = new(mostRows), actions = new(mostRows);
    private readonly List<double> chances = new(mostRows), rewards = new(mostRows);
    // In blocks, since rows times actions can pass the length of an array.
    private readonly List<double[]> allChances = [];
    private int width;

    public delegate void ContextWriter(int row, Span<double> contexts);

    public ContextWriter? Contexts { get; set; }

    public Func<int, IEnumerable<(string, string)>> Features { get; set; } = _ => [];

    public override int Count => actions.Count;

    public override double Delta => delta;

    public override (int Action, double Chance, double Reward) this[int row] => (actions[row], chances[row], rewards[row]);

    public void Add(int line, int action, double chance, double reward, ReadOnlySpan<double> ofAll)
    {
        width = ofAll.Length;
        if (width > 0 && Count % RowsInBlock == 0)
            allChances.Add(new double[Math.Min(RowsInBlock, mostRows - Count) * width]);
        if (width > 0)
            ofAll.CopyTo(allChances[^1].AsSpan(Count % RowsInBlock * width));
        lines.Add(line);
        actions.Add(action);
        chances.Add(chance);
        rewards.Add(reward);
    }

    /// <param name="places">The new number of each action.</param>
    public void Renumber(int[] places)
    {
        foreach (ref int action in CollectionsMarshal.AsSpan(actions))
            action = places[action];
    }

    public override ReadOnlySpan<double> Chances(int row) =>
        width == 0 ? [] : allChances[row / RowsInBlock].AsSpan(row % RowsInBlock * width, width);

    public override void WriteContexts(int row, Span<double> contexts) => Contexts?.Invoke(row, contexts);

    public override IEnumerable<(string Name, string Value)> Details(int row) => [("line", $"{lines[row]}"), .. Features(row)];

    public World ToWorld(IReadOnlyList<string> names, int dimension, Assessment assessment)
    {
        if (Count == 0)
            throw new RefusalException("it has no row that can be used.");
        assessment.Note($"Log: {Plural.Count(Count, "decision")} among {Wording.List(names.Select(Wording.Name))}. "
            + $"The least chance of an action taken is {chances.Min():G4}.");
        FunctionClass functions = dimension == 0 ? new ConstantClass() : new UnknownClass(dimension, "logged features");
        var rewardModel = rewards.TrueForAll(reward => reward is 0 or 1) ? RewardModel.Bernoulli : RewardModel.Bounded;
        return ToWorld(names.Count, functions, rewardModel) with { ArmNames = names };
    }
}
