namespace FairBandits.Sdk.Testing;

/// <summary>One thread's stay in a component's code, on one problem. Disposing it ends the stay.</summary>
/// <param name="lookout">Who watches it.</param>
/// <param name="blame">Makes the failed result for what went wrong here, given as "it hung".</param>
internal sealed class Post(Lookout lookout, Func<string, CheckResult> blame) : IDisposable
{
    private long beats;

    public required int Id { get; init; }

    public Thread Thread { get; } = Thread.CurrentThread;

    /// <summary>How many times the usual patience it gets.</summary>
    public int Slack { get; init; } = 1;

    public Run? Run { get; private set; }

    /// <summary>Changes for as long as the work gets on.</summary>
    public (long Beats, long Round) Pulse => (Volatile.Read(ref beats), Run?.Round ?? 0);

    public CheckResult Blame(string what) => blame(what);

    /// <summary>Says that this run is the one being played now.</summary>
    /// <exception cref="OperationCanceledException">The check has been given up.</exception>
    public TRun Follow<TRun>(TRun run)
        where TRun : Run
    {
        lookout.Stopping.ThrowIfCancellationRequested();
        Run = run;
        Volatile.Write(ref beats, beats + 1);
        return run;
    }

    public void Dispose() => lookout.Leave(this);
}
