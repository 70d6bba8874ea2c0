namespace FairBandits.Sdk;

/// <summary>
/// A component as an experiment file describes it: immutable, shared between threads, and the source of fresh state
/// for each run. Derive from the options of one kind, and mark the type with <see cref="ComponentAttribute"/>.
/// </summary>
public abstract record ComponentOptions
{
    private protected ComponentOptions()
    {
    }

    /// <summary>Puts the engine's advice about this component in the words of its own language.</summary>
    public virtual string Reword(string message) => message;
}
