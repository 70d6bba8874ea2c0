using System.Runtime.InteropServices;

namespace FairBandits.Tests.Support;

/// <summary>A .NET runtime somewhere else than the system's.</summary>
internal static class DotnetRoot
{
    /// <summary>Copies the runtime in use, under another version number if one is given.</summary>
    public static string CopyTo(string root, string version = null)
    {
        string runtime = Path.TrimEndingDirectorySeparator(RuntimeEnvironment.GetRuntimeDirectory());
        Folders.Copy(Path.Combine(runtime, "../../../host"), Path.Combine(root, "host"));
        Folders.Copy(runtime, Path.Combine(root, "shared/Microsoft.NETCore.App", version ?? Path.GetFileName(runtime)));
        return root;
    }

    public static (string, string)[] Variables(string root) =>
        [("DOTNET_ROOT", root), ($"DOTNET_ROOT_{RuntimeInformation.ProcessArchitecture}".ToUpperInvariant(), root)];
}
