namespace FairBandits.Sdk;

/// <summary>
/// The states that a component creates from others, such as a reducer's learners. The engine disposes a run's own
/// states; dispose this from there, and it disposes those of its states that are <see cref="IDisposable"/>.
/// </summary>
/// <typeparam name="T">The kind of state.</typeparam>
public sealed class StateArray<T> : IDisposable
    where T : class
{
    private readonly T[] states;
    private int undisposed;

    /// <summary>Creates the states in order. If one cannot be created, those before it are disposed.</summary>
    public StateArray(int length, Func<int, T> create)
    {
        states = new T[length];
        try
        {
            for (; undisposed < length; undisposed++)
                states[undisposed] = create(undisposed);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The number of states.</summary>
    public int Length => states.Length;

    /// <summary>A state, numbered from 0.</summary>
    public T this[int index] => states[index];

    /// <summary>Disposes every state once, even if one of them throws.</summary>
    public void Dispose()
    {
        Exception? first = null;
        for (int index = Interlocked.Exchange(ref undisposed, 0) - 1; index >= 0; index--)
        {
            try
            {
                (states[index] as IDisposable)?.Dispose();
            }
            catch (Exception error)
            {
                first ??= error;
            }
        }

        if (first is not null)
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(first);
    }
}
