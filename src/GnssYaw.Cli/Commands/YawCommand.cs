using System.CommandLine;
using System.Globalization;

namespace GnssYaw.Cli;

/// <summary>What all commands share: reading typed values, guarding inputs, warnings, and the way out.</summary>
internal abstract class YawCommand : Command
{
    private readonly Option<string> output;
    private readonly Option<bool> strict = new("--strict") { Description = "Fail on any warning." };
    private readonly List<string> inputs = [];
    private Option<string>? format;
    private string[] formats = [];
    private ParseResult? parsed;

    protected YawCommand(string name, string description, Terminal terminal, bool needsOutput = false)
        : base(name, description)
    {
        Terminal = terminal;
        output = new("--output", "-o")
        {
            Description = needsOutput ? "The file to write." : "The file to write; .gz compresses it. Default: standard output.",
            HelpName = "FILE",
            Required = needsOutput,
        };
        Options.Add(output);
        Options.Add(strict);
        SetAction(result =>
        {
            parsed = result;
            Run();
        });
    }

    public Terminal Terminal { get; }

    protected string? OutputPath => Value(output) is { } path && path != "-" ? path : null;

    /// <summary>The format chosen, else the one that the output's extension names, else the command's first.</summary>
    protected string Format
    {
        get
        {
            if (format is not null && Choice(format, formats) is { } chosen)
                return formats[chosen];
            string? named = OutputFile.ExtensionOf(OutputPath) switch
            {
                ".obx" => "orbex",
                ".csv" => "csv",
                ".json" => "json",
                _ => null,
            };
            return named is null || formats.Contains(named)
                ? named ?? formats[0]
                : throw new UsageException(
                    $"{OutputPath}: {Name} does not write {named}. Its formats are {string.Join(", ", formats)}."
                );
        }
    }

    public Option<string> AddOption(string name, string valueName, string description, bool required = false) =>
        Added(new Option<string>(name) { HelpName = valueName, Description = description, Required = required });

    public Option<bool> AddFlag(string name, string description) =>
        Added(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    public Option<string[]> AddFilesOption(string name, string description, bool required = false) =>
        Added(
            new Option<string[]>(name)
            {
                HelpName = "FILE...",
                Description = description,
                Required = required,
                Arity = ArgumentArity.OneOrMore,
                AllowMultipleArgumentsPerToken = true,
            });

    public T? Value<T>(Option<T> option) => parsed is null ? default : parsed.GetValue(option);

    public double? Number(Option<string> option, double lowest, double highest, string unit) =>
        Value(option) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && value >= lowest
        && value <= highest
            ? value
        : throw new UsageException(
            FormattableString.Invariant($"{option.Name} '{text}' is not a number from {lowest} to {highest} {unit}").TrimEnd()
                + "."
        );

    public Epoch? Time(Option<string> option) =>
        Value(option) is not { } text ? null
        : Epoch.TryParse(text, out var time) ? time
        : throw new UsageException(
            $"{option.Name} '{text}' is not a time. Write GPS time like 1997-01-09T10:30:00, 1997-01-09 or 1997-009."
        );

    public int? Choice(Option<string> option, string[] names) =>
        Value(option) is not { } text ? null
        : Names.Find(names, text) is >= 0 and int index ? index
        : throw new UsageException($"{option.Name} '{text}' is none of {string.Join(", ", names)}.");

    /// <summary>The files that some paths stand for. They are inputs from now on, so no output may replace them.</summary>
    public List<string> Files(IEnumerable<string>? paths, params FileKind[] kinds)
    {
        string[] given = [.. paths ?? []];
        if (Array.Find(given, path => path is ['-', _, ..] && !Path.Exists(path)) is { } stray)
            throw new UsageException($"Unknown option '{stray}'. See 'gnssyaw {Name} --help'.");
        var files = given.Length == 0 ? [] : InputPaths.Expand(given, kinds);
        inputs.AddRange(files);
        if (OutputPath is { } path)
            OutputFile.Check(path, files);
        return files;
    }

    /// <summary>The one file that an option names, or null if the option is absent.</summary>
    public string? OneFile(Option<string> option, params FileKind[] kinds) => Value(option) is not { } path ? null
        : Files([path], kinds) is [var file] ? file
        : throw new UsageException($"{option.Name} '{path}' stands for several files. Name one.");

    /// <summary>Prints the warnings. Call it before any output is written, so that --strict leaves none.</summary>
    public void Warn(IEnumerable<string> warnings)
    {
        string[] all = [.. warnings];
        if (all.Length > 0 && Value(strict))
            throw new RunException(
                $"{all[0]} (A failure because of "
                    + $"--strict{(all.Length > 1 ? $"; the first of {all.Length} warnings" : "")}.)"
            );
        foreach (string warning in all)
            Terminal.Say("warning: " + warning);
    }

    protected abstract void Run();

    protected Argument<string[]> AddFiles(string name, string description)
    {
        var argument = new Argument<string[]>(name) { Description = description, Arity = ArgumentArity.OneOrMore };
        Arguments.Add(argument);
        return argument;
    }

    protected Argument<string[]> AddOrbits() =>
        AddFiles("ORBIT", "SP3 or RINEX navigation files, plain, .gz or .Z; folders, wildcards, or - for standard input.");

    protected void AddFormats(params string[] names) =>
        (formats, format) = (
            names,
            AddOption("--format", string.Join('|', names), $"Default: by the output's extension, else {names[0]}.")
        );

    protected string[] Value(Argument<string[]> argument) => parsed?.GetValue(argument) ?? [];

    protected List<string> OrbitFiles(string[]? paths) => Files(paths, FileKind.Sp3, FileKind.Navigation);

    /// <summary>For a command with one format: a name that promises another is a mistake.</summary>
    protected void RequireExtension(string what, string extension)
    {
        if (
            OutputFile.ExtensionOf(OutputPath)
                is ".png"
                    or ".pdf"
                    or ".jpg"
                    or ".eps"
                    or ".csv"
                    or ".json"
                    or ".obx"
                    or ".svg"
                    or ".html"
            && OutputFile.ExtensionOf(OutputPath) != extension
        )
            throw new UsageException($"{OutputPath}: {Name} writes {what}. Give a name that ends in {extension}.");
    }

    protected void CheckOutput(string path) => OutputFile.Check(path, inputs);

    protected void Write(Action<Stream> write)
    {
        Terminal.ShowProgress("");
        if (OutputPath is not { } path)
        {
            OutputFile.WriteStandard(Terminal, write);
            return;
        }

        CheckOutput(path);
        OutputFile.Write(path, write);
    }

    protected void Write(ResultTable table)
    {
        string chosen = Format;
        Write(stream => table.Write(stream, chosen switch { "csv" => TableFormat.Csv, "json" => TableFormat.Json, _ => TableFormat.Text }));
    }

    protected void Write(string text) => Write(stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));

    private T Added<T>(T option)
        where T : Option
    {
        Options.Add(option);
        return option;
    }
}
