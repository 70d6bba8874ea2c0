using System.Security.Cryptography;

namespace FairBandits.Engine.Plugins;

/// <summary>A file's SHA-256 in hexadecimal. A folder's is that of the names and hashes of its files.</summary>
internal static class ContentHash
{
    public static IEnumerable<FileInfo> FilesIn(string folder) => new DirectoryInfo(folder)
        .EnumerateFiles("*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 16 });

    public static FileHash OfFile(string path)
    {
        try
        {
            if (Directory.Exists(path))
            {
                var parts = FilesIn(path).Select(file =>
                    $"{Path.GetRelativePath(path, file.FullName).Replace('\\', '/')} {OfFile(file.FullName).Sha256}");
                return new FileHash(path, TextHash.Of(string.Join('\n', parts.Order(StringComparer.Ordinal))));
            }

            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
            return new FileHash(path, Convert.ToHexStringLower(SHA256.HashData(stream)));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"Cannot read {path}: {error.Message}");
        }
    }
}
