using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>gnssyaw attitude.</summary>
internal sealed class AttitudeCommand : YawCommand
{
    private readonly Argument<string[]> orbits;
    private readonly SpanArguments span;
    private readonly ModelArguments model;

    public AttitudeCommand(Terminal terminal)
        : base(
            "attitude", "Write every satellite's attitude at even steps.", terminal, Formats.Orbex, Formats.Csv, Formats.Json) =>
        (orbits, span, model) = (Line.AddOrbits(), new(Line, withStep: true), new(Line, Inputs));

    public override string Conventions =>
        HelpWithExample.Axes + "\nA quaternion, scalar first, turns Earth-fixed coordinates into body coordinates.";

    public override string Example => """
        gnssyaw attitude day.sp3 -o products/
        gnssyaw attitude day.sp3 --sat G10,E --from 06:00 --to 24:00 --step 60 -o yaw.csv
        """;

    protected override void Run()
    {
        span.Check();
        var options = model.Read();
        var archive = OpenOrbits(Line.Value(orbits));
        var run = new AttitudeRun(archive, options, span.Within(archive, model.Select(archive.Satellites)));
        var document = Output.Format == Formats.Orbex
            ? run.Orbex(Progress)
            : run.Attitudes(Formats.OfTable(Output.Format), Progress);
        if (Output.Folder is not { } folder)
        {
            Deliver(document);
            return;
        }

        Messages.Report(document.Warnings, document.Notes);
        using var interruption = new Interruption();
        run.SaveDailyOrbex(folder, Progress);
    }
}
