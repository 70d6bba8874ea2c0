using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace FairBandits.Engine.Store;

/// <summary>
/// Waits for the disk, and throws if it fails. On Linux the runtime's own flush ignores a failed <c>fsync</c>, which is
/// how a network file system reports a full quota.
/// </summary>
internal static class Disk
{
    private const int Interrupted = 4, AccessDenied = 13, Invalid = 22;

    // A file system that cannot sync says so with EINVAL or ENOTSUP.
    private static readonly int Unsupported = OperatingSystem.IsLinux() ? 95 : 45;

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, SetLastError = true)]
    private delegate int Fsync(SafeFileHandle file);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, SetLastError = true)]
    private delegate int Open(byte[] path, int flags);

    public static void Sync(SafeFileHandle file, string path)
    {
        if (!OperatingSystem.IsWindows())
            SyncDescriptor(file, path);
        // Elsewhere it takes more than fsync to empty the drive's own cache.
        if (!OperatingSystem.IsLinux())
            RandomAccess.FlushToDisk(file);
    }

    /// <summary>Makes a folder's new, renamed and deleted entries outlive the machine.</summary>
    public static void SyncDirectory(string path)
    {
        if (OperatingSystem.IsWindows())
            return;
        int descriptor = SystemCall<Open>("open")(Encoding.UTF8.GetBytes(path + '\0'), flags: 0);
        if (descriptor < 0)
        {
            // One may be allowed to write into a folder but not to list it.
            if (Marshal.GetLastPInvokeError() is var error and not AccessDenied)
                throw Failure(error, path);
            return;
        }

        using var directory = new SafeFileHandle(descriptor, ownsHandle: true);
        SyncDescriptor(directory, path);
    }

    public static void CreateDirectory(string path)
    {
        if (Directory.Exists(path) || Path.GetDirectoryName(path) is not { } parent)
            return;
        CreateDirectory(parent);
        Directory.CreateDirectory(path);
        SyncDirectory(parent);
    }

    private static void SyncDescriptor(SafeFileHandle file, string path)
    {
        while (SystemCall<Fsync>("fsync")(file) != 0)
        {
            int error = Marshal.GetLastPInvokeError();
            if (error == Invalid || error == Unsupported)
                return;
            if (error != Interrupted)
                throw Failure(error, path);
        }
    }

    private static IOException Failure(int error, string path) =>
        new($"{Marshal.GetPInvokeErrorMessage(error)}: '{path}'");

    // Looked up as the runtime's own calls are, and not in libc: a cluster's file system may be a preloaded library.
    private static T SystemCall<T>(string name) =>
        Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), name));
}
