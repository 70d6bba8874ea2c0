using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace FairBandits.Engine;

/// <summary>
/// Waits for the disk, and throws if it fails. On Linux the runtime's own flush ignores a failed <c>fsync</c>, which is
/// how a network file system reports a full quota.
/// </summary>
internal static class Disk
{
    private const int Interrupted = 4, AccessDenied = 13, Invalid = 22, ReadOnly = 30;
    private const int WriteProtected = unchecked((int)0x80070013);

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
        int descriptor = OpenToRead(path);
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

    /// <summary>Opens a file without the lock that the runtime would take, which stops a build from copying over it.</summary>
    public static SafeFileHandle OpenUnlocked(string path) =>
        OpenToRead(path) is >= 0 and var descriptor
            ? new SafeFileHandle(descriptor, ownsHandle: true)
            : throw Failure(Marshal.GetLastPInvokeError(), path);

    public static void CreateDirectory(string path)
    {
        if (Directory.Exists(path) || Path.GetDirectoryName(path) is not { } parent)
            return;
        CreateDirectory(parent);
        Directory.CreateDirectory(path);
        SyncDirectory(parent);
    }

    /// <summary>What to do about a failure to write, as the start of a sentence.</summary>
    public static string Remedy(Exception error) => error switch
    {
        { InnerException: IOException or UnauthorizedAccessException } and not UnauthorizedAccessException =>
            Remedy(error.InnerException),
        UnauthorizedAccessException => "Get permission to write there",
        { HResult: ReadOnly or WriteProtected } => "Make the disk writable",
        _ => "Free some space",
    };

    private static int OpenToRead(string path) =>
        SystemCall<Open>("open")(Encoding.UTF8.GetBytes(path + '\0'), flags: 0);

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
        new($"{Marshal.GetPInvokeErrorMessage(error)}: '{path}'", error);

    // Looked up as the runtime's own calls are, and not in libc: a cluster's file system may be a preloaded library.
    private static T SystemCall<T>(string name) =>
        Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), name));
}
