using System.CommandLine;
using GnssYaw.Estimation;

namespace GnssYaw.Cli;

/// <summary>gnssyaw audit.</summary>
internal sealed class AuditCommand : YawCommand
{
    private readonly Argument<string[]> orbits;
    private readonly Option<string[]> clocks, orbex;
    private readonly Option<string> turns;
    private readonly ModelArguments model;

    public AuditCommand(Terminal terminal)
        : base("audit", "Read from a product's clocks which attitude it was made with.", terminal, Formats.OfTables)
    {
        orbits = Line.AddOrbits();
        clocks = Line.AddFilesOption("--clock", "RINEX clock files, in place of the orbit's clocks.");
        orbex = Line.AddFilesOption("--orbex", "Attitude files to try as well as the profiles, under the name orbex.");
        turns = Line.AddOption("--turns", "FILE", "Also write which turns to use or drop, as CSV or by its name as JSON.");
        model = new(Line, Inputs);
    }

    public override string Example => """
        gnssyaw audit day.sp3
        gnssyaw audit day.sp3 --clock day.clk --orbex day.obx --turns turns.csv
        """;

    protected override void Run()
    {
        var options = new AuditOptions
        {
            Model = model.Read(),
            ClockPaths = Inputs.Of(Line.Value(clocks), FileKind.Clock),
            OrbexPaths = Inputs.Of(Line.Value(orbex), FileKind.Orbex),
        };
        var orbitPaths = Inputs.Orbits(Line.Value(orbits));
        var second = new SecondOutput(turns, Line, Output, Messages, Inputs.All);
        var archive = OrbitArchive.Open(orbitPaths, Progress);
        var audit = ClockAudit.Run(archive, options with { Satellites = model.Select(archive.Satellites).Satellites }, Progress);
        Messages.Report(audit.Warnings, audit.Notes);
        second.Write(audit.TurnTable().Write);
        if (Output.Format == Formats.Table)
            Output.Write(audit.ToString());
        else
            Output.Write(audit.BlockTable());
    }
}
