using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>The options --output and --format: where a result goes, and in what form.</summary>
internal sealed class Destination
{
    private readonly CommandLine line;
    private readonly Terminal terminal;
    private readonly string[] formats;
    private readonly Option<string> output;
    private readonly Option<string>? format;

    /// <summary>Declares the options. The first format is the default; a command with one has no --format.</summary>
    public Destination(CommandLine line, Terminal terminal, string[] formats)
    {
        (this.line, this.terminal, this.formats) = (line, terminal, formats);
        string description = formats[0] switch
        {
            Formats.Svg or Formats.Html => "The file to write.",
            Formats.Orbex => "The file to write; .gz compresses it. FOLDER/ gets one ORBEX file a day. Default: standard output.",
            _ => "The file to write; .gz compresses it. Default: standard output.",
        };
        output = line.Add(
            new Option<string>("--output", "-o") { Description = description, HelpName = "FILE", Required = IsPicture });
        if (formats.Length > 1)
            format = line.AddOption(
                "--format", string.Join('|', formats), $"Default: by the output's extension, else {formats[0]}.");
    }

    /// <summary>Null for standard output.</summary>
    public string? FilePath => line.Value(output) is { } path && path != "-" ? path : null;

    /// <summary>The folder for daily files, if the output is one and the command writes them.</summary>
    public string? Folder =>
        formats[0] == Formats.Orbex && FilePath is { } path && OutputFile.NamesFolder(path) ? path : null;

    public string Format { get; private set; } = "";

    private bool IsPicture => formats[0] is Formats.Svg or Formats.Html;

    /// <summary>Settles the format: the one chosen, else the one that the output's name promises, else the first.</summary>
    public void Resolve(Messages messages)
    {
        int? chosen = format is null ? null : line.Choice(format, formats);
        Format = chosen is { } index ? formats[index] : FormatByName();
        if (Folder is not null && Format != Formats.Orbex)
            throw new UsageException($"'{Folder}' is a folder, and only ORBEX is written day by day. Name a file for {Format}.");
        foreach (string surprise in Formats.Surprises(Folder is null ? FilePath : null, Format))
            messages.Note(surprise);
    }

    /// <summary>Fails early if the output could not be written, or would replace an input or a file of another kind.</summary>
    public void Check(List<string> inputs)
    {
        var kind = Format switch { Formats.Catalog => FileKind.Catalog, Formats.Orbex => FileKind.Orbex, _ => FileKind.Unknown };
        if (Folder is null && FilePath is { } path)
            OutputFile.Check(path, kind, inputs);
    }

    public void Write(Action<Stream> write)
    {
        if (FilePath is { } path)
        {
            using var interruption = new Interruption();
            OutputFile.Write(path, write);
        }
        else
        {
            OutputException.Guard("standard output", () => write(terminal.OpenOutput()));
        }
    }

    public void Write(ResultTable table) => Write(stream => table.Write(stream, Formats.OfTable(Format)));

    public void Write(string text) => Write(stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));

    private string FormatByName()
    {
        string? promised = Folder is null ? Formats.PromisedBy(FilePath) : null;
        if (promised is null || formats.Contains(promised))
            return promised ?? formats[0];

        // Any other name is accepted, with a note.
        bool isPlain = Formats.UnwrittenPacking(FilePath) is null;
        bool isOurs = promised is Formats.Orbex or Formats.Csv or Formats.Json;
        if (isPlain && IsPicture && (isOurs || promised is Formats.Svg or Formats.Html or "png" or "pdf" or "jpg" or "eps"))
        {
            string what = formats[0] == Formats.Svg ? "SVG" : "an HTML page";
            throw new UsageException($"{FilePath}: {line.Command.Name} writes {what}. Give a name that ends in .{formats[0]}.");
        }

        if (isPlain && isOurs && formats.Length > 1)
            throw new UsageException(
                $"{FilePath}: {line.Command.Name} does not write {promised}. Its formats are {string.Join(", ", formats)}.");
        return formats[0];
    }
}
