using System.Runtime.InteropServices;

namespace GnssYaw.Cli;

/// <summary>While it lives, a signal that stops the program first removes the files that are being written.</summary>
internal sealed class Interruption : IDisposable
{
    private const PosixSignal FileSizeLimitSignal = (PosixSignal)25;

    /// <summary>
    /// With this signal ignored, a quota on file size shows as a failed write, like a full disk. It stays registered,
    /// because the signal may be handled only after the write has failed.
    /// </summary>
    private static PosixSignalRegistration? quota;

    private readonly PosixSignalRegistration[] registrations =
        [Discarding(PosixSignal.SIGINT), Discarding(PosixSignal.SIGTERM), Discarding(PosixSignal.SIGHUP)];

    public Interruption()
    {
        if (!OperatingSystem.IsWindows())
            quota ??= PosixSignalRegistration.Create(FileSizeLimitSignal, signal => signal.Cancel = true);
    }

    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private static PosixSignalRegistration Discarding(PosixSignal signal) =>
        PosixSignalRegistration.Create(signal, _ => OutputFile.DiscardUnfinished());
}
