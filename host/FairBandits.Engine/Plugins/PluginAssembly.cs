using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json;

namespace FairBandits.Engine.Plugins;

/// <summary>
/// A DLL found fit to load, and where each assembly that it needs will come from. <see cref="Linker"/> decides that.
/// </summary>
internal sealed class PluginAssembly
{
    private readonly Assembly? inProcess;
    private readonly Lazy<Assembly> main;

    private PluginAssembly(AssemblyImage image, Assembly? inProcess)
    {
        Image = image;
        this.inProcess = inProcess;
        main = new Lazy<Assembly>(() => inProcess ?? PluginContext.Load(this));
        File = new PluginFile(image.Path, image.IsStock, Hash);
    }

    public AssemblyImage Image { get; }

    public string Path => Image.Path;

    public PluginFile File { get; }

    public Assembly Main => main.Value;

    /// <summary>Whether it was found only as a copy in the folder of a plugin that references it.</summary>
    public bool IsCarried { get; init; }

    /// <summary>Whether to leave its files free to be overwritten while it runs.</summary>
    public bool IsWatched { get; set; }

    /// <summary>The assemblies that it carries and needs, to any depth, by name.</summary>
    public OrderedDictionary<string, AssemblyImage> Libraries { get; } = [];

    /// <summary>The assemblies that it gets from another plugin's load context, by name.</summary>
    public OrderedDictionary<string, PluginAssembly> Lenders { get; } = [];

    private AssemblyDependencyResolver Listed => field ??= new AssemblyDependencyResolver(Path);

    public static PluginAssembly InProcess(Assembly assembly) => new(AssemblyImage.Read(assembly.Location), assembly);

    public static PluginAssembly Open(AssemblyImage image, bool isCarried = false)
    {
        string path = image.Path, sdk = PluginFile.SdkVersion;
        if (!image.IsManaged)
        {
            throw new BadInputException(
                $"{path} is not a .NET assembly: it is a native library or some other file. "
                + "Give the DLL that your plugin's project builds.");
        }

        if (!image.References.TryGetValue(AssemblyImage.SdkName, out var built))
        {
            throw new BadInputException(
                $"{path} is not a plugin: it does not use the shared {AssemblyImage.SdkName}.dll. "
                + "Reference that assembly rather than copying its code, "
                + "and implement IPlugin; `fairbandits new` writes such a project.");
        }

        if (built > typeof(IPlugin).Assembly.GetName().Version)
        {
            throw new BadInputException(
                $"{path} was built on SDK {built.ToString(3)}, which is newer than this engine's {sdk}. "
                + $"Update fairbandits, or build the plugin against {sdk}.");
        }

        if (image.References.TryGetValue("System.Runtime", out var runtime)
            && runtime.Major > Environment.Version.Major)
            throw new BadInputException(
                $"{path} was built for .NET {runtime.Major}, and this engine runs on .NET {Environment.Version.Major}. "
                + $"Set its TargetFramework to net{Environment.Version.Major}.0.");
        foreach (var shared in HostAssemblies.Shared)
        {
            if (image.References.TryGetValue(shared.Name!, out var wanted) && wanted > shared.Version)
            {
                throw new BadInputException(
                    $"{path} needs {shared.Name} {wanted.ToString(3)}, and this engine shares "
                    + $"{shared.Version?.ToString(3)}. Build the plugin against that version or an older one.");
            }
        }

        if (!image.IsStock)
            RequireSoundList(System.IO.Path.ChangeExtension(path, ".deps.json"));
        return new PluginAssembly(image, null) { IsCarried = isCarried };
    }

