using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>Turns typed paths into files, and remembers them, so that no output replaces one.</summary>
/// <param name="line">What was typed.</param>
/// <param name="guard">Checks the outputs against new inputs, before any of them is read.</param>
internal sealed class InputFiles(CommandLine line, Action<List<string>> guard)
{
    public List<string> All { get; } = [];

    public List<string> Of(IEnumerable<string>? paths, params FileKind[] kinds)
    {
        string[] given = [.. paths ?? []];
        if (Array.Find(given, path => path is ['-', _, ..] && !Path.Exists(path)) is { } stray)
            throw new UsageException(
                $"{ParseErrors.UnknownOption(stray, line.Command)} See 'gnssyaw {line.Command.Name} --help'.");
        if (given.Length == 0)
            return [];
        var files = InputPaths.Expand(given, kinds);
        All.AddRange(files);
        guard(files);
        return files;
    }

    public List<string> Orbits(string[]? paths) => Of(paths, FileKind.Sp3, FileKind.Navigation);

    /// <summary>The one file that an option names, or null if the option is absent.</summary>
    public string? One(Option<string> option, params FileKind[] kinds)
    {
        if (line.Value(option) is not { } path)
            return null;
        return Of([path], kinds) is [var file]
            ? file
            : throw new UsageException($"{option.Name} '{path}' stands for several files. Name one.");
    }
}
