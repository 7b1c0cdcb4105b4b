using System.CommandLine;
using System.Globalization;

namespace GnssYaw.Cli;

/// <summary>gnssyaw corrections.</summary>
internal sealed class CorrectionsCommand : YawCommand
{
    private const string Header =
        "time,sat,elevation_deg,regime,windup_cycles,antenna_offset_m,windup_nominal_cycles,antenna_offset_nominal_m,quality";

    private readonly Argument<string[]> orbits;
    private readonly Option<string> station, antex, band;
    private readonly SpanArguments span;
    private readonly ModelArguments modelArguments;

    public CorrectionsCommand(Terminal terminal)
        : base(
            "corrections",
            "Write phase wind-up and the antenna offset's range change at a station, with modelled and nominal yaw.",
            terminal
        )
    {
        orbits = AddOrbits();
        station = AddOption("--station", "X,Y,Z", "The Earth-fixed position in metres.", required: true);
        antex = AddOption("--antex", "FILE", "The satellites' antenna offsets.", required: true);
        band = AddOption("--band", "1-9", "One RINEX frequency band. Default: the ionosphere-free combination.");
        AddFormats("csv", "json");
        span = new(this, withStep: true);
        modelArguments = new(this);
    }

    protected override void Run()
    {
        var (format, _, stationM) = (Format, span.Typed(), ReadStation());
        int? chosenBand = Choice(band, ["1", "2", "3", "4", "5", "6", "7", "8", "9"]) + 1;
        var options = modelArguments.Read();
        var set = OrbitSet.Load(OrbitFiles(Value(orbits)));
        var model = new AttitudeModel(set, options);
        var corrections = new StationCorrections(
            model,
            AntennaModels.Load(OneFile(antex, FileKind.Antex) ?? ""),
            stationM,
            chosenBand
        );
        var satellites = modelArguments.Choose(set.Satellites);
        var grid = span.GridWithin(set.Start, set.End, set.Reach, satellites.Count);
        var warnings = new ModelCaveats().Add(model, satellites, grid.First, grid.Last).Warnings();
        if (
            satellites.Where(satellite => !corrections.HasOffsets(satellite, grid.First, grid.Last)).ToList() is
            { Count: > 0 } lacking
        )
            warnings.Add(
                $"{Value(antex)} has no antenna offset for {string.Join(", ", lacking)} on these frequencies; "
                    + "their offset columns are empty. Give a newer ANTEX."
            );
        Warn(warnings);
        Write(stream =>
            RecordWriter.WriteAll(stream, Header, format, records => WriteRows(records, format, corrections, satellites, grid))
        );
    }

    /// <summary>Each satellite's series runs on its own; they are merged into order of time.</summary>
    private static void WriteRows(
        Stream stream,
        string format,
        StationCorrections corrections,
        IReadOnlyList<SatelliteId> satellites,
        EpochGrid grid
    )
    {
        var due = new PriorityQueue<(string Name, IEnumerator<Correction> Series), (Epoch, SatelliteId Satellite)>();
        foreach (var satellite in satellites)
        {
            var series = corrections.For(satellite, grid.First, grid.Last, grid.StepS).GetEnumerator();
            if (series.MoveNext())
                due.Enqueue((satellite.ToString(), series), (series.Current.Time, satellite));
        }

        var row = new RecordWriter(Header, format);
        while (due.TryDequeue(out var next, out var key))
        {
            var value = next.Series.Current;
            row.Time(value.Time).Word(next.Name).Number(value.ElevationDeg, 4).Word(value.Regime.Name())
                .Number(value.WindUpCycles, 6).Number(value.AntennaOffsetM, 6)
                .Number(value.WindUpNominalCycles, 6).Number(value.AntennaOffsetNominalM, 6).Word(value.Quality.Name());
            if (next.Series.MoveNext())
                due.Enqueue(next, (next.Series.Current.Time, key.Satellite));
            if (row.Text.WrittenCount > 1 << 16 || due.Count == 0)
            {
                stream.Write(row.Text.WrittenSpan);
                row.Text.ResetWrittenCount();
            }
        }
    }

    private Vector3D ReadStation()
    {
        string text = Value(station) ?? "";
        double[] parts =
        [
            .. text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)
                .Select(part =>
                    double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN
                ),
        ];
        return parts is [var x, var y, var z] && Site.IsOnEarth(new(x, y, z))
            ? new(x, y, z)
            : throw new UsageException(
                $"--station '{text}' is not a place on the Earth. Give Earth-fixed X,Y,Z in metres, like 4027894,307046,4919475."
            );
    }
}
