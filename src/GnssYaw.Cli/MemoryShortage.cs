using System.ComponentModel;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace GnssYaw.Cli;

/// <summary>Makes a limit on memory, as batch systems set with ulimit -v, end in one line and not in a crash.</summary>
internal static class MemoryShortage
{
    public const string Message =
        "out of memory. Raise the limit on memory, give fewer or shorter files, or choose satellites with --sat.";

    private const int NoMemoryErrno = 12;

    public static bool Caused(Exception failure) =>
        failure is OutOfMemoryException or Win32Exception { NativeErrorCode: NoMemoryErrno }
        || (failure.InnerException is { } inner && Caused(inner));

    /// <summary>
    /// When no thread can be started, the failure arises inside the runtime or the console, where nothing catches it.
    /// </summary>
    public static void ReportEvenIfUncaught(int status)
    {
        if (OperatingSystem.IsWindows())
            return;
        AppDomain.CurrentDomain.UnhandledException += (_, uncaught) =>
        {
            if (uncaught.ExceptionObject is not Exception failure || !Caused(failure))
                return;
            using (var error = new FileStream(new SafeFileHandle(2, ownsHandle: false), FileAccess.Write, bufferSize: 0))
                error.Write(Encoding.ASCII.GetBytes($"gnssyaw: error: {Message}\n"));
            OutputFile.DiscardUnfinished();
            Environment.Exit(status);
        };
    }
}
