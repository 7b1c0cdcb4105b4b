using System.IO.Enumeration;

namespace GnssYaw;

/// <summary>Turns folders and wildcards into files, since not every shell does.</summary>
internal static class InputPaths
{
    /// <summary>Each file once. From a folder come the files of the wanted kinds; its other files are passed over.</summary>
    public static List<string> Expand(IEnumerable<string> paths, params FileKind[] kinds)
    {
        var files = new List<string>();
        foreach (string path in paths)
        {
            if (path.Length == 0)
                throw new InputException("''", "an empty file name", "Name a file.");
            bool isPattern = HasWildcard(path) && !Path.Exists(UnixPaths.Usable(path));
            var found = isPattern ? Matches(path) : [path];
            if (found.Count == 0)
                throw new InputException(path, "no file matches", "Check the pattern and the folder.");
            foreach (string match in found)
                files.AddRange(IsFolder(match) ? FilesOfKind(match, kinds) : [match]);
        }

        return files.Count == 0
            ? throw new ArgumentException("Name at least one file.", nameof(paths))
            : files.Count == 1 ? files : [.. files.DistinctBy(UnixPaths.RealPath)];
    }

    /// <summary>The root is left out, since that of a long Windows path has a question mark.</summary>
    private static bool HasWildcard(string path) => path.AsSpan(Path.GetPathRoot(path.AsSpan()).Length).ContainsAny('*', '?');

    /// <summary>C: is the current folder of that drive, and a separator after it would make it the root.</summary>
    private static bool IsBareDrive(string folder) => OperatingSystem.IsWindows() && folder is [_, ':'];

    private static bool IsFolder(string path) => Directory.Exists(UnixPaths.Usable(path));

    private static List<string> FilesOfKind(string folder, FileKind[] kinds)
    {
        List<string> files = [.. Entries(folder).Where(path => !IsFolder(path) && !Path.GetFileName(path).StartsWith('.'))];

        // A damaged download is kept, so that reading it says what is wrong instead of leaving a silent hole.
        var told = files.ConvertAll(path => (Path: path, Kind: KindOf(path)));
        var wanted = kinds.Where(kind => told.Exists(file => file.Kind == kind)).ToList();
        if (wanted.Count == 0)
            throw new InputException(
                folder,
                $"nothing in the folder is {string.Join(" or ", kinds.Select(k => k.Describe()))}",
                "Name another."
            );

        // Precise orbits are preferred where a folder holds both kinds.
        if (wanted.Contains(FileKind.Sp3))
            wanted.Remove(FileKind.Navigation);
        bool IsDamaged(string path, FileKind kind) =>
            kind is FileKind.Empty or FileKind.WebPage or FileKind.Unknown && wanted.Exists(other => IsNamedAs(path, other));
        return [.. told.Where(file => wanted.Contains(file.Kind) || IsDamaged(file.Path, file.Kind)).Select(file => file.Path)];
    }

    /// <summary>Only a file whose content says nothing is judged by its name.</summary>
    private static bool IsNamedAs(string path, FileKind kind)
    {
        string name = path.ToLowerInvariant();
        string extension = Path.GetExtension(
            Path.GetExtension(name) is ".gz" or ".z" ? Path.GetFileNameWithoutExtension(name) : name
        );
        char? rinexType = extension is ['.', >= '0' and <= '9', >= '0' and <= '9', var letter] ? letter : null;
        return kind switch
        {
            FileKind.Sp3 => extension is ".sp3" or ".eph",
            FileKind.Navigation => extension is ".rnx" || rinexType is 'n' or 'g' or 'l' or 'p' or 'q' or 'f',
            FileKind.Observation => extension is ".rnx" or ".crx" || rinexType is 'o' or 'd',
            FileKind.Orbex => extension is ".obx",
            FileKind.Clock => extension is ".clk",
            _ => false,
        };
    }

    /// <summary>Unknown too for a file that cannot be opened or unpacked.</summary>
    private static FileKind KindOf(string path)
    {
        try
        {
            using var reader = LineReader.Open(path);
            return reader.Kind;
        }
        catch (InputException)
        {
            return FileKind.Unknown;
        }
    }

    private static List<string> Matches(string pattern)
    {
        string parent = Path.GetDirectoryName(pattern) ?? "", name = Path.GetFileName(pattern);
        var folders = HasWildcard(parent) ? Matches(parent) : [parent];

        // A plain name after a wildcard is looked up, since a listing lacks the entry for the folder above.
        if (!HasWildcard(name) && name.Length > 0)
            return [.. folders.Select(folder => Path.Join(folder, name)).Where(path => Path.Exists(UnixPaths.Usable(path)))];
        return
        [
            .. folders
                .Where(folder => folder.Length == 0 || IsFolder(folder))
                .SelectMany(Entries)
                .Where(path =>
                    name.Length == 0
                    || FileSystemName.MatchesSimpleExpression(name, Path.GetFileName(path), OperatingSystem.IsWindows())
                ),
        ];
    }

    private static IEnumerable<string> Entries(string folder)
    {
        try
        {
            return Directory.GetFileSystemEntries(folder.Length == 0 ? "." : UnixPaths.Usable(folder))
                .Select(path => IsBareDrive(folder) ? folder + Path.GetFileName(path) : Path.Join(folder, Path.GetFileName(path)))
                .Order(StringComparer.Ordinal);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException(folder, "the folder cannot be listed", "Check its permissions.");
        }
    }
}
