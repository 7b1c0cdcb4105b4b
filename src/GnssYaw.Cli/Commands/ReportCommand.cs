using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>gnssyaw report.</summary>
internal sealed class ReportCommand : YawCommand
{
    private readonly Argument<string[]> inputs;
    private readonly PictureArguments pictures;
    private readonly SpanArguments span;
    private readonly ModelArguments modelArguments;

    public ReportCommand(Terminal terminal)
        : base("report", "Write one HTML page that shows what the satellites did. It works offline.", terminal, needsOutput: true)
    {
        inputs = AddOrbits();
        pictures = new(this);
        span = new(this);
        modelArguments = new(this);
    }

    protected override void Run()
    {
        RequireExtension("an HTML page", ".html");
        var (_, options) = (span.Typed(), modelArguments.Read());
        var input = pictures.Read(Value(inputs), options);
        if (input.Orbits.Count == 0)
            throw new RunException(
                $"{Value(inputs)[0]}: this is not an orbit, and a report needs one. Add an SP3 or RINEX navigation file."
            );
        var scene = new Scene(input, options, modelArguments.Choose, span);
        Warn(scene.Warnings);
        Write(new ReportPage(scene).ToHtml());
    }
}
