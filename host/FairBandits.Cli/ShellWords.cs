namespace FairBandits.Cli;

/// <summary>Writes commands in which every argument stays text to a shell.</summary>
internal static class ShellWords
{
    /// <summary>Set by a launcher such as the Python package's: the words that start it, one to a line.</summary>
    private const string LauncherVariable = "FAIRBANDITS_LAUNCHER";

    /// <summary>The words that start this program again.</summary>
    public static string[] ThisProgram => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(ShellWords).Assembly.Location]
        : [Environment.ProcessPath!];

    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    /// <summary>A command of this program, for a user to copy.</summary>
    public static string Command(params IEnumerable<string> arguments)
    {
        string[] program = Environment.GetEnvironmentVariable(LauncherVariable)?.Split('\n')
            ?? (IsOnPath() ? ["fairbandits"] : ThisProgram);
        string command = Join([.. program, .. arguments]);
        // PowerShell takes a line that begins with a quote for text.
        return OperatingSystem.IsWindows() && command.StartsWith('\'') ? $"& {command}" : command;
    }

    public static string Quote(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || IsPlain(letter))
            ? word
            : $"'{word.Replace("'", OperatingSystem.IsWindows() ? "''" : @"'\''", StringComparison.Ordinal)}'";

    private static bool IsPlain(char mark) => "_-./:,+=".Contains(mark) || mark == Path.DirectorySeparatorChar;

    private static bool IsOnPath() => ThisProgram is [var program]
        && (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Any(folder => Leads(Path.Combine(folder, Path.GetFileName(program)), program));

    // What `dotnet tool install` puts on the PATH is a link into its store, or on Windows a script beside that store.
    private static bool Leads(string path, string program)
    {
        try
        {
            var file = new FileInfo(path);
            string store = Path.Combine(file.DirectoryName!, ".store");
            return Path.GetRelativePath(path, program) == "."
                || (file.Exists && file.ResolveLinkTarget(true)?.FullName == program)
                || (OperatingSystem.IsWindows() && program.StartsWith(store, StringComparison.OrdinalIgnoreCase));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
