using System.Runtime.InteropServices;

namespace FairBandits.Sequels;

/// <summary>A queue of contexts, each with its round and one number, laid out to be scanned quickly.</summary>
internal sealed class DatedRows(Problem problem, int rowsInRound)
{
    private readonly int dimension = problem.Dimension;
    private readonly List<long> rounds = new((int)problem.Horizon * rowsInRound);
    private readonly List<double> values = new((int)problem.Horizon * rowsInRound);
    private readonly List<double> contexts = new((int)problem.Horizon * rowsInRound * problem.Dimension);
    private int first;

    public int Count => rounds.Count - first;

    public Span<double> Values => CollectionsMarshal.AsSpan(values)[first..];

    public ReadOnlySpan<double> Context(int row) =>
        CollectionsMarshal.AsSpan(contexts).Slice((first + row) * dimension, dimension);

    /// <summary>Whether the oldest row is from this round or an earlier one.</summary>
    public bool StartsBy(long round) => Count > 0 && rounds[first] <= round;

    public void Add(long round, ReadOnlySpan<double> context, double value)
    {
        rounds.Add(round);
        contexts.AddRange(context);
        values.Add(value);
    }

    public void RemoveFirst() => first++;
}
