using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace FairBandits.Python.Processes;

/// <summary>Finds Python, and starts the bridge's program in it.</summary>
internal static class Interpreter
{
    public const string Variable = "FAIRBANDITS_PYTHON";
    public const string Advice =
        $"Install Python 3.10 or later as python3 on the PATH, or set {Variable} to an interpreter.";

    // Every core has a process already, and a library's threads could add in another order each time.
    private static readonly string[] ThreadCounts =
        ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS", "BLIS_NUM_THREADS"];

    public static string Program =>
        Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } chosen ? chosen : Find();

    private static string Bridge =>
        Path.Combine(Path.GetDirectoryName(typeof(Interpreter).Assembly.Location)!, "python");

    /// <param name="lifeline">The handle of a pipe whose closing ends the process.</param>
    public static Process Start(string lifeline)
    {
        // Without -B, an edit within the same second could leave a stale compiled copy of a module.
        var start = new ProcessStartInfo(Program, ["-B", Bridge, lifeline])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            StandardErrorEncoding = Encoding.UTF8,
        };
        // The order of a set of strings follows their hashes.
        start.Environment["PYTHONHASHSEED"] = "0";
        start.Environment["PYTHONIOENCODING"] = "utf-8";
        // Libraries prefer their own variable to OpenMP's, so a 1 there would overrule the user's choice.
        string threads = ThreadCounts.Select(Environment.GetEnvironmentVariable)
            .FirstOrDefault(count => !string.IsNullOrEmpty(count))?.Split(',')[0] ?? "1";
        foreach (string count in ThreadCounts)
            start.Environment[count] = Environment.GetEnvironmentVariable(count) is { Length: > 0 } own ? own : threads;
        // Ctrl-C then reaches only the engine. Elsewhere the process leaves the group by itself.
        if (OperatingSystem.IsWindows())
            start.CreateNewProcessGroup = true;
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            string cause = new Win32Exception(error.NativeErrorCode).Message;
            throw new PythonException($"the interpreter \"{start.FileName}\" cannot be started: {cause}. {Advice}");
        }
    }

    // Left to itself, the runtime would try the current folder before the PATH. On Windows a venv has no python3.
    private static string Find()
    {
        string[] names = OperatingSystem.IsWindows() ? ["python3.exe", "python.exe"] : ["python3"];
        return (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(folder => names.Select(name => Path.GetFullPath(Path.Combine(folder, name))))
            .FirstOrDefault(File.Exists)
            ?? throw new PythonException($"there is no Python interpreter. {Advice}");
    }
}
