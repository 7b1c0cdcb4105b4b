namespace GnssYaw;

/// <summary>Writes a result whole or not at all: under a temporary name beside its place, renamed once it is complete.</summary>
public static class OutputFile
{
    private static readonly List<string> Unfinished = [];

    /// <summary>
    /// Writes a file, compressed if its name ends in .gz. An existing orbit, navigation, observation, clock, antenna or
    /// metadata file, or another program's ORBEX, is never replaced by one of another kind, nor is a zip or tar archive. A
    /// pipe or a device is written in place.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="write">Writes the content. If it throws, an earlier file of that name stays as it was.</param>
    /// <exception cref="OutputException">The file cannot or must not be written.</exception>
    public static void Write(string path, Action<Stream> write) => OutputException.Guard(path, () =>
    {
        CheckPlace(path);
        string target = UnixPaths.RealPath(path);
        if (IsDevice(path) || File.Exists(target))
        {
            // Opening it shows whether we may replace it, and whether it is a pipe, which cannot be replaced.
            using var existing = new FileStream(
                IsDevice(path) ? path : target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            if (!existing.CanSeek || IsDevice(path))
            {
                if (existing.CanSeek)
                    existing.Seek(0, SeekOrigin.End);
                Fill(existing, path, write);
                return;
            }
        }

        Replace(path, target, write);
    });

    /// <summary>Fails early, before any long work, if a result of some kind could not or must not be written there.</summary>
    internal static void Check(string path, FileKind kind, IEnumerable<string> inputs)
    {
        CheckPlace(path);
        string target = UnixPaths.RealPath(path);
        if (IsDevice(path) || !File.Exists(target))
            return;
        foreach (string input in inputs)
        {
            string source = input == LineReader.StandardInputPath ? "/dev/stdin" : input;
            if (AreSame(source, target))
                throw new OutputException($"{path}: the output would overwrite an input. Choose another name.");
        }

        RefuseOtherKind(path, target, () => kind);
    }

    internal static bool AreSame(string path, string other) => UnixPaths.RealPath(path).Equals(
        UnixPaths.RealPath(other), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    internal static bool NamesFolder(string path) =>
        Path.EndsInDirectorySeparator(path) || (path.Length > 0 && Directory.Exists(UnixPaths.RealPath(path)));

    /// <summary>Creates a folder for outputs, unless it is there.</summary>
    internal static void MakeFolder(string folder) =>
        OutputException.Guard(folder, () => Directory.CreateDirectory(UnixPaths.RealPath(folder)));

    /// <summary>For a program that is told to stop: removes the files that are being written.</summary>
    internal static void DiscardUnfinished()
    {
        lock (Unfinished)
            Unfinished.ForEach(File.Delete);
    }

    internal static bool IsCompressed(string? path) => path?.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) == true;

    private static void CheckPlace(string path)
    {
        if (path.Length == 0 || NamesFolder(path))
            throw new OutputException($"'{path}' is not a file name. Name a file for the output.");
        if (!IsDevice(path) && !Directory.Exists(Path.GetDirectoryName(UnixPaths.RealPath(path))))
            throw new OutputException($"{path}: cannot write: its folder does not exist. Create the folder, or choose another.");
    }

    /// <summary>A forgotten name after -o makes a wildcard's first file the output.</summary>
    private static void RefuseOtherKind(string path, string target, Func<FileKind> newKind)
    {
        // A pipe has no length, so it is never read here.
        if (new FileInfo(target) is not { Exists: true, Length: > 0 })
            return;
        OutputException Refusal(string what) =>
            new($"{path}: the output would replace {what}. Name another file for the output, or delete this one first.");
        if (ArchiveFormatOf(target) is { } format)
            throw Refusal($"a {format} archive");
        var kind = KindOf(target);
        bool isSource = kind is FileKind.Sp3 or FileKind.Navigation or FileKind.Observation or FileKind.Clock or FileKind.Antex
            or FileKind.Sinex or FileKind.Catalog;
        if ((isSource || (kind == FileKind.Orbex && !IsOurs(target))) && kind != newKind())
            throw Refusal(kind.Describe());
    }

    /// <summary>We write no archive that we cannot read, so such a one holds the user's own files.</summary>
    private static string? ArchiveFormatOf(string path)
    {
        try
        {
            using var stream = UnixPaths.OpenRead(path);
            using var source = new ByteSource(stream);
            return source.UnreadArchive;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            ZlibFailure.ThrowIfOutOfMemory(fault);

            // A damaged or unreadable file is judged by its name.
            return null;
        }
    }

    /// <summary>Our own ORBEX can be made again, and a centre's cannot.</summary>
    private static bool IsOurs(string path)
    {
        const int HeadLines = 10;
        using var reader = LineReader.Open(path);
        for (int line = 0; line < HeadLines && reader.Next(); line++)
        {
            if (reader.Line.IndexOf("GnssYaw"u8) >= 0)
                return true;
        }

        return false;
    }

    private static FileKind KindOf(string path)
    {
        try
        {
            using var reader = LineReader.Open(path);
            return reader.Kind;
        }
        catch (InputException)
        {
            return KindByName(path);
        }
    }

    /// <summary>For a file that we cannot look into, such as a damaged day.sp3.gz.</summary>
    private static FileKind KindByName(string path) =>
        Path.GetExtension(Path.GetFileNameWithoutExtension(path)).ToLowerInvariant() switch
        {
            ".sp3" or ".eph" => FileKind.Sp3,
            ".rnx" or ".crx" or ['.', >= '0' and <= '9', >= '0' and <= '9', 'o' or 'd'] => FileKind.Observation,
            ['.', >= '0' and <= '9', >= '0' and <= '9', _] => FileKind.Navigation,
            ".clk" => FileKind.Clock,
            ".atx" => FileKind.Antex,
            ".snx" => FileKind.Sinex,
            _ => FileKind.Unknown,
        };

    private static void Replace(string path, string target, Action<Stream> write)
    {
        string temporary = Path.Join(Path.GetDirectoryName(target), $".gnssyaw-{Path.GetRandomFileName()}.tmp");
        lock (Unfinished)
            Unfinished.Add(temporary);
        try
        {
            var sharing = FileShare.Read | FileShare.Delete;
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, sharing, bufferSize: 0))
                Fill(stream, path, write);
            RefuseOtherKind(path, target, () => KindOf(temporary));
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
            lock (Unfinished)
                Unfinished.Remove(temporary);
        }
    }

    private static void Fill(Stream stream, string path, Action<Stream> write)
    {
        if (!IsCompressed(path))
        {
            write(stream);
            return;
        }

        using var packed = new ParallelGzipStream(stream);
        write(packed);
        packed.Finish();
    }

    private static bool IsDevice(string path) => OperatingSystem.IsWindows()
        ? IsWindowsDevice(Path.GetFullPath(path))
        : path.StartsWith("/dev/std", StringComparison.Ordinal)
            || path.StartsWith("/dev/fd/", StringComparison.Ordinal)
            || Path.GetDirectoryName(UnixPaths.RealPath(path)) == "/dev";

    private static bool IsWindowsDevice(string fullPath) =>
        fullPath.ToUpperInvariant() is @"\\.\NUL" or @"\\.\CON"
        || fullPath.StartsWith(@"\\.\pipe\", StringComparison.OrdinalIgnoreCase);
}
