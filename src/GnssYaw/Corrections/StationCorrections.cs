namespace GnssYaw;

/// <summary>What a satellite's attitude does to one measurement at a station. An unknown value is NaN.</summary>
/// <param name="Time">The instant; the light time is not applied.</param>
/// <param name="ElevationDeg">The satellite's elevation over the ellipsoid's horizon.</param>
/// <param name="Regime">What the satellite is doing.</param>
/// <param name="Quality">Every reason to distrust its yaw.</param>
/// <param name="WindUpCycles">Phase wind-up, to be added to the modelled carrier phase.</param>
/// <param name="AntennaOffsetM">The change in range, to be added to the centre-of-mass range.</param>
/// <param name="WindUpNominalCycles">The wind-up with nominal yaw.</param>
/// <param name="AntennaOffsetNominalM">The change in range with nominal yaw.</param>
public readonly record struct Correction(
    Epoch Time,
    double ElevationDeg,
    Regime Regime,
    Quality Quality,
    double WindUpCycles,
    double AntennaOffsetM,
    double WindUpNominalCycles,
    double AntennaOffsetNominalM)
{
    /// <summary>One sigma of the yaw; 360 degrees of it are a cycle of wind-up.</summary>
    public double SigmaDeg { get; init; } = double.NaN;
}

/// <summary>Phase wind-up and the satellite antenna offset as one station sees them. Safe to share between threads.</summary>
public sealed class StationCorrections
{
    /// <summary>
    /// Wind-up is carried on this fixed grid whatever the output step. Even 2 deg/s turns only 60 degrees in a step.
    /// </summary>
    private const double CarryStepS = 30;

    private readonly AttitudeModel model;
    private readonly AntennaModels antennas;
    private readonly Site site;
    private readonly int? band;

    /// <summary>Corrections for a station whose antenna points north.</summary>
    /// <param name="model">The attitudes.</param>
    /// <param name="antennas">The satellites' antenna offsets.</param>
    /// <param name="stationM">The Earth-fixed position in metres.</param>
    /// <param name="band">A RINEX band number from 1 to 9, or null for each system's ionosphere-free combination.</param>
    /// <exception cref="ArgumentException">The station is not on the Earth, or there is no such band.</exception>
    public StationCorrections(AttitudeModel model, AntennaModels antennas, Vector3D stationM, int? band = null)
    {
        Validate(stationM, band);
        (this.model, this.antennas, site, this.band) = (model, antennas, new(stationM), band);
    }

    /// <summary>
    /// The corrections at even steps, both ends included, while the satellite is above the horizon. At each rise the nominal
    /// wind-up starts within half a cycle of zero, and the modelled one within half a cycle of that. Both keep their whole
    /// cycles from there, for any step and span.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The span runs backward, or the step is under a millisecond.</exception>
    public IEnumerable<Correction> For(SatelliteId satellite, Epoch from, Epoch to, double stepS) =>
        Along(satellite, EpochGrid.Between(from, to, stepS));

    /// <summary>Whether an Earth-fixed position in metres lies on the ground or in the air, as a station must.</summary>
    public static bool IsOnEarth(Vector3D stationM) => Site.IsOnEarth(stationM);

    /// <summary>The corrections along a run, a row for each epoch and satellite above the horizon, as CSV or JSON.</summary>
    /// <exception cref="ArgumentException">The station is not on the Earth, or there is no such band or step.</exception>
    public static Document Tabulate(
        AttitudeRun run,
        AntennaModels antennas,
        Vector3D stationM,
        int? band = null,
        TableFormat format = TableFormat.Csv,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        Validate(stationM, band);
        RecordWriter.RequireRecordFormat(format);
        var watch = new Watch(progress, cancellation);
        var span = run.Sampled(watch);
        if (span.EpochCount > 0)
            span.Checked();
        var rows = new CorrectionRows(span, model => new(model, antennas, stationM, band), format);
        return new(rows.Warnings(antennas.Name, watch), span.Caveats.Notes(), rows.Write);
    }

