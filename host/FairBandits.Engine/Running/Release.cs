namespace FairBandits.Engine.Running;

/// <summary>
/// Frees what an abandoned run holds, such as a file or a process, even if its thread never comes back.
/// </summary>
internal static class Release
{
    /// <summary>How long to wait for a release. A plugin's Dispose may hang as well.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(1.2);

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);

    /// <param name="run">The run.</param>
    /// <param name="player">Its thread, which disposes the states itself if it stops in time.</param>
    public static Task Begin(Run run, Thread? player) => Task.Factory.StartNew(
        () =>
        {
            player?.Join(Grace);
            run.Dispose();
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);
}
