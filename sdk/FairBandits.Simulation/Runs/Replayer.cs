namespace FairBandits.Simulation;

/// <summary>Plays one run again from its seed, through the ordinary loop, and stops at any round.</summary>
internal sealed class Replayer(Cell cell, int replicate) : IDisposable
{
    private Run? run;
    private Scene? scene;

    public CellInfo Info => cell.Info;

    public int Replicate => replicate;

    /// <summary>Going back starts again from round 1.</summary>
    /// <exception cref="ReplayFailedException">A plugin failed on the way.</exception>
    public Scene At(long round, CancellationToken cancellation = default)
    {
        if (scene?.Round == round)
            return scene;
        var current = run is null || run.Round >= round ? Run.For(cell, replicate) : run;
        try
        {
            if (current != run)
            {
                Dispose();
                run = current;
                current.Start();
            }

            scene = null;
            current.AdvanceTo(round - 1, cancellation);
            return scene = current.Loop!.PlayScene();
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            var failure = current.Failed(error).Failure!;
            Dispose();
            throw new ReplayFailedException($"{failure.Describe(cell.Info, replicate)}\n{failure.Trace}".TrimEnd());
        }
    }

    public void Dispose()
    {
        run?.Dispose();
        run = null;
        scene = null;
    }
}

internal sealed class ReplayFailedException(string message) : Exception(message);
