using GnssYaw.Estimation;

namespace GnssYaw.Pictures;

/// <summary>A yaw from outside the model, with its sigma if it has one.</summary>
internal readonly record struct YawPoint(double TimeS, double YawDeg, double SigmaDeg = double.NaN);

/// <summary>The model, the chosen satellites and span, and what is to be drawn over them.</summary>
internal sealed class Scene
{
    public Scene(PictureInput input, ModelOptions options, Selection selection)
    {
        var orbits = input.Orbits ?? throw new ArgumentException("Yaw can only be drawn along an orbit.", nameof(input));
        (Input, Model) = (input, new(orbits, options with { Rates = [.. options.Rates, .. input.Rates] }));
        Satellites = selection.SatellitesAmong(orbits.Satellites);
        (From, To) = selection.SpanWithin(new(orbits), orbits.End);
        Unmeasured = Model.Options.Rates.Count > 0 ? new(orbits, options with { Rates = [] }) : null;
        Caveats = new ModelCaveats().Add(Model, Satellites, From, To);
        bool Shown(SatelliteId satellite, Epoch time) =>
            time >= From && time <= To && Satellites.Contains(satellite) && Model.TrackAt(satellite, time.GpsSeconds) is not null;
        Records = [.. input.Attitudes.SelectMany(file => file.Records).Where(record => Shown(record.Satellite, record.Time))];
        FromOrbex = Records.ToLookup(
            record => record.Satellite,
            record => new YawPoint(
                record.Time.GpsSeconds,
                Model.At(record.Satellite, record.Time).State.YawDegOf(record.Quaternion.ToAxes().X)
            )
        );
        Observed = input
            .Observed.Where(yaw => yaw.Quality == Quality.Ok && double.IsFinite(yaw.YawDeg) && Shown(yaw.Satellite, yaw.Time))
            .ToLookup(yaw => yaw.Satellite, yaw => new YawPoint(yaw.Time.GpsSeconds, Angles.Wrap(yaw.YawDeg), yaw.SigmaDeg));
        Warnings = [.. Caveats.Warnings(), .. input.Attitudes.SelectMany(file => file.Warnings)];
        Notes = [.. Caveats.Notes(), .. input.Attitudes.SelectMany(file => file.Notes)];
        if (input.Attitudes.Count > 0 && Records.Count == 0)
            Warnings.Add(
                $"{input.Attitudes[0].Name} has no record of these satellites from {From} to {To}; nothing of it is drawn."
            );
        if (input.Observed.Count > 0 && Observed.Count == 0)
            Warnings.Add(
                $"The observed yaw has no row of quality ok for these satellites from {From} to {To}; nothing of it is drawn."
            );
    }

    public PictureInput Input { get; }

    public AttitudeModel Model { get; }

    /// <summary>The same model with the catalog's rates, if measured ones were given.</summary>
    public AttitudeModel? Unmeasured { get; }

    public IReadOnlyList<SatelliteId> Satellites { get; }

    public Epoch From { get; }

    public Epoch To { get; }

    public ModelCaveats Caveats { get; }

    public List<string> Warnings { get; }

    public List<string> Notes { get; }

    public List<AttitudeRecord> Records { get; }

    public ILookup<SatelliteId, YawPoint> FromOrbex { get; }

    public ILookup<SatelliteId, YawPoint> Observed { get; }

    /// <summary>The clocks through the turns that are shown. Their warnings join the scene's.</summary>
    public TurnClocks ReadClocks(CancellationToken cancellation = default)
    {
        var clocks = new TurnClocks(Model, Satellites, From, To, Input.ClockPaths, cancellation);
        Warnings.AddRange(clocks.Warnings);
        return clocks;
    }

    /// <summary>The satellite of a figure that shows just one.</summary>
    public SatelliteId OnlySatellite()
    {
        if (Satellites is not [var satellite])
            throw new ArgumentException($"A plot shows one satellite, not {Satellites.Count}.");
        return From < To && Caveats.SawOrbit
            ? satellite
            : throw new ArgumentException($"{satellite} has no stretch of orbit from {From} to {To}. Choose another span.");
    }

    /// <summary>A PRN with the spacecraft that held it in the span.</summary>
    public string Describe(SatelliteId satellite)
    {
        var spacecraft = Model.TracksOf(satellite)
            .Where(track => track.ToS >= From.GpsSeconds && track.FromS <= To.GpsSeconds)
            .Select(track => track.Spacecraft is { Svn.Length: > 0 } known ? $"SVN {known.Svn}, {known.Block}" : "unknown");
        return $"{satellite} ({string.Join("; ", spacecraft.Distinct())})";
    }
}
