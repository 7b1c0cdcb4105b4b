namespace GnssYaw.Estimation;

/// <summary>
/// Everything about the GPS satellites and the tides at each epoch of the grid, computed once for all stations.
/// </summary>
internal sealed class SkyTable
{
    private readonly SatelliteEpoch?[][] satellites;

    public SkyTable(AttitudeModel model, AntennaModels antennas, SatelliteClocks clocks, long firstIndex, int count)
    {
        (FirstIndex, Tides, satellites) = (firstIndex, new SolidTide[count], new SatelliteEpoch?[100][]);
        Parallel.For(0, count, epoch => Tides[epoch] = new(TimeS(epoch)));
        Parallel.For(1, satellites.Length, prn =>
        {
            var own = satellites[prn] = new SatelliteEpoch?[count];
            foreach (var track in model.TracksOf(new('G', prn)))
            {
                var centre = antennas
                    .OfSatellite(track.Arc.Satellite, track.Spacecraft, Epoch.FromGpsSeconds(Math.Max(track.FromS, TimeS(0))))
                    ?.PhaseCentreFor('G');

                // Extrapolated orbit is good for attitude, but not to the centimetre.
                for (int epoch = 0; epoch < count && centre is not null; epoch++)
                {
                    if (TimeS(epoch) >= track.FromS && TimeS(epoch) <= Math.Min(track.ToS, track.Arc.EndS))
                        own[epoch] = new(track.Sample(TimeS(epoch)), centre, clocks.At(prn, TimeS(epoch)));
                }
            }
        });
    }

    public long FirstIndex { get; }

    public SolidTide[] Tides { get; }

    public int Count => Tides.Length;

    public SatelliteEpoch? this[int prn, long epoch] => epoch >= 0 && epoch < Count ? satellites[prn][epoch] : null;

    public double TimeS(int epoch) => (FirstIndex + epoch) * Observation.GridS;

    /// <summary>The first epoch at or after a time, held within 0 to <see cref="Count"/>.</summary>
    public int EpochFrom(double timeS) => (int)Math.Clamp(Math.Ceiling(timeS / Observation.GridS) - FirstIndex, 0, Count);

    public bool Has(int prn) => Array.Exists(satellites[prn], known => known is not null);
}

/// <summary>One satellite at one epoch of the grid.</summary>
internal sealed class SatelliteEpoch
{
    private readonly OrbitState state;
    private readonly Vector3D halfGravityMS2;

    public SatelliteEpoch(in AttitudeSample sample, CombinedPhaseCentre centre, (double OffsetS, bool IsPublished) clock)
    {
        (state, Axes, Centre, ClockIsPublished) = (sample.State, sample.Axes, centre, clock.IsPublished);
        halfGravityMS2 = Earth.GravityMS2(state.PositionM) * 0.5;
        ClockM =
            (Observation.LightMS * clock.OffsetS) - (2 * state.PositionM.Dot(state.InertialVelocityMS) / Observation.LightMS);
        var (sideways, unturned) = (centre.OffsetM with { Z = 0 }, state.AxesAt(0));
        (OffsetM, SidewaysM) = (Axes.ToEarthFixed(centre.OffsetM), Axes.ToEarthFixed(sideways));
        (CosineM, SineM) = (unturned.ToEarthFixed(sideways), unturned.ToEarthFixed(new(-sideways.Y, sideways.X, 0)));
    }

    public BodyAxes Axes { get; }

    public CombinedPhaseCentre Centre { get; }

    /// <summary>The clock with its relativistic term, or NaN.</summary>
    public double ClockM { get; }

    public bool ClockIsPublished { get; }

    /// <summary>The antenna's offset from the centre of mass with the modelled yaw.</summary>
    public Vector3D OffsetM { get; }

    /// <summary>
    /// The part of it that turns with the yaw. At any yaw ψ that part is <see cref="CosineM"/> cos ψ + <see cref="SineM"/>
    /// sin ψ.
    /// </summary>
    public Vector3D SidewaysM { get; }

    public Vector3D CosineM { get; }

    public Vector3D SineM { get; }

    /// <summary>
    /// From a station that receives so long after the epoch to where the satellite was when it sent, in inertial space.
    /// </summary>
    public Vector3D RayM(Vector3D stationM, double receivedAfterS)
    {
        var receiverM = stationM + (Earth.CarriedVelocityMS(stationM) * receivedAfterS);
        Vector3D rayM = default;
        double sentAfterS = receivedAfterS - 0.075;
        for (int i = 0; i < 3; i++)
        {
            rayM = state.PositionM + ((state.InertialVelocityMS + (halfGravityMS2 * sentAfterS)) * sentAfterS) - receiverM;
            sentAfterS = receivedAfterS - (rayM.Length / Observation.LightMS);
        }

        return rayM;
    }
}
