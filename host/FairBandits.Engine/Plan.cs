using FairBandits.Engine.Planning;

namespace FairBandits.Engine;

/// <summary>A validated experiment, ready to run.</summary>
public sealed class Plan
{
    internal Plan(RunManifest manifest, IReadOnlyList<Cell> runnable) => (Manifest, Runnable) = (manifest, runnable);

    /// <summary>Every pairing of an environment with an algorithm or learner, with its warnings and derived parameters.</summary>
    public IReadOnlyList<CellInfo> Cells => Manifest.Cells;

    internal RunManifest Manifest { get; }

    internal IReadOnlyList<Cell> Runnable { get; }

    internal InputGuard Inputs { get; init; } = new();
}
