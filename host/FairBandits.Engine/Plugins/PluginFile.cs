using System.Reflection;

namespace FairBandits.Engine.Plugins;

/// <summary>The file that components come from.</summary>
/// <param name="path">Its full path.</param>
/// <param name="isStock">Whether it comes with the engine.</param>
/// <param name="hash">Hashes it and all the code that it runs. Only plugins that an experiment uses are asked.</param>
internal sealed class PluginFile(string path, bool isStock, Func<IEnumerable<FileHash>> hash)
{
    public static string SdkVersion => typeof(IPlugin).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public string Path => path;

    public bool IsStock => isStock;

    public IReadOnlyList<FileHash> Hashes => field ??= [.. hash()];
}
