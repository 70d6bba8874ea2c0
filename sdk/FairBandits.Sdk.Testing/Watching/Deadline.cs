using System.Diagnostics;

namespace FairBandits.Sdk.Testing;

/// <summary>When to cut a check short: after this much processor time, or after this much time on the clock.</summary>
internal sealed record TimeLimit(TimeSpan Processor, TimeSpan Clock)
{
    public TimeLimit Times(double factor) => new(Processor * factor, Clock * factor);
}

/// <summary>A time limit that is running, if there is one. The <see cref="Lookout"/> keeps it up to date.</summary>
internal sealed class Deadline(TimeLimit? limit, CancellationToken stopping)
{
    private readonly TimeSpan processorAtStart = Environment.CpuUsage.TotalTime;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly CancellationTokenSource passed = CancellationTokenSource.CreateLinkedTokenSource(stopping);

    public CancellationToken Token => passed.Token;

    public TimeSpan Elapsed => clock.Elapsed;

    public double ShareUsed { get; private set; }

    public void Update()
    {
        if (limit is not null)
            ShareUsed =
                Math.Max((Environment.CpuUsage.TotalTime - processorAtStart) / limit.Processor, Elapsed / limit.Clock);
        if (ShareUsed >= 1)
            passed.Cancel();
    }
}
