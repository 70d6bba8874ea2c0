using System.Reflection;
using System.Runtime.Loader;

namespace FairBandits.Engine.Plugins;

/// <summary>A DLL found fit to load, with the private dependencies that it needs.</summary>
internal sealed class PluginFile
{
    private static readonly Dictionary<string, string> HostAssemblies = ListHostAssemblies();

    private readonly List<string> files;
    private readonly List<string> nativeLibraries = [];
    private readonly IReadOnlyList<int> sdkTokens;
    private FileHash[]? hashes;
    private AssemblyDependencyResolver? listed;

    private PluginFile(string path, Guid buildId, IReadOnlyList<int> sdkTokens) => (Path, BuildId, files, this.sdkTokens) = (path, buildId, [path], sdkTokens);

    public static string SdkVersion => typeof(IPlugin).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public string Path { get; }

    public Guid BuildId { get; }

    public IReadOnlyList<FileHash> Hashes => hashes ??= File.Exists(Path)
        ? [.. files.Concat(nativeLibraries.Select(FindNative).OfType<string>()).Distinct().Select(ContentHash.OfFile)]
        : [new FileHash(Path, TextHash.Of(BuildId.ToString()))];

    private AssemblyDependencyResolver Listed => listed ??= ReadDependencyList();

    public static PluginFile InProcess(Assembly assembly) =>
        new(assembly.Location.Length > 0 ? assembly.Location : assembly.FullName!, assembly.ManifestModule.ModuleVersionId, []);

    public static PluginFile Open(AssemblyImage image)
    {
        string path = image.Path;
        if (!image.IsManaged)
            throw new BadInputException($"{path} is not a .NET assembly: it is a native library or some other file. Give the DLL that your plugin's project builds.");
        if (!image.References.TryGetValue(AssemblyImage.SdkName, out var built))
            throw new BadInputException($"{path} is not a plugin: it does not use the shared {AssemblyImage.SdkName}.dll. Reference that assembly rather than copying its code, and implement IPlugin; `fairbandits new` writes such a project.");

        var offered = typeof(IPlugin).Assembly.GetName().Version!;
        if (built > offered)
            throw new BadInputException($"{path} was built on SDK {built.ToString(3)}, which is newer than this engine's {SdkVersion}. Update fairbandits, or build the plugin against {SdkVersion}.");
        if (image.References.TryGetValue("System.Runtime", out var runtime) && runtime.Major > Environment.Version.Major)
            throw new BadInputException($"{path} was built for .NET {runtime.Major}, and this engine runs on .NET {Environment.Version.Major}. Set its TargetFramework to net{Environment.Version.Major}.0.");
        foreach (var shared in IsolatedLoader.Shared)
        {
            if (image.References.TryGetValue(shared.Name!, out var wanted) && wanted > shared.Version)
                throw new BadInputException($"{path} needs {shared.Name} {wanted.ToString(3)}, and this engine shares {shared.Version?.ToString(3)}. Build the plugin against that version or an older one.");
        }

        var plugin = new PluginFile(path, image.BuildId, image.SdkTokens);
        plugin.FindDependencies(image);
        return plugin;
    }

    /// <summary>The SDK's assembly version is fixed within a major version, so a later minor one shows only in what the plugin calls.</summary>
    public void RequireSdkMembers(Module module)
    {
        try
        {
            foreach (int token in sdkTokens)
                module.ResolveMember(token);
        }
        catch (Exception error) when (error is MissingMemberException or TypeLoadException or ArgumentException)
        {
            throw new BadInputException($"{Path} was built on a newer SDK than this engine's {SdkVersion}: {error.Message} Update fairbandits, or build the plugin against {SdkVersion}.");
        }
    }

    // The runtime would load a bare DLL happily and fail at first use, perhaps hours into a run.
    private void FindDependencies(AssemblyImage image)
    {
        nativeLibraries.AddRange(image.NativeLibraries);
        foreach (var (name, version) in image.References)
        {
            bool hostHasIt = HostAssemblies.TryGetValue(name, out string? hostCopy);
            if (IsolatedLoader.Shared.Any(shared => shared.Name == name) || (hostHasIt && IsFramework(hostCopy!)))
                continue;

            string beside = System.IO.Path.Combine(System.IO.Path.GetDirectoryName(Path)!, name + ".dll");
            string? found = File.Exists(beside) ? beside : Listed.ResolveAssemblyToPath(new AssemblyName { Name = name });
            if (found is not null && !files.Contains(found))
            {
                files.Add(found);
                FindDependencies(AssemblyImage.Read(found));
            }
            else if (found is null && IsNeeded(image, name) && !(hostHasIt && AssemblyName.GetAssemblyName(hostCopy!).Version >= version))
            {
                throw new BadInputException($"{Path} needs {name}.dll ({version}), which is not beside it. Copy the plugin's whole output folder, and build with <EnableDynamicLoading>true</EnableDynamicLoading>.");
            }
        }
    }

    // Null for a library of the system's, which is no part of the plugin.
    private string? FindNative(string name) => Listed.ResolveUnmanagedDllToPath(name)
        ?? new[] { $"{name}.so", $"lib{name}.so", $"{name}.dylib", $"lib{name}.dylib", name, $"{name}.dll" }
            .Select(file => System.IO.Path.GetFullPath(file, System.IO.Path.GetDirectoryName(Path)!))
            .FirstOrDefault(file => File.Exists(file) && !files.Contains(file));

    // A library may name optional assemblies that no build ships, so for those we trust the build's own list.
    private bool IsNeeded(AssemblyImage user, string name)
    {
        string list = System.IO.Path.ChangeExtension(Path, ".deps.json");
        return user.Path == Path || !File.Exists(list) || File.ReadAllText(list).Contains($"{name}.dll\"", StringComparison.Ordinal);
    }

    private AssemblyDependencyResolver ReadDependencyList()
    {
        try
        {
            return new AssemblyDependencyResolver(Path);
        }
        catch (InvalidOperationException)
        {
            throw new BadInputException($"{System.IO.Path.ChangeExtension(Path, ".deps.json")} is damaged. Build the plugin again.");
        }
    }

    private static bool IsFramework(string path) =>
        System.IO.Path.GetDirectoryName(path) == System.IO.Path.GetDirectoryName(typeof(object).Assembly.Location);

    private static Dictionary<string, string> ListHostAssemblies()
    {
        var paths = new Dictionary<string, string>();
        foreach (string path in (AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "").Split(System.IO.Path.PathSeparator))
            paths[System.IO.Path.GetFileNameWithoutExtension(path)] = path;
        return paths;
    }
}
