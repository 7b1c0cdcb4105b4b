using System.IO.Compression;
using System.Runtime.InteropServices;

namespace GnssYaw.Cli;

/// <summary>Writes a result whole or not at all: under a temporary name beside its place, renamed once it is complete.</summary>
internal static class OutputFile
{
    private const int BrokenPipe = 32;
    private const PosixSignal FileSizeLimitSignal = (PosixSignal)25;

    /// <summary>
    /// With this signal ignored, a quota on file size shows as a failed write, like a full disk. It stays registered,
    /// because the signal may be handled only after the write has failed.
    /// </summary>
    private static PosixSignalRegistration? quota;

    /// <summary>The extension that tells the format, in lower case and without any .gz.</summary>
    public static string ExtensionOf(string? path) =>
        Path.GetExtension(IsCompressed(path) ? path?[..^3] : path)?.ToLowerInvariant() ?? "";

    public static void WriteStandard(Terminal terminal, Action<Stream> write) =>
        Guard("standard output", () => Fill(terminal.OpenOutput(), null, write));

    /// <summary>Fails early, before any long work, if the result could not or must not be written there.</summary>
    public static void Check(string path, IEnumerable<string> inputs)
    {
        if (path.Length == 0 || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new RunException($"'{path}' is not a file name. Name a file for the output.");
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new RunException($"{path}: cannot write: its folder does not exist. Create the folder, or choose another.");
        if (!File.Exists(path) || IsDevice(path))
            return;
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        string target = RealPath(path);
        if (
            inputs.Any(input => RealPath(input == LineReader.StandardInputPath ? "/dev/stdin" : input).Equals(target, comparison))
        )
            throw new RunException($"{path}: the output would overwrite an input. Choose another name.");
    }

    public static void Write(string path, Action<Stream> write) => Guard(path, () =>
    {
        if (File.Exists(path))
        {
            // Opening it shows whether we may replace it, and whether it is a pipe, which cannot be replaced.
            using var existing = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            if (!existing.CanSeek || IsDevice(path))
            {
                if (existing.CanSeek)
                    existing.Seek(0, SeekOrigin.End);
                Fill(existing, path, write);
                return;
            }
        }

        Replace(RealPath(path), stream => Fill(stream, path, write));
    });

    private static void Replace(string target, Action<Stream> write)
    {
        string temporary = Path.Join(Path.GetDirectoryName(target), $".gnssyaw-{Path.GetRandomFileName()}.tmp");
        void Discard(PosixSignalContext? _ = null)
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Discard);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Discard);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Discard);

        if (!OperatingSystem.IsWindows())
            quota ??= PosixSignalRegistration.Create(FileSizeLimitSignal, signal => signal.Cancel = true);
        try
        {
            using (
                var stream = new FileStream(
                    temporary,
                    FileMode.CreateNew,
                    FileAccess.Write,
                    FileShare.Read | FileShare.Delete,
                    bufferSize: 0
                )
            )
                write(stream);
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            Discard();
        }
    }

    private static void Fill(Stream stream, string? path, Action<Stream> write)
    {
        using var packed = IsCompressed(path) ? new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true) : null;
        write(packed ?? stream);
    }

    private static void Guard(string name, Action write)
    {
        try
        {
            write();
        }
        catch (IOException e) when (e.HResult == BrokenPipe)
        {
            throw new ClosedPipeException();
        }
        catch (Exception e)
            when (e is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" })
        {
            string cause = e switch
            {
                UnauthorizedAccessException => "permission denied",
                FileNotFoundException or DirectoryNotFoundException => "no file can be created there",
                IOException => e.Message.Split(" : ")[0].TrimEnd('.'),
                _ => "the file would be too large",
            };
            throw new RunException($"{name}: cannot write: {cause}. Free some space, or choose another place.");
        }
    }

    private static bool IsCompressed(string? path) => path?.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) == true;

    private static bool IsDevice(string path) =>
        path.StartsWith("/dev/std", StringComparison.Ordinal)
        || path.StartsWith("/dev/fd/", StringComparison.Ordinal)
        || Path.GetDirectoryName(RealPath(path)) == "/dev";

    /// <summary>The path with every link in it followed.</summary>
    private static string RealPath(string path, int linksLeft = 40)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } parent)
            return full;
        string folder = RealPath(parent, linksLeft), joined = Path.Join(folder, Path.GetFileName(full));
        return linksLeft > 0 && new FileInfo(joined).LinkTarget is { } target
            ? RealPath(Path.Combine(folder, target), linksLeft - 1)
            : joined;
    }
}
