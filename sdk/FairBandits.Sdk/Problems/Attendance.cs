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

    public Attendance(Problem problem)
        : this(problem.Arms, problem.MostPulls) => Cost = problem.AcceptanceCost;

    /// <summary>If set, any subset may be accepted, and there are as many places as arms present.</summary>
    public double? Cost { get; }

    public ReadOnlySpan<int> Present => new(present, 0, count);

    public int Arms => isPresent.Length;

    public int Places => Math.Min(places, count);

    public bool this[int arm] => isPresent[arm];

    public void Copy(Attendance other)
    {
        other.isPresent.AsSpan().CopyTo(isPresent);
        other.Present.CopyTo(present);
        count = other.count;
    }

    /// <returns>Whether anybody came or went.</returns>
    public bool Take(ReadOnlySpan<bool> marks)
    {
        Span<bool> known = isPresent.AsSpan(0, marks.Length);
        Span<int> listed = present;
        bool changed = false;
        int taken = 0;
        for (int arm = 0; arm < known.Length; arm++)
        {
            bool mark = marks[arm];
            changed |= known[arm] ^ mark;
            known[arm] = mark;
            listed[taken] = arm;
            taken += mark ? 1 : 0;
        }

        count = taken;
        return changed;
    }
}
