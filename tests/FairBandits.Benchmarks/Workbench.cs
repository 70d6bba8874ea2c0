using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.Intrinsics.X86;
using System.Text.Json;

namespace FairBandits.Benchmarks;

/// <summary>The engine with its stock plugins, the C yardstick, and a scratch folder.</summary>
internal sealed class Workbench(string[] filters) : IDisposable
{
    private string published;

    public Simulator Simulator { get; } = Simulator.Load(Path.Combine(AppContext.BaseDirectory, "plugins.json"));

    public string Folder { get; } = Directory.CreateTempSubdirectory("fairbandits-bench-").FullName;

    /// <summary>The command line, published as a user would.</summary>
    public string Published => published ??= Publish(Path.Combine(Root, "host", "FairBandits.Cli"), "fairbandits");

    /// <summary>The command line, packed and installed as a tool.</summary>
    public string Install()
    {
        string packages = Path.Combine(Folder, "packages"), tool = Path.Combine(Folder, "tool");
        string project = Path.Combine(Root, "host", "FairBandits.Cli");
        Execute("dotnet", "pack", project, "-c", "Release", "-o", packages, "--disable-build-servers");
        Execute("dotnet", "tool", "install", "fairbandits", "--tool-path", tool, "--source", packages);
        return Path.Combine(tool, "fairbandits");
    }

    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Experiment(string environment, string algorithm, double rounds, int replicates) =>
        $$"""{ "rounds": {{rounds}}, "replicates": {{replicates}}, "environments": [{{environment}}], "algorithms": [{{algorithm}}] }""";

    public static string Execute(string program, params IEnumerable<string> arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        var error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} failed:\n{output}{error.Result}");
    }

    public string Publish(string project, string program)
    {
        string folder = Path.Combine(Folder, Path.GetRandomFileName());
        Execute("dotnet", "publish", project, "-c", "Release", "-o", folder, "--disable-build-servers");
        return Path.Combine(folder, program);
    }

    public bool Wants(string row) => filters.Length == 0 || filters.Any(row.Contains);

    /// <summary>A figure that the yardstick prints, or null without its source or a compiler.</summary>
    public double? Yardstick(string commandLine, string figure = "ns_per_tick")
    {
        string[] words = commandLine.Split(' ');
        if (words[0] == "batched")
            return Batched(words[1..], figure);
        var (compiler, extension, flags) = words[0] switch
        {
            "leap" => ("g++", ".cpp", "-O2"),
            "classic" => ("gcc", ".c", "-O3 -fno-math-errno"),
            _ => ("gcc", ".c", "-O3 -ffast-math"),
        };
        string source = Path.Combine(Root, "..", "shared", "yardstick", words[0] + extension);
        string program = Path.Combine(Folder, words[0]);
        if (!File.Exists(source))
            return null;
        try
        {
            bool lacksAvx512 = X86Base.IsSupported && !Avx512F.IsSupported;
            string[] target = lacksAvx512 ? ["-march=native", "-mno-avx512f"] : ["-march=native"];
            if (!File.Exists(program))
                Execute(compiler, [.. flags.Split(' '), .. target, source, "-o", program, "-lm"]);
        }
        catch (Win32Exception)
        {
            return null;
        }

        return JsonElement.Parse(Execute(program, words[1..])).GetProperty(figure).GetDouble();
    }

    public void Dispose()
    {
        Simulator.Dispose();
        Directory.Delete(Folder, recursive: true);
    }

    /// <summary>Null also where the Python that FAIRBANDITS_PYTHON names, or else python3, has no JAX.</summary>
    private static double? Batched(string[] arguments, string figure)
    {
        string python = Environment.GetEnvironmentVariable("FAIRBANDITS_PYTHON") ?? "python3";
        string script = Path.Combine(Root, "..", "shared", "yardstick", "batched.py");
        try
        {
            if (!File.Exists(script))
                return null;
            Execute("taskset", "-c", "0", python, "-c", "import jax");
        }
        catch (Exception error) when (error is Win32Exception or InvalidOperationException)
        {
            return null;
        }

        return JsonElement.Parse(Execute("taskset", ["-c", "0", python, script, .. arguments])).GetProperty(figure).GetDouble();
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "FairBanditsEngine.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
