using System.Diagnostics;

namespace FairBandits.Benchmarks;

/// <summary>Processor time in seconds, which other work on the machine disturbs less than it does the clock.</summary>
internal static class CpuTime
{
    private const string Statistics = "/proc/self/stat";
    private const double TicksInSecond = 100;

    /// <summary>Of one run of a plan's first cell, on this thread, averaged over its replicates.</summary>
    public static double OfRun(Plan plan)
    {
        var before = Environment.CpuUsage.TotalTime;
        for (int replicate = 1; replicate <= plan.Manifest.Replicates; replicate++)
        {
            if (Run.For(plan.Runnable[0], replicate).Complete(CancellationToken.None).Failure is { } failure)
                throw new InvalidOperationException(failure.Reason);
        }

        return (Environment.CpuUsage.TotalTime - before).TotalSeconds / plan.Manifest.Replicates;
    }

    /// <summary>
    /// The same for several plans: each one's best over some turns, once the runtime has recompiled its loop.
    /// </summary>
    public static double[] OfRuns(int turns, params Plan[] plans)
    {
        foreach (var plan in plans)
        {
            for (double warm = 0; warm < 1;)
                warm += OfRun(plan) * plan.Manifest.Replicates;
        }

        return BestInTurns(turns, [.. plans.Select(Func<double> (plan) => () => OfRun(plan))]);
    }

    /// <summary>
    /// Of a program and those that it starts. Only Linux tells; elsewhere this is the time on the clock.
    /// </summary>
    public static double OfProgram(string program, IEnumerable<string> arguments)
    {
        double before = OfEndedChildren();
        Workbench.Execute(program, arguments);
        return OfEndedChildren() - before;
    }

    /// <summary>Taking turns, and the best of each, keeps a noisy moment from deciding a ratio.</summary>
    public static double[] BestInTurns(int turns, params Func<double>[] measures)
    {
        double[] best = [.. measures.Select(_ => double.PositiveInfinity)];
        for (int turn = 0; turn < turns; turn++)
        {
            foreach (var (index, measure) in measures.Index())
                best[index] = Math.Min(best[index], measure());
        }

        return best;
    }

    private static double OfEndedChildren()
    {
        if (!File.Exists(Statistics))
            return (double)Stopwatch.GetTimestamp() / Stopwatch.Frequency;
        // The fields cutime and cstime, counted from after the program's name.
        string[] fields = File.ReadAllText(Statistics).Split(") ")[^1].Split(' ');
        return (long.Parse(fields[13]) + long.Parse(fields[14])) / TicksInSecond;
    }
}
