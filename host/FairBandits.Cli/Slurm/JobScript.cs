using System.Runtime.InteropServices;

namespace FairBandits.Cli.Slurm;

/// <summary>The script of a job that runs this program.</summary>
internal static class JobScript
{
    /// <param name="arguments">The program's arguments.</param>
    /// <param name="variables">What its environment must hold.</param>
    /// <param name="shellWords">More arguments, for the shell to expand.</param>
    public static string For(string[] arguments, IEnumerable<KeyValuePair<string, string>> variables, string shellWords = "")
    {
        string command = $"{ShellWords.Join([.. ShellWords.ThisProgram, .. arguments])} {shellWords}".TrimEnd();
        var exports = variables.Select(variable => $"export {ShellWords.Quote($"{variable.Key}={variable.Value}")}\n");
        // The command names every plugin by its full path, which the variable may not.
        return $"#!/bin/sh\nunset {PluginPaths.Variable}\n{FindRuntime()}{string.Concat(exports)}exec {command}\n";
    }

    // A job with --export=NONE has lost the variable that leads to a .NET in the user's home.
    private static string FindRuntime()
    {
        string root = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../.."));
        string quoted = ShellWords.Quote(root);
        return Directory.Exists(Path.Combine(root, "host", "fxr"))
            ? $"if [ -z \"${{DOTNET_ROOT:-}}\" ] && [ -d {quoted} ]; then export DOTNET_ROOT={quoted}; fi\n"
            : "";
    }
}
