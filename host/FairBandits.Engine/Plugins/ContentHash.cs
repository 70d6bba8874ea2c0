using System.Security.Cryptography;

namespace FairBandits.Engine.Plugins;

/// <summary>A file's SHA-256 in hexadecimal.</summary>
internal static class ContentHash
{
    public static FileHash OfFile(string path)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
            return new FileHash(path, Convert.ToHexStringLower(SHA256.HashData(stream)));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"Cannot read {path}: {error.Message}");
        }
    }
}
