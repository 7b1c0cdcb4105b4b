using GnssYaw.Estimation;

namespace GnssYaw.Cli;

/// <summary>The files that a picture is made from.</summary>
internal sealed class PictureInput
{
    public string? Title { get; init; }

    public List<OrbitFile> Orbits { get; } = [];

    public List<OrbexFile> Attitudes { get; } = [];

    public List<YawRate> Rates { get; } = [];

    public List<ObservedYaw> Observed { get; } = [];
}

/// <summary>A yaw from outside the model, with its sigma if it has one.</summary>
internal readonly record struct YawPoint(double TimeS, double YawDeg, double SigmaDeg = double.NaN);

/// <summary>The model, the chosen satellites and span, and what is to be drawn over them.</summary>
internal sealed class Scene
{
    public Scene(
        PictureInput input,
        ModelOptions options,
        Func<IReadOnlyList<SatelliteId>, string, IReadOnlyList<SatelliteId>> choose,
        SpanArguments span
    )
    {
        var orbits = OrbitJoiner.Join(input.Orbits);
        (Input, Model, Satellites) = (
            input,
            new(orbits, options with { Rates = input.Rates }),
            choose(orbits.Satellites, "the orbit")
        );
        (From, To) = span.Within(orbits.Start, orbits.End, orbits.Reach);
        Unmeasured = input.Rates.Count > 0 ? new(orbits, options with { Rates = [] }) : null;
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

    public List<AttitudeRecord> Records { get; }

    public ILookup<SatelliteId, YawPoint> FromOrbex { get; }

    public ILookup<SatelliteId, YawPoint> Observed { get; }
}
