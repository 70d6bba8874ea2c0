namespace FairBandits.Engine.Running;

/// <summary>Plays runs one at a time somewhere else than in this process, and keeps to their timeout itself.</summary>
internal interface IRunWorker : IDisposable
{
    /// <exception cref="BadInputException">No run can be played there.</exception>
    RunResult Complete(Cell cell, int replicate, CancellationToken cancellation);
}
