using System.CommandLine;
using GnssYaw.Pictures;

namespace GnssYaw.Cli;

/// <summary>The inputs of report and plot. Files of all kinds may be given together; each is told by its content.</summary>
internal sealed class PictureArguments(CommandLine line, InputFiles inputs)
{
    private readonly Option<string[]> orbex = line.AddFilesOption("--orbex", "Attitude files to draw over the model.");

    private readonly Option<string[]> observed = line.AddFilesOption(
        "--observed", "Observed yaw to draw over the model, as estimate writes it.");

    private readonly Option<string[]> clocks = line.Add(new Option<string[]>("--clock")
    {
        HelpName = "FILE...",
        Description = "Draw the clock through each turn: from these RINEX clock files, or with none from the orbit's.",
        Arity = ArgumentArity.ZeroOrMore,
        AllowMultipleArgumentsPerToken = true,
    });

    private readonly Option<string> title = line.AddOption("--title", "TEXT", "A heading in place of the usual one.");

    public bool WantsClock => line.IsGiven(clocks);

    public PictureInput Read(string[] paths)
    {
        string[] all = [.. paths, .. line.Value(orbex) ?? [], .. line.Value(observed) ?? []];
        var files = inputs.Of(all, FileKind.Sp3, FileKind.Navigation, FileKind.Orbex, FileKind.YawRates, FileKind.ObservedYaw);
        var clockPaths = inputs.Of(line.Value(clocks), FileKind.Clock);
        return PictureInput.Load(files) with { ClockPaths = clockPaths, Title = line.Value(title) };
    }
}
