namespace FairBandits.Cli;

/// <summary>Writes commands in which every argument stays text to a shell.</summary>
internal static class ShellWords
{
    /// <summary>The words that start this program again.</summary>
    public static string[] ThisProgram => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(ShellWords).Assembly.Location]
        : [Environment.ProcessPath!];

    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    /// <summary>A command of this program, for a user to copy.</summary>
    public static string Command(params IEnumerable<string> arguments) => Join([.. IsOnPath() ? ["fairbandits"] : ThisProgram, .. arguments]);

    public static string Quote(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "_-./:,+=".Contains(letter) || letter == Path.DirectorySeparatorChar) ? word
        : $"'{word.Replace("'", OperatingSystem.IsWindows() ? "''" : @"'\''", StringComparison.Ordinal)}'";

    private static bool IsOnPath() => ThisProgram is [var program]
        && (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Any(folder => Leads(Path.Combine(folder, Path.GetFileName(program)), program));

    // What `dotnet tool install` puts on the PATH is a link into its store.
    private static bool Leads(string path, string program)
    {
        try
        {
            var file = new FileInfo(path);
            return path == program || (file.Exists && file.ResolveLinkTarget(true)?.FullName == program);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
