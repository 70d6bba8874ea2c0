namespace FairBandits.Sdk;

/// <summary>
/// Brings another language to the engine. A plugin registers one as a singleton service, and each plugin path with its
/// extension is then handed to it. The host disposes it, if it is <see cref="IDisposable"/>.
/// </summary>
public interface IScriptLoader
{
    /// <summary>The ending of its files, such as <c>.py</c>.</summary>
    string Extension { get; }

    /// <summary>Reads what a file declares.</summary>
    /// <exception cref="RefusalException">The file cannot be used.</exception>
    Script Load(string fullPath);

    /// <summary>
    /// Whether a thread is waiting for an interpreter to start. That does not count against its run's timeout.
    /// </summary>
    bool IsStarting(Thread thread) => false;

    /// <summary>
    /// Ends any work outside this process that a thread is waiting for, because its run has timed out.
    /// </summary>
    /// <returns>Where that work had got to, in a sentence; or null if there was none.</returns>
    string? Abandon(Thread thread) => null;
}

/// <summary>What a file in another language declares, and what its results depend on.</summary>
/// <param name="Components">Its components.</param>
public sealed record Script(IReadOnlyList<ComponentDeclaration> Components)
{
    /// <summary>
    /// The file itself and all other code that it runs. Stored runs are reused only while these stay the same.
    /// </summary>
    public required IReadOnlyList<FileHash> Files { get; init; }

    /// <summary>Whatever else must stay the same for that, such as the versions of packages.</summary>
    public string Identity { get; init; } = "";

    /// <summary>What <c>run.json</c> records of the interpreter and its packages, by name.</summary>
    public IReadOnlyDictionary<string, string> Versions { get; init; } = new Dictionary<string, string>();

    /// <summary>The environment variables with which a process started elsewhere finds the same interpreter.</summary>
    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();
}
