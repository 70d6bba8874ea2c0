namespace FairBandits.Simulation;

/// <summary>
/// Numbered copies of earlier rounds' contexts, each kept while a late reward needs it, and then reused.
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
        while (copies.Count < (problem.Dimension == 0 ? 1 : rounds))
            AddSpare();
    }

    public Contexts this[int number] => copies[number].Contexts;

    public static double BytesPerRound(Problem problem) =>
        problem.Dimension == 0 ? 0 : BytesOfEmptyCopy + (double)problem.Arms * problem.Dimension * sizeof(double);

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
        if (current == None || problem.Dimension == 0)
            return;
        Release(current);
        current = None;
    }

    /// <returns>The number of a copy of the current contexts, to be released once.</returns>
    public int Hold(double[] values)
    {
        if (current == None)
        {
            if (spare.Count == 0)
                AddSpare();
            current = spare.Pop();
            values.CopyTo(copies[current].Values, 0);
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

    private void AddSpare()
    {
        RequireRoom(problem, copies.Count * BytesPerRound(problem));
        double[] values = new double[problem.Arms * problem.Dimension];
        spare.Push(copies.Count);
        copies.Add(new Copy(values, new Contexts(values, problem.Arms)));
    }

    private sealed record Copy(double[] Values, Contexts Contexts)
    {
        public long Holders { get; set; }
    }
}
