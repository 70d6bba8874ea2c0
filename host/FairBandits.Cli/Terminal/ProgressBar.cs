using FairBandits.Engine.Running;

namespace FairBandits.Cli.Terminal;

/// <summary>One line on standard error. Redirected, it is a plain line each minute, which suits a cluster's log.</summary>
internal sealed class ProgressBar : IProgressView
{
    private const int BarLength = 20;
    private const string EraseLine = "\r\e[K";

    private int minutesLogged;
    private bool isShown;

    public static string Describe(Progress progress)
    {
        double played = Math.Min(progress.RoundsPlayed, progress.Rounds), rate = played / progress.Elapsed.TotalSeconds;
        return $"{Math.Floor(100 * played / progress.Rounds)}%  "
            + $"{progress.Ended:N0}/{Plural.Count(progress.Runs, "run")}"
            + (progress.Failed > 0 ? $" ({progress.Failed:N0} failed)" : "")
            + (rate > 0 ? $"  {Figures.Short(rate)} rounds/s  {Figures.Duration((progress.Rounds - played) / rate)} left" : "");
    }

    public void Show(Progress progress)
    {
        if (Screen.CanAnimate)
        {
            string line = $"{Figures.Bar(progress.RoundsPlayed / progress.Rounds, BarLength)} {Describe(progress)}";
            Console.Error.Write(EraseLine + line[..Math.Clamp(Screen.Status.Profile.Width - 1, 0, line.Length)]);
            isShown = true;
        }
        else if ((int)progress.Elapsed.TotalMinutes > minutesLogged)
        {
            minutesLogged = (int)progress.Elapsed.TotalMinutes;
            Screen.Note(Describe(progress));
        }
    }

    public void Dispose()
    {
        if (isShown)
            Console.Error.Write(EraseLine);
    }
}

/// <summary>Shows runs while they go on, and clears itself away when disposed.</summary>
internal interface IProgressView : IDisposable
{
    void Show(Progress progress);
}
