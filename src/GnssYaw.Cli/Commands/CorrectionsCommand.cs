using System.CommandLine;
using System.Globalization;

namespace GnssYaw.Cli;

/// <summary>gnssyaw corrections.</summary>
internal sealed class CorrectionsCommand : YawCommand
{
    private readonly Argument<string[]> orbits;
    private readonly Option<string> station, antex, band;
    private readonly SpanArguments span;
    private readonly ModelArguments model;

    public CorrectionsCommand(Terminal terminal)
        : base(
            "corrections",
            "Write phase wind-up and the antenna offset's range change at a station, with modelled and nominal yaw.",
            terminal,
            Formats.Csv,
            Formats.Json)
    {
        orbits = Line.AddOrbits();
        station = Line.AddOption("--station", "X,Y,Z", "The Earth-fixed position in metres.", required: true);
        antex = Line.AddOption("--antex", "FILE", "The satellites' antenna offsets.", required: true);
        band = Line.AddOption("--band", "1-9", "One RINEX frequency band. Default: the ionosphere-free combination.");
        (span, model) = (new(Line, withStep: true), new(Line, Inputs));
    }

    public override string Conventions => HelpWithExample.Axes
        + "\nWind-up is in cycles, to be added to the modelled phase. The offset is in metres, to be added to the range.";

    public override string Example =>
        "gnssyaw corrections day.sp3 --station 4027894,307046,4919475 --antex igs20.atx -o brux.csv";

    protected override void Run()
    {
        span.Check();
        var stationM = ReadStation();
        int? chosenBand = Line.Choice(band, ["1", "2", "3", "4", "5", "6", "7", "8", "9"]) + 1;
        var options = model.Read();
        var archive = OpenOrbits(Line.Value(orbits));
        var antennas = AntennaModels.Load(Inputs.One(antex, FileKind.Antex) ?? "");
        var run = new AttitudeRun(archive, options, span.Within(archive, model.Select(archive.Satellites)));
        Deliver(StationCorrections.Tabulate(run, antennas, stationM, chosenBand, Formats.OfTable(Output.Format), Progress));
    }

    private Vector3D ReadStation()
    {
        static double Metres(string part) =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;
        string text = Line.Value(station) ?? "";
        double[] parts = Array.ConvertAll(text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries), Metres);
        return parts is [var x, var y, var z] && StationCorrections.IsOnEarth(new(x, y, z))
            ? new(x, y, z)
            : throw new UsageException(
                $"--station '{text}' is not a place on the Earth. Give Earth-fixed X,Y,Z in metres, "
                    + "like 4027894,307046,4919475.");
    }
}
