using System.Diagnostics;

namespace FairBandits.Engine.Running;

/// <summary>Plays a cell for a moment, to tell how long one of its runs takes.</summary>
internal static class Pilot
{
    // Code is slow until the runtime has recompiled it, so the pace is taken from the last part alone.
    private const double WarmUp = 0.6;
    private const int StepsInBudget = 50;

    /// <summary>The seconds expected of a whole run, were it to keep the pace of its first rounds.</summary>
    public static double Time(Cell cell, int replicates, double budget)
    {
        var clock = Stopwatch.StartNew();
        double played = 0;
        double setUp = 0;
        (double Rounds, double Seconds) warm = (0, 0);
        for (int replicate = 1; replicate <= replicates && Now() < budget; replicate++)
        {
            using var run = Run.For(cell, replicate);
            run.Start();
            // Only the first run can start before the part that is timed and end after it.
            setUp = replicate == 1 ? Now() : 0;
            for (long step = 1; run.Round < cell.Info.Rounds && (Now() < budget || played == 0);)
            {
                double before = Now();
                long from = run.Round;
                if (before < WarmUp * budget || played == 0)
                    warm = (played, before);
                run.AdvanceTo(Math.Min(cell.Info.Rounds, from + step));
                played += run.Round - from;
                if (Now() - before < budget / StepsInBudget)
                    step *= 2;
            }
        }

        double runs = played / cell.Info.Rounds;
        return runs >= replicates
            ? Now() / runs
            : setUp + (Now() - warm.Seconds) / (played - warm.Rounds) * cell.Info.Rounds;

        double Now() => clock.Elapsed.TotalSeconds;
    }
}
