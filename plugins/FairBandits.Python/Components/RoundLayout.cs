using System.Runtime.InteropServices;

namespace FairBandits.Python.Components;

/// <summary>
/// Writes a round as numbers: its arms' contexts and then, where arms can be absent, 1 or 0 for each. rounds.py reads it.
/// </summary>
internal sealed class RoundLayout(Problem problem)
{
    private readonly int arms = problem.Arms;
    private readonly int dimension = problem.Dimension;
    private readonly bool hasMarks = problem.HasAbsentArms;

    public int Length { get; } = LengthFor(problem);

    public static int LengthFor(Problem problem) => problem.Arms * (problem.Dimension + (problem.HasAbsentArms ? 1 : 0));

    public void Write(Contexts contexts, Span<double> round)
    {
        for (int arm = 0; dimension > 0 && arm < arms; arm++)
            contexts[arm].CopyTo(round[(arm * dimension)..]);
        for (int arm = 0; hasMarks && arm < arms; arm++)
            round[arms * dimension + arm] = contexts.IsPresent(arm) ? 1 : 0;
    }

    public bool Matches(Contexts contexts, ReadOnlySpan<double> round)
    {
        for (int arm = 0; dimension > 0 && arm < arms; arm++)
        {
            if (!MemoryMarshal.AsBytes(contexts[arm]).SequenceEqual(
                MemoryMarshal.AsBytes(round.Slice(arm * dimension, dimension))))
                return false;
        }

        for (int arm = 0; hasMarks && arm < arms; arm++)
        {
            if (contexts.IsPresent(arm) != round[arms * dimension + arm] > 0)
                return false;
        }

        return true;
    }
}
