using System.CommandLine;
using GnssYaw.Pictures;

namespace GnssYaw.Cli;

/// <summary>gnssyaw report.</summary>
internal sealed class ReportCommand : YawCommand
{
    private readonly Argument<string[]> inputs;
    private readonly PictureArguments pictures;
    private readonly SpanArguments span;
    private readonly ModelArguments model;

    public ReportCommand(Terminal terminal)
        : base("report", "Write one HTML page that shows what the satellites did. It works offline.", terminal, Formats.Html) =>
        (inputs, pictures, span, model) = (Line.AddOrbits(), new(Line, Inputs), new(Line), new(Line, Inputs));

    public override string Example => "gnssyaw report day.sp3 -o day.html --orbex theirs.obx";

    protected override void Run()
    {
        span.Check();
        var options = model.Read();
        var input = pictures.Read(Line.Value(inputs));
        var orbits = input.Orbits ?? throw new RunException(
            $"{Line.Value(inputs)[0]}: this is not an orbit, and a report needs one. Add an SP3 or RINEX navigation file.");
        Deliver(Picture.Report(input, options, span.Within(new(orbits), model.Select(orbits.Satellites)), Progress));
    }
}
