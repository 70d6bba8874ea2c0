using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace FairBandits.Figures.Pages;

/// <summary>Writes a file that appears whole or not at all.</summary>
internal static class WholeFile
{
    private const int Interrupted = 4, Invalid = 22, Unsupported = 95;

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, SetLastError = true)]
    private delegate int Fsync(SafeFileHandle file);

    public static void Write(string path, byte[] content)
    {
        string draft = $"{path}.{Guid.NewGuid():N}.draft";
        try
        {
            using (var file = File.OpenHandle(draft, FileMode.CreateNew, FileAccess.Write))
            {
                RandomAccess.Write(file, content, fileOffset: 0);
                Sync(file, path);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    // On Linux the runtime's flush ignores a failed fsync, which is how a network file system reports a full quota.
    private static void Sync(SafeFileHandle file, string path)
    {
        if (!OperatingSystem.IsLinux())
        {
            RandomAccess.FlushToDisk(file);
            return;
        }

        nint fsync = NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "fsync");
        if (Marshal.GetDelegateForFunctionPointer<Fsync>(fsync)(file) == 0)
            return;
        if (Marshal.GetLastPInvokeError() is var error and not (Interrupted or Invalid or Unsupported))
            throw new IOException($"{Marshal.GetPInvokeErrorMessage(error)}: '{path}'");
    }
}