    internal bool HasOffsets(SatelliteId satellite, Epoch from, Epoch to) => model.TracksOf(satellite)
        .Where(track => track.ToS >= from.GpsSeconds && track.FromS <= to.GpsSeconds)
        .All(track => !double.IsNaN(OffsetOf(track, Epoch.Max(from, Epoch.FromGpsSeconds(track.FromS))).OffsetM.X));

    private static void Validate(Vector3D stationM, int? band)
    {
        if (!Site.IsOnEarth(stationM))
            throw new ArgumentException("The station is not on the Earth. Give X, Y and Z in metres.", nameof(stationM));
        if (band is < 1 or > 9)
            throw new ArgumentException("A band is a number from 1 to 9.", nameof(band));
    }

    private IEnumerable<Correction> Along(SatelliteId satellite, EpochGrid grid)
    {
        foreach (var track in model.TracksOf(satellite))
        {
            double nextCarryS = Math.Floor(track.FromS / CarryStepS) * CarryStepS;
            View? carried = null;
            (Antenna? Antenna, Vector3D OffsetM) known = (null, default);
            for (
                long i = Math.Max(0, grid.CountBefore(Epoch.FromGpsSeconds(track.FromS)) - 1);
                i < grid.Count && grid[i].GpsSeconds <= track.ToS;
                i++
            )
            {
                var time = grid[i];
                if (time.GpsSeconds < track.FromS)
                    continue;

                // Below the horizon nothing is carried, so the last look before a rise starts the count.
                for (; nextCarryS <= time.GpsSeconds; nextCarryS += CarryStepS)
                    carried = Look(track, nextCarryS, carried?.ElevationDeg >= 0 ? carried : null);
                var view = Look(track, time.GpsSeconds, carried);
                if (view.ElevationDeg < 0)
                    continue;
                if (known.Antenna is not { } valid || time > valid.To)
                    known = OffsetOf(track, time);
                yield return new(
                    time,
                    view.ElevationDeg,
                    view.Regime,
                    view.Quality,
                    view.Cycles,
                    view.Toward.Dot(view.Axes.ToEarthFixed(known.OffsetM)),
                    view.NominalCycles,
                    view.Toward.Dot(view.NominalAxes.ToEarthFixed(known.OffsetM)))
                {
                    SigmaDeg = view.SigmaDeg,
                };
            }
        }
    }

    private (Antenna Antenna, Vector3D OffsetM) OffsetOf(Track track, Epoch time)
    {
        var antenna = antennas.OfSatellite(track.Arc.Satellite, track.Spacecraft, time) ?? new();
        return (antenna, antenna.PhaseCentreFor(track.Arc.Satellite.System, band)?.OffsetM ?? new(double.NaN, 0, 0));
    }

    private View Look(Track track, double timeS, View? earlier)
    {
        var sample = track.Sample(timeS);
        var toward = (sample.State.PositionM - site.PositionM).Unit;
        var (axes, nominalAxes) = (sample.Axes, sample.State.AxesAt(sample.NominalYawDeg));
        double nominalCycles = Site.Unwound(site.WindUpCycles(nominalAxes, toward), earlier?.NominalCycles ?? 0);
        double cycles = Site.Unwound(site.WindUpCycles(axes, toward), earlier?.Cycles ?? nominalCycles);
        return new(
            toward, site.ElevationDeg(toward), sample.Regime, sample.Quality, sample.SigmaDeg, axes, nominalAxes, cycles,
            nominalCycles);
    }

    private readonly record struct View(
        Vector3D Toward,
        double ElevationDeg,
        Regime Regime,
        Quality Quality,
        double SigmaDeg,
        BodyAxes Axes,
        BodyAxes NominalAxes,
        double Cycles,
        double NominalCycles
    );
}