    public Assembly Load()
    {
        var assembly = Main;
        try
        {
            // The SDK's assembly version is fixed within a major version, so a later minor one shows only in what the
            // plugin calls.
            foreach (int token in Image.SdkTokens)
                assembly.ManifestModule.ResolveMember(token);
            return assembly;
        }
        catch (Exception error) when (error is MissingMemberException or TypeLoadException or ArgumentException)
        {
            string sdk = PluginFile.SdkVersion;
            throw new BadInputException(
                $"{Path} was built on a newer SDK than this engine's {sdk}: {error.Message} Update fairbandits, "
                + $"or build the plugin against {sdk}.");
        }
    }

    /// <summary>
    /// The plugin's own copy of an assembly. Its build's list comes first, as it knows the one for this platform.
    /// </summary>
    public string? FindLibrary(string name)
    {
        string beside = Beside(name + ".dll");
        bool hasPlatformCopies = Directory.Exists(Beside("runtimes"));
        if (System.IO.File.Exists(beside))
        {
            return (hasPlatformCopies ? Listed.ResolveAssemblyToPath(new AssemblyName { Name = name }) : null)
                ?? beside;
        }

        return HostAssemblies.IsFramework(name) && !hasPlatformCopies
            ? null
            : Listed.ResolveAssemblyToPath(new AssemblyName { Name = name });
    }

    /// <summary>Null for a library of the system's, which is no part of the plugin.</summary>
    private string? FindNative(string name) => Listed.ResolveUnmanagedDllToPath(name)
        ?? new[] { $"{name}.so", $"lib{name}.so", $"{name}.dylib", $"lib{name}.dylib", name, $"{name}.dll" }
            .Select(Beside)
            .FirstOrDefault(file =>
                System.IO.File.Exists(file) && file != Path && Libraries.Values.All(library => library.Path != file));

    /// <summary>
    /// A library may name optional assemblies that no build ships, so for those we trust the build's own list.
    /// </summary>
    public bool Requires(AssemblyImage user, string name)
    {
        string list = System.IO.Path.ChangeExtension(Path, ".deps.json");
        return user == Image || !System.IO.File.Exists(list)
            || System.IO.File.ReadAllText(list).Contains($"{name}.dll\"", StringComparison.Ordinal);
    }

    private string Beside(string file) => System.IO.Path.GetFullPath(file, System.IO.Path.GetDirectoryName(Path)!);

    private List<FileHash> Hash()
    {
        List<FileHash> hashes = [.. Files([]).Distinct().Select(ContentHash.OfFile)];
        return Libraries.Values.Prepend(Image).FirstOrDefault(image => FileStamp.Of(image.Path) != image.Stamp) is { } rebuilt
            ? throw new BadInputException($"{rebuilt.Path} has changed since it was loaded. Start again, to load it anew.")
            : hashes;
    }

    // A shared library is the same build in both plugins, so the plugin's own copy stands for it in any loading order.
    private List<string> Files(HashSet<PluginAssembly> seen)
    {
        if (!seen.Add(this))
            return [];
        List<AssemblyImage> images = [Image, .. Libraries.Values];
        return
        [
            .. images.Select(image => image.Path),
            .. inProcess is null
                ? images.SelectMany(image => image.NativeLibraries).Select(FindNative).OfType<string>()
                : [],
            .. Lenders.Where(loan => !Libraries.ContainsKey(loan.Key)).SelectMany(loan => loan.Value.Files(seen)),
        ];
    }

    // The runtime's native reader of this list ends the process if it lacks these parts.
    private static void RequireSoundList(string list)
    {
        try
        {
            if (!System.IO.File.Exists(list))
                return;
            var root = JsonElement.Parse(System.IO.File.ReadAllText(list));
            var target = root.GetProperty("runtimeTarget");
            _ = (target.ValueKind == JsonValueKind.String ? target : target.GetProperty("name")).GetString();
            foreach (var library in root.GetProperty("libraries").EnumerateObject())
                _ = (library.Value.GetProperty("type").GetString(), library.Value.GetProperty("sha512").GetString());
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new BadInputException($"{list} is damaged. Build the plugin again.");
        }
    }
}
