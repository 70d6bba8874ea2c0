using System.IO.Compression;
using System.Reflection;

namespace FairBandits.Tests.Cli;

/// <summary>The tool, packed from this build and installed in a folder of its own.</summary>
public sealed class InstalledTool : IDisposable
{
    public const string NoFeeds = "<configuration><packageSources><clear /></packageSources></configuration>";

    private readonly Scratch scratch = new();

    public InstalledTool()
    {
        string configuration = typeof(Sim).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;
        string solution = Repository.At("FairBanditsEngine.sln");
        Dotnet(
            scratch, "pack", solution, "--no-build", "--configuration", configuration, "--output", scratch["packages"]);
        foreach (string library in new[] { "FairBandits.Sdk", "FairBandits.Sdk.Testing", "FairBandits.Engine" })
        {
            using var package = ZipFile.OpenRead(Directory.GetFiles(scratch["packages"], $"{library}.?.*.nupkg").Single());
            Assert.NotNull(package.GetEntry($"lib/net10.0/{library}.xml"));
        }

        // With no feed at all, nothing can come from anywhere but the tool.
        scratch.Write("nuget.config", NoFeeds);
        Dotnet(scratch, "tool", "install", "fairbandits", "--tool-path", "tool", "--add-source", "packages");
        Directory.Delete(scratch["packages"], recursive: true);
    }

    public string Program => scratch[$"tool/{Path.GetFileName(Launch.Cli)}"];

    public string Dotnet(Scratch folder, params string[] arguments)
    {
        string cache = arguments[0] == "pack" ? Environment.GetEnvironmentVariable("NUGET_PACKAGES") : scratch["cache"];
        return Launch.Run("dotnet", folder.Path, arguments, ("MSBUILDDISABLENODEREUSE", "1"), ("NUGET_PACKAGES", cache))
            .Expect(0).Output;
    }

    public void Dispose() => scratch.Dispose();
}
