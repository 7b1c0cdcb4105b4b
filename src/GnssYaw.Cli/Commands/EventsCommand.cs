using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>gnssyaw events.</summary>
internal sealed class EventsCommand : YawCommand
{
    private readonly Argument<string[]> orbits;
    private readonly SpanArguments span;
    private readonly ModelArguments model;

    public EventsCommand(Terminal terminal)
        : base("events", "List the turns and the periods of orbit-normal flight.", terminal, Formats.OfTables) =>
        (orbits, span, model) = (Line.AddOrbits(), new(Line), new(Line, Inputs));

    public override string Example => "gnssyaw events day.sp3 --sat G -o turns.csv";

    protected override void Run()
    {
        span.Check();
        var options = model.Read();
        var archive = OpenOrbits(Line.Value(orbits));
        Deliver(new AttitudeRun(archive, options, span.Within(archive, model.Select(archive.Satellites))).Events(Progress));
    }
}
