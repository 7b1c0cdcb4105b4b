using System.CommandLine;
using System.Globalization;

namespace GnssYaw.Cli;

/// <summary>Declares one command's options, and reads what was typed for them.</summary>
internal sealed class CommandLine(Command command)
{
    public ParseResult? Parsed { get; set; }

    public Command Command => command;

    public Option<string> AddOption(string name, string valueName, string description, bool required = false) =>
        Add(new Option<string>(name) { HelpName = valueName, Description = description, Required = required });

    public Option<bool> AddFlag(string name, string description) =>
        Add(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    public Option<string[]> AddFilesOption(string name, string description, bool required = false) =>
        Add(new Option<string[]>(name)
        {
            HelpName = "FILE...",
            Description = description,
            Required = required,
            Arity = ArgumentArity.OneOrMore,
            AllowMultipleArgumentsPerToken = true,
        });

    public Argument<string[]> AddFiles(string name, string description)
    {
        var argument = new Argument<string[]>(name) { Description = description, Arity = ArgumentArity.OneOrMore };
        command.Arguments.Add(argument);
        return argument;
    }

    public Argument<string[]> AddOrbits() =>
        AddFiles("ORBIT", "SP3 or RINEX navigation files, plain, .gz or .Z; folders, wildcards, or - for standard input.");

    public T Add<T>(T option)
        where T : Option
    {
        command.Options.Add(option);
        return option;
    }

    public T? Value<T>(Option<T> option) => Parsed is null ? default : Parsed.GetValue(option);

    public string[] Value(Argument<string[]> argument) => Parsed?.GetValue(argument) ?? [];

    public bool IsGiven(Option option) => Parsed?.GetResult(option) is { Implicit: false };

    public double? Number(Option<string> option, double lowest, double highest, string unit)
    {
        if (Value(option) is not { } text)
            return null;
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (isNumber && value >= lowest && value <= highest)
            return value;
        throw new UsageException(
            FormattableString.Invariant($"{option.Name} '{text}' is not a number from {lowest} to {highest} {unit}."));
    }

    public Epoch? Time(Option<string> option)
    {
        if (Value(option) is not { } text)
            return null;
        if (Epoch.TryParse(text, out var time))
            return time;

        // The same text in a leap year within range shows whether only the year is at fault.
        string trimmed = text.Trim();
        bool hasYear = trimmed.Length > 4
            && int.TryParse(trimmed[..4], NumberStyles.None, CultureInfo.InvariantCulture, out int year)
            && year is < 1950 or > 2199;
        throw new UsageException(hasYear && Epoch.TryParse("2000" + trimmed[4..], out _)
            ? $"{option.Name} '{text}' is outside the years 1950 to 2199. Check the year."
            : $"{option.Name} '{text}' is not a time. Write GPS time like 1997-01-09T10:30:00, 1997-01-09 or 1997-009.");
    }

    /// <summary>The place of the typed word among some names.</summary>
    public int? Choice(Option<string> option, string[] names)
    {
        if (Value(option) is not { } text)
            return null;
        int index = Names.Find(names, text);
        return index >= 0 ? index : throw new UsageException($"{option.Name} '{text}' is none of {string.Join(", ", names)}.");
    }
}
