namespace FairBandits.Sdk;

/// <summary>Who is present in the current round, and how many places they compete for.</summary>
internal sealed class Attendance
{
    private readonly int places;
    private readonly bool[] isPresent;
    private readonly int[] present;
    private int count;

    public Attendance(int arms, int places)
    {
        this.places = places;
        isPresent = new bool[arms];
        Array.Fill(isPresent, true);
        present = [.. Enumerable.Range(0, arms)];
        count = arms;
    }

    public ReadOnlySpan<int> Present => new(present, 0, count);

    public int Arms => isPresent.Length;

    public int Places => Math.Min(places, count);

    public bool this[int arm] => isPresent[arm];

    /// <returns>Whether anybody came or went.</returns>
    public bool Take(ReadOnlySpan<bool> marks)
    {
        bool changed = false;
        int taken = 0;
        for (int arm = 0; arm < marks.Length; arm++)
        {
            changed |= isPresent[arm] != marks[arm];
            isPresent[arm] = marks[arm];
            present[taken] = arm;
            taken += marks[arm] ? 1 : 0;
        }

        count = taken;
        return changed;
    }
}
