using FairBandits.Python.Components;
using FairBandits.Python.Processes;
using Microsoft.Extensions.Logging;

namespace FairBandits.Python;

/// <summary>
/// Loads Python files. Those of one folder share processes; those of two may have modules of one name, and do not.
/// </summary>
internal sealed class PythonLoader(ILoggerFactory logging) : IScriptLoader, IDisposable
{
    private readonly Dictionary<string, ProcessPool> pools = [];
    private readonly Terminal terminal = new(logging.CreateLogger("python"));

    public string Extension => ".py";

    public Script Load(string fullPath)
    {
        string folder = Path.GetDirectoryName(fullPath)!;
        if (!pools.TryGetValue(folder, out var pool))
            pool = pools[folder] = new ProcessPool(terminal);

        var (description, files) = PythonException.AsRefusal(() => pool.Add(fullPath));
        List<ComponentDeclaration> components =
            [.. description["components"]!.AsArray()
                .Select(component => Declarations.Read(component!, fullPath, pool))];
        if (components.Count == 0)
        {
            throw new RefusalException(
                "it declares no component. Mark a class with @fairbandits.component(\"my-name\", \"What it does.\"); "
                + "`fairbandits new algorithm NAME --language python` writes one.");
        }

        return new Script(components)
        {
            Files = files,
            Identity = (string)description["identity"]!,
            Versions = description["versions"].Texts(),
            Variables = new Dictionary<string, string>
            {
                // As Python itself found it: neither a relative path nor a shim, whose choice depends on the folder.
                [Interpreter.Variable] = (string)description["versions"]!["python executable"]!,
            },
        };
    }

    public bool IsStarting(Thread thread) => pools.Values.Any(pool => pool.IsStarting(thread));

    public string? Abandon(Thread thread) =>
        pools.Values.Select(pool => pool.Abandon(thread)).OfType<string>().FirstOrDefault();

    public void Dispose()
    {
        foreach (var pool in pools.Values)
            pool.Dispose();
    }
}
