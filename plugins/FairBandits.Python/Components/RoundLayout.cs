using System.Runtime.InteropServices;

namespace FairBandits.Python.Components;

/// <summary>
/// Writes a round as numbers: its arms' contexts and then, where arms can be absent, 1 or 0 for each.
/// rounds.py reads it.
/// </summary>
internal sealed class RoundLayout(Problem problem)
{
    private readonly int arms = problem.Arms;
    private readonly int dimension = problem.Dimension;
    private readonly bool hasMarks = problem.HasAbsentArms;

    public int Length { get; } = LengthFor(problem);

    public static int LengthFor(Problem problem) =>
        problem.Arms * (problem.Dimension + (problem.HasAbsentArms ? 1 : 0));

    public void Write(Contexts contexts, Span<double> round)
    {
        NumbersOf(contexts).CopyTo(round);
        for (int arm = 0; hasMarks && arm < arms; arm++)
            round[arms * dimension + arm] = contexts.IsPresent(arm) ? 1 : 0;
    }

    public bool Matches(Contexts contexts, ReadOnlySpan<double> round)
    {
        var known = MemoryMarshal.AsBytes(round[..(arms * dimension)]);
        if (!MemoryMarshal.AsBytes(NumbersOf(contexts)).SequenceEqual(known))
            return false;
        for (int arm = 0; hasMarks && arm < arms; arm++)
        {
            if (contexts.IsPresent(arm) != round[arms * dimension + arm] > 0)
                return false;
        }

        return true;
    }

    // Contexts view one array, in which the arms lie one after another.
    private static ReadOnlySpan<double> NumbersOf(Contexts contexts) => MemoryMarshal.CreateReadOnlySpan(
        in MemoryMarshal.GetReference(contexts[0]), contexts.Arms * contexts.Dimension);
}
