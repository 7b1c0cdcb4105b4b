using System.CommandLine;
using GnssYaw.Estimation;

namespace GnssYaw.Cli;

/// <summary>The inputs of report and plot. Files of all kinds may be given together; each is told by its content.</summary>
internal sealed class PictureArguments(YawCommand command)
{
    private static readonly FileKind[] Kinds =
    [
        FileKind.Sp3,
        FileKind.Navigation,
        FileKind.Orbex,
        FileKind.YawRates,
        FileKind.ObservedYaw,
    ];

    private readonly Option<string[]> orbex = command.AddFilesOption("--orbex", "Attitude files to draw over the model.");
    private readonly Option<string[]> observed = command.AddFilesOption(
        "--observed",
        "Observed yaw to draw over the model, as estimate writes it."
    );
    private readonly Option<string> title = command.AddOption("--title", "TEXT", "A heading in place of the usual one.");

    public PictureInput Read(string[] paths, ModelOptions options)
    {
        var input = new PictureInput { Title = command.Value(title) };
        input.Rates.AddRange(options.Rates);
        foreach (string path in command.Files([.. paths, .. command.Value(orbex) ?? [], .. command.Value(observed) ?? []], Kinds))
        {
            using var reader = LineReader.Open(path);
            switch (reader.Expect("an orbit or something to draw", Kinds))
            {
                case FileKind.Orbex:
                    input.Attitudes.Add(new OrbexReader(reader).Read());
                    break;
                case FileKind.YawRates:
                    input.Rates.AddRange(YawRateFile.Read(reader));
                    break;
                case FileKind.ObservedYaw:
                    input.Observed.AddRange(ObservedYawFile.Read(reader));
                    break;
                default:
                    input.Orbits.Add(OrbitFile.Read(reader));
                    break;
            }
        }

        return input;
    }
}
