using System.Runtime.CompilerServices;

namespace FairBandits.Simulation;

/// <summary>The state of a run that has started, and the loop that plays its rounds.</summary>
internal abstract class Loop(Cell cell)
{
    private readonly bool declaresFixedMeans = cell.Problem is { Class: ConstantClass, Drifts: false };
    private double[]? firstMeans;

    public Cell Cell { get; } = cell;

    /// <summary>The round under way or last played; 0 before the first.</summary>
    public long Round { get; protected set; }

    /// <summary>The component whose code is running, or whose answer is being checked.</summary>
    public abstract Actor Acting { get; }

    /// <summary>Whether a round has been unfair, or a prediction inaccurate.</summary>
    public abstract bool HasErred { get; }

    public bool MovedFixedMeans { get; private set; }

    /// <summary>Whether <see cref="Play"/> may pass the round that it is given, if nothing is read there.</summary>
    public bool MayOvershoot { get; set; }

    /// <summary>
    /// The most rounds in one call of <see cref="Play"/>: few enough to stop promptly, and for the runtime to see
    /// enough calls to recompile the loop with its profile. A loop that raises it must return early by itself.
    /// </summary>
    public virtual long Stretch => 4096;

    /// <summary>What the run has cost up to a round of the last call of <see cref="Play"/>.</summary>
    public abstract double CostThrough(long round);

    public abstract void Play(long untilRound);

    /// <summary>Plays one more round, and keeps all that replay shows of it.</summary>
    public virtual Scene PlayScene() => throw new NotSupportedException();

    public virtual void ReadCurves(int checkpoint)
    {
    }

    /// <summary>Adds all values but the cost.</summary>
    public abstract void Finish(RunResult result);

    /// <summary>Checks what the environment has just changed.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    protected void Inspect(in Stage stage)
    {
        stage.RequireValid();
        if (declaresFixedMeans && !MovedFixedMeans)
            MovedFixedMeans = !stage.Means.AsSpan().SequenceEqual(firstMeans ??= [.. stage.Means]);
    }
}
