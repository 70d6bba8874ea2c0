namespace FairBandits.Tests.Support;

/// <summary>Finds the checkout that the tests were built in.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string At(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>A public data file, which is no part of the checkout. The test is skipped if it is absent.</summary>
    public static string PublicTable(string name)
    {
        string folder = Environment.GetEnvironmentVariable("FAIRBANDITS_TABLES") ?? At("../shared/data");
        string path = Path.GetFullPath(Path.Combine(folder, name));
        Assert.SkipUnless(Path.Exists(path), $"{name} is not in the folder that FAIRBANDITS_TABLES names.");
        return path;
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "FairBanditsEngine.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
