using System.CommandLine;
using GnssYaw.Pictures;

namespace GnssYaw.Cli;

/// <summary>The inputs of report and plot. Files of all kinds may be given together; each is told by its content.</summary>
internal sealed class PictureArguments(CommandLine line, InputFiles inputs)
{
    private readonly Option<string[]> orbex = line.AddFilesOption("--orbex", "Attitude files to draw over the model.");

    private readonly Option<string[]> observed = line.AddFilesOption(
        "--observed", "Observed yaw to draw over the model, as estimate writes it.");

    private readonly Option<string> title = line.AddOption("--title", "TEXT", "A heading in place of the usual one.");

    public PictureInput Read(string[] paths)
    {
        string[] all = [.. paths, .. line.Value(orbex) ?? [], .. line.Value(observed) ?? []];
        var files = inputs.Of(all, FileKind.Sp3, FileKind.Navigation, FileKind.Orbex, FileKind.YawRates, FileKind.ObservedYaw);
        return PictureInput.Load(files) with { Title = line.Value(title) };
    }
}
