namespace FairBandits.Tests.Support;

internal static class Programs
{
    /// <summary>The first of these that is on the PATH, or null.</summary>
    public static string Find(params string[] names) => All(names).FirstOrDefault();

    public static IEnumerable<string> All(params string[] names) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(_ => names, Path.Combine)
            .Where(File.Exists);
}
