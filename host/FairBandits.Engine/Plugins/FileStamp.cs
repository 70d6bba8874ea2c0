using Microsoft.Win32.SafeHandles;

namespace FairBandits.Engine.Plugins;

/// <summary>The size and time of a file, or of a folder's files: a cheap way to see that it was written to.</summary>
internal static class FileStamp
{
    /// <summary>Empty for a path that leads nowhere. A link stands for its target.</summary>
    public static string Of(string path)
    {
        try
        {
            if (Directory.Exists(path))
            {
                var parts = ContentHash.FilesIn(path).Take(PlanLimits.FilesInFolder + 1)
                    .Select(file => $"{file.FullName} {Of(file)}");
                return TextHash.Of(string.Join('\n', parts.Order(StringComparer.Ordinal)));
            }

            return Of(new FileInfo(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return "";
        }
    }

    public static string Of(SafeFileHandle file) =>
        $"{RandomAccess.GetLength(file)} {File.GetLastWriteTimeUtc(file).Ticks}";

    private static string Of(FileInfo file)
    {
        if (file.LinkTarget is not null)
            file = (FileInfo)file.ResolveLinkTarget(returnFinalTarget: true)!;
        return $"{file.Length} {file.LastWriteTimeUtc.Ticks}";
    }
}
