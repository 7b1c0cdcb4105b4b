using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>gnssyaw seasons.</summary>
internal sealed class SeasonsCommand : YawCommand
{
    private readonly Argument<string[]> orbits;
    private readonly ModelArguments model;

    public SeasonsCommand(Terminal terminal)
        : base(
            "seasons", "Forecast when each satellite next enters and leaves its eclipse season.", terminal, Formats.OfTables) =>
        (orbits, model) = (Line.AddOrbits(), new(Line, Inputs));

    public override string Example => "gnssyaw seasons latest.sp3 --sat G";

    protected override void Run()
    {
        var options = model.Read();
        model.NoteIdle(Messages, "the seasons", "--metadata", "--shadow-edge");
        var archive = OpenOrbits(Line.Value(orbits));
        Deliver(new AttitudeRun(archive, options, model.Select(archive.Satellites)).Seasons(Progress));
    }
}
