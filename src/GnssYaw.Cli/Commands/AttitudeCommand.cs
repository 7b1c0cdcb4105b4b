using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>gnssyaw attitude.</summary>
internal sealed class AttitudeCommand : YawCommand
{
    private const string Header =
        "time,sat,svn,block,regime,quality,beta_deg,mu_deg,yaw_nominal_deg,yaw_deg,yaw_rate_deg_s,dyaw_drate_s,sigma_deg";
    private const int TypicalRowBytes = 128;

    private readonly Argument<string[]> orbits;
    private readonly SpanArguments span;
    private readonly ModelArguments modelArguments;

    public AttitudeCommand(Terminal terminal)
        : base("attitude", "Write every satellite's attitude at even steps.", terminal)
    {
        orbits = AddOrbits();
        AddFormats("orbex", "csv", "json");
        span = new(this, withStep: true);
        modelArguments = new(this);
    }

    protected override void Run()
    {
        var (format, _, options) = (Format, span.Typed(), modelArguments.Read());
        var archive = OrbitArchive.Open(OrbitFiles(Value(orbits)));
        var satellites = modelArguments.Choose(archive.Satellites);
        var grid = span.GridWithin(archive.Start, archive.End, archive.Reach, satellites.Count);

        // The header and --strict need every warning before the first record is written.
        var caveats = new ModelCaveats();
        AttitudeModel? model = null;
        foreach (var window in archive.Windows(grid.First, grid.Last))
            caveats.Add(model = new(window.Orbits, options), satellites, window.From, window.To);
        if (model is null || !caveats.SawOrbit)
            throw new RunException(
                $"The chosen satellites have no orbit from {grid.First} to {grid.Last}: that is a gap. Choose another span, "
                    + "or add orbit files."
            );
        Warn(caveats.Warnings());

        void WriteRecords(Stream stream)
        {
            foreach (var window in archive.Windows(grid.First, grid.Last))
            {
                model = model.Orbits == window.Orbits ? model : new(window.Orbits, options);
                if (format == "orbex")
                    OrbexWriter.WriteRecords(stream, model, satellites, grid.Within(window.From, window.Before));
                else
                    WriteRows(stream, format, model, satellites, grid.Within(window.From, window.Before));
            }
        }

        Write(stream =>
        {
            if (format != "orbex")
            {
                RecordWriter.WriteAll(stream, Header, format, WriteRecords);
                return;
            }

            OrbexWriter.WriteHeader(stream, model, satellites, grid, caveats);
            WriteRecords(stream);
            OrbexWriter.WriteTrailer(stream);
        });
    }

    private static void WriteRows(
        Stream stream,
        string format,
        AttitudeModel model,
        IReadOnlyList<SatelliteId> satellites,
        EpochGrid grid
    )
    {
        string[] names = [.. satellites.Select(satellite => satellite.ToString())];
        OrderedWriter.Write(stream, grid.Count, satellites.Count * TypicalRowBytes, () =>
        {
            var row = new RecordWriter(Header, format);
            return (first, count, text) =>
            {
                row.Text = text;
                for (long i = first; i < first + count; i++)
                {
                    for (int s = 0; s < names.Length; s++)
                    {
                        if (model.TryAt(satellites[s], grid[i], out var sample))
                            WriteRow(row.Time(grid[i]).Word(names[s]), sample);
                    }
                }
            };
        });
    }

    private static void WriteRow(RecordWriter row, in AttitudeSample sample) => row
        .Word(sample.Spacecraft.Svn)
        .Word(sample.Spacecraft.Block)
        .Word(sample.Regime.Name())
        .Word(sample.Quality.Name())
        .Number(sample.BetaDeg, 5)
        .Angle(sample.MuDeg, 5)
        .Angle(sample.NominalYawDeg, 5)
        .Angle(sample.YawDeg, 5)
        .Number(sample.YawRateDegS, 7)
        .Number(sample.PartialByMaxRateS, 2)
        .Number(sample.SigmaDeg, 3);
}
