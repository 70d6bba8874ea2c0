namespace FairBandits.Sdk;

/// <summary>
/// A parameter that names a file, or a folder of files. The engine resolves it against the experiment file, checks that it exists and records
/// its hash. Neither its name nor its bytes go into random seeds.
/// </summary>
/// <param name="FullPath">The absolute path.</param>
public sealed record DataFile(string FullPath);
