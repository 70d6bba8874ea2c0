namespace FairBandits.Simulation;

/// <summary>The rounds at which curves are read: log-spaced from the first, and always the last.</summary>
internal static class Checkpoints
{
    public static long[] For(long rounds, int perDecade)
    {
        var marks = new List<long> { 1 };
        for (int step = 1; marks[^1] < rounds; step++)
        {
            long mark = Math.Min(rounds, (long)Math.Round(Math.Pow(10, (double)step / perDecade)));
            if (mark > marks[^1])
                marks.Add(mark);
        }

        return [.. marks];
    }
}
