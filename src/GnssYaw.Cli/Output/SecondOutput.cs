using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>A further table that an option asks for, in CSV or, by its name, in JSON.</summary>
internal sealed class SecondOutput
{
    private readonly string? path;

    /// <summary>Checks the name before any long work.</summary>
    public SecondOutput(Option<string> option, CommandLine line, Destination first, Messages messages, List<string> inputs)
    {
        path = line.Value(option);
        if (path is null)
            return;
        OutputFile.Check(path, FileKind.Unknown, inputs);
        if (first.FilePath is { } other && OutputFile.AreSame(path, other))
            throw new UsageException($"{option.Name} and --output name the same file. Choose two names.");
        foreach (string surprise in Formats.Surprises(path, Format))
            messages.Note(surprise);
    }

    public bool IsWanted => path is not null;

    private string Format => Formats.PromisedBy(path) == Formats.Json ? Formats.Json : Formats.Csv;

    public void Write(Action<Stream, TableFormat> write)
    {
        if (path is null)
            return;
        using var interruption = new Interruption();
        OutputFile.Write(path, stream => write(stream, Formats.OfTable(Format)));
    }
}
