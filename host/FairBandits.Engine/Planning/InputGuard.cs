using FairBandits.Engine.Plugins;

namespace FairBandits.Engine.Planning;

/// <summary>The files that runs may still read, and whether they are as they were when the plan hashed them.</summary>
internal sealed class InputGuard
{
    private readonly Dictionary<string, Func<bool>> hasChanged = [];

    /// <summary>The first that has changed, or null.</summary>
    public string? Changed => hasChanged.FirstOrDefault(file => file.Value()).Key;

    public void Watch(string path, string stamp) => hasChanged.TryAdd(path, () => FileStamp.Of(path) != stamp);

    /// <summary>
    /// An assembly that is loaded stays as it was when a build puts a new file in its place. Only writing into the
    /// loaded file changes it, and Windows forbids that.
    /// </summary>
    public void WatchCode(string path)
    {
        if (hasChanged.ContainsKey(path))
            return;
        if (!AppDomain.CurrentDomain.GetAssemblies().Any(assembly => assembly.Location == path))
        {
            Watch(path, FileStamp.Of(path));
        }
        else if (!OperatingSystem.IsWindows())
        {
            var loaded = Disk.OpenUnlocked(path);
            string stamp = FileStamp.Of(loaded);
            hasChanged[path] = () => FileStamp.Of(loaded) != stamp;
        }
    }
}
