namespace FairBandits.Simulation;

/// <summary>
/// Numbered copies of earlier rounds as they were seen, each kept while a late reward needs it, and then reused.
/// </summary>
internal sealed class KeptContexts
{
    private const int None = -1, BytesOfEmptyCopy = 128;

    private readonly Problem problem;
    private readonly List<Copy> copies = [];
    private readonly Stack<int> spare = [];
    private int current = None;

    public KeptContexts(Problem problem, int rounds)
    {
        this.problem = problem;
        while (copies.Count < (AreAllAlike(problem) ? 1 : rounds))
            AddSpare();
    }

    public Contexts this[int number] => copies[number].Contexts;

    public static double BytesPerRound(Problem problem)
    {
        double perArm = problem.Dimension * sizeof(double) + (problem.HasAbsentArms ? sizeof(bool) + sizeof(int) : 0);
        return AreAllAlike(problem) ? 0 : BytesOfEmptyCopy + problem.Arms * perArm;
    }

    /// <summary>The plan has allowed for the delays declared, so only longer ones get this far.</summary>
    public static void RequireRoom(Problem problem, double bytes)
    {
        if (bytes > 2.0 * Limits.StateBytes)
        {
            throw new NonsenseException(
                $"its delays are far longer than the mean of {problem.MeanDelay} that it declares, "
                + "and have filled the memory.");
        }
    }

    /// <summary>Says that the contexts last held are no longer the current ones.</summary>
    public void Moved()
    {
        if (current == None || AreAllAlike(problem))
            return;
        Release(current);
        current = None;
    }

    /// <returns>The number of a copy of the current contexts, to be released once.</returns>
    public int Hold(in Stage stage)
    {
        if (current == None)
        {
            if (spare.Count == 0)
                AddSpare();
            current = spare.Pop();
            stage.ContextValues.CopyTo(copies[current].Values, 0);
            if (problem.HasAbsentArms)
                this[current].Attendance.Copy(stage.Attendance!);
            copies[current].Holders = 1;
        }

        copies[current].Holders++;
        return current;
    }

    public void Release(int number)
    {
        if (--copies[number].Holders == 0)
            spare.Push(number);
    }

    private static bool AreAllAlike(Problem problem) => problem is { Dimension: 0, HasAbsentArms: false };

    private void AddSpare()
    {
        RequireRoom(problem, copies.Count * BytesPerRound(problem));
        double[] values = new double[problem.Arms * problem.Dimension];
        spare.Push(copies.Count);
        bool sharesAttendance = copies.Count > 0 && !problem.HasAbsentArms;
        var attendance = sharesAttendance ? this[0].Attendance : new Attendance(problem);
        copies.Add(new Copy(values, new Contexts(values, problem.Arms) { Attendance = attendance, IsPlain = false }));
    }

    private sealed record Copy(double[] Values, Contexts Contexts)
    {
        public long Holders { get; set; }
    }
}
