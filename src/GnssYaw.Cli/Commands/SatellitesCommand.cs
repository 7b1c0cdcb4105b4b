using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>gnssyaw satellites.</summary>
internal sealed class SatellitesCommand : YawCommand
{
    private readonly Option<string> date;
    private readonly ModelArguments model;

    public SatellitesCommand(Terminal terminal)
        : base(
            "satellites", "List the spacecraft behind each PRN on a date, with its law, rate and bias.", terminal,
            Formats.OfTables)
    {
        date = Line.AddOption("--date", "TIME", "The instant, in GPS time.", required: true);
        model = new(Line, Inputs);
    }

    public override string Example => "gnssyaw satellites --date 2024-03-30 --sat G,J";

    protected override void Run()
    {
        var (time, options) = (Line.Time(date) ?? default, model.Read());
        Output.Check(Inputs.All);
        model.NoteIdle(Messages, "this list", "--model", "--yaw-rate", "--yaw-bias", "--metadata", "--iif-bias-angle");
        var known = (options.Catalog ?? SatelliteCatalog.BuiltIn).SatellitesAt(time);
        var chosen = model.Choose([.. known.Union(model.Named()).Order()], $"the catalog on {time:yyyy-MM-dd}");
        Deliver(SatelliteRule.At(time, options, chosen));
    }
}
