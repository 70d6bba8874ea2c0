using System.Reflection;

namespace FairBandits.Engine.Plugins;

/// <summary>The file that components come from.</summary>
/// <param name="path">Its full path.</param>
/// <param name="isStock">Whether it comes with the engine.</param>
/// <param name="hash">Hashes it and all the code that it runs. Only plugins that an experiment uses are asked.</param>
internal sealed class PluginFile(string path, bool isStock, Func<IEnumerable<FileHash>> hash)
{
    public static string SdkVersion =>
        typeof(IPlugin).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public string Path => path;

    public bool IsStock => isStock;

    /// <summary>Null for an assembly.</summary>
    public Script? Script { get; init; }

    public IScriptLoader? Loader { get; init; }

    /// <summary>All about it that decides a run's numbers.</summary>
    public string Identity => string.Join(' ', Hashes.Select(file => file.Sha256)) + Script?.Identity;

    public IReadOnlyList<FileHash> Hashes => field ??= [.. hash()];
}
