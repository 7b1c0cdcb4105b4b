using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>Finds what is really wrong with a command line that does not parse.</summary>
internal static class ParseErrors
{
    public static string Explain(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        string help = parsed.CommandResult == parsed.RootCommandResult ? "gnssyaw --help" : $"gnssyaw {command.Name} --help";
        return $"{Cause(parsed, command)} See '{help}'.";
    }

    public static string UnknownOption(string word, Command command)
    {
        string nearest = Names.Nearest(word, command.Options.Select(option => option.Name));
        return $"Unknown option '{word}'.{(Names.Edits(word, nearest) <= 2 ? $" Did you mean {nearest}?" : "")}";
    }

    private static string Cause(ParseResult parsed, Command command)
    {
        // A misspelt option leaves the required one missing, and is the thing to name.
        if (parsed.Tokens.FirstOrDefault(token => IsStrayOption(token.Value, command)) is { } stray)
            return UnknownOption(stray.Value, command);
        if (command.Arguments is not [var files] || parsed.GetResult(files)?.Tokens.Count > 0)
            return parsed.Errors[^1].Message;
        foreach (var option in command.Options.Where(option => option.AllowMultipleArgumentsPerToken))
        {
            if (parsed.GetResult(option)?.Tokens is [_, .., var last])
                return $"{option.Name} takes every file after it, so it took '{last.Value}' too, and {files.Name} is missing. "
                    + $"Put {files.Name} before {option.Name}.";
        }

        if (parsed.GetResult("--output") is { Tokens: [var output] } && File.Exists(output.Value))
            return $"{files.Name} is missing, and '{output.Value}' is taken as the output. Name both.";
        return parsed.Errors.Count == 1 ? $"{files.Name} is missing." : parsed.Errors[^1].Message;
    }

    private static bool IsStrayOption(string word, Command command) =>
        word is ['-', '-', _, ..] && !command.Options.Any(option => option.Name == word) && word is not ("--help" or "--version");
}
