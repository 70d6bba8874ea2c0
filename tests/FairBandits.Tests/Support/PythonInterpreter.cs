using System.ComponentModel;

namespace FairBandits.Tests.Support;

/// <summary>Skips a test where the interpreter that the engine would use is missing, or lacks NumPy.</summary>
internal static class PythonInterpreter
{
    private static readonly Lazy<bool> IsThere = new(() => Runs("import sys; assert sys.version_info >= (3, 10)"));
    private static readonly Lazy<bool> HasNumPy = new(() => Runs("import numpy"));

    public static void Require() => Assert.SkipUnless(IsThere.Value, "It needs Python 3.10 or later.");

    public static void RequireNumPy() =>
        Assert.SkipUnless(IsThere.Value && HasNumPy.Value, "It needs Python with NumPy.");

    private static bool Runs(string code)
    {
        string program = Environment.GetEnvironmentVariable("FAIRBANDITS_PYTHON") is { Length: > 0 } chosen
            ? chosen
            : "python3";
        try
        {
            return Launch.Run(program, AppContext.BaseDirectory, ["-c", code]).Code == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
