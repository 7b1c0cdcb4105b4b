namespace GnssYaw;

/// <summary>One broadcast orbit message.</summary>
internal abstract record Ephemeris(SatelliteId Satellite, double ReferenceS, bool IsHealthy)
{
    /// <summary>Messages further apart than this describe different orbits.</summary>
    public const double ConflictM = 2000;

    /// <summary>How far from its reference time it stays within a few hundred metres, which is ample for attitude.</summary>
    public abstract double ReachS { get; }

    /// <summary>Whether it came in one of the newer messages, which serve only where there is no legacy one.</summary>
    public bool IsModern { get; init; }

    /// <summary>The Earth-fixed position.</summary>
    public abstract Vector3D PositionM(double timeS);

    /// <summary>The state at the reference time.</summary>
    public abstract OrbitState State();

    /// <summary>Whether a satellite of its system could fly this orbit. Receivers log the odd garbled message.</summary>
    public virtual bool IsPossible()
    {
        var state = State();
        double axisM = TwoBody.SemiMajorAxisM(state);
        bool isMedium = axisM > 24e6 && axisM < (Satellite.System == 'G' ? 27.8e6 : 31e6);
        bool isGeosynchronous = axisM is > 41e6 and < 43.5e6 && Satellite.System is not ('G' or 'E');

        // Two Galileo satellites were launched into orbits of eccentricity 0.23. The next most eccentric are QZSS's, at 0.08.
        var momentum = state.PositionM.Cross(state.InertialVelocityMS);
        double eccentricity = Math.Sqrt(Math.Abs(1 - (momentum.Dot(momentum) / (Earth.GmM3S2 * axisM))));
        return (isMedium || isGeosynchronous) && eccentricity < (Satellite.System == 'E' ? 0.25 : 0.12);
    }

    /// <summary>The distance halfway between the reference times, or NaN if that is beyond their reach.</summary>
    public double DistanceM(Ephemeris other)
    {
        double middleS = (ReferenceS + other.ReferenceS) / 2;
        bool inReach = Math.Abs(middleS - ReferenceS) <= Math.Min(ReachS, other.ReachS);
        return inReach ? (PositionM(middleS) - other.PositionM(middleS)).Length : double.NaN;
    }
}

/// <summary>
/// The orbital elements of GPS, Galileo, BeiDou, QZSS and NavIC, in the order of RINEX (IS-GPS-200, tables 20-IV and 30-II).
/// </summary>
internal sealed record KeplerEphemeris(SatelliteId Satellite, double ReferenceS, bool IsHealthy, double[] Values)
    : Ephemeris(Satellite, ReferenceS, IsHealthy)
{
    /// <summary>Places among the values that follow a record's first line.</summary>
    public const int Crs = 1, MotionChange = 2, MeanAnomaly = 3, Cuc = 4, Eccentricity = 5, Cus = 6, RootAxis = 7, WeekSecond = 8,
        Cic = 9, Node = 10, Cis = 11, Inclination = 12, Crc = 13, Perigee = 14, NodeRate = 15, InclinationRate = 16;

    /// <summary>Places that hold these only in the modern messages.</summary>
    public const int AxisRate = 0, MotionRate = 17;

    /// <summary>Real messages leave two-body motion by some kilometres within their reach.</summary>
    private const double LargestPerturbationM = 100_000;

    public override double ReachS => 4 * 3600;

    public override OrbitState State()
    {
        var (before, after) = (PositionM(ReferenceS - 0.5), PositionM(ReferenceS + 0.5));
        return OrbitState.FromEarthFixed((before + after) * 0.5, after - before);
    }

    public override bool IsPossible() =>
        Values[WeekSecond] is >= 0 and <= Epoch.SecondsPerWeek
        && base.IsPossible()
        && (TwoBody.Advance(State(), ReachS).PositionM - PositionM(ReferenceS + ReachS)).Length < LargestPerturbationM;

    public override Vector3D PositionM(double timeS)
    {
        double[] v = Values;
        double sinceS = timeS - ReferenceS, axisM = v[RootAxis] * v[RootAxis], e = v[Eccentricity];
        double gm = Satellite.System is 'G' or 'J' or 'I' ? 3.986005e14 : Earth.GmM3S2;
        double rotation = Satellite.System == 'C' ? 7.292115e-5 : Earth.RotationRadS;
        double motionRadS = Math.Sqrt(gm / (axisM * axisM * axisM)) + v[MotionChange];
        if (IsModern)
        {
            motionRadS += v[MotionRate] * sinceS / 2;
            axisM += v[AxisRate] * sinceS;
        }

        double mean = v[MeanAnomaly] + (motionRadS * sinceS), anomaly = mean;
        for (int i = 0; i < 6; i++)
            anomaly -= (anomaly - (e * Math.Sin(anomaly)) - mean) / (1 - (e * Math.Cos(anomaly)));

        double latitude = Math.Atan2(Math.Sqrt(1 - (e * e)) * Math.Sin(anomaly), Math.Cos(anomaly) - e) + v[Perigee];
        var (sin2, cos2) = Math.SinCos(2 * latitude);
        double radiusM = (axisM * (1 - (e * Math.Cos(anomaly)))) + (v[Crs] * sin2) + (v[Crc] * cos2);
        double inclination = v[Inclination] + (v[InclinationRate] * sinceS) + (v[Cis] * sin2) + (v[Cic] * cos2);
        var position = new Vector3D(radiusM, 0, 0)
            .RotatedAboutZ(latitude + (v[Cus] * sin2) + (v[Cuc] * cos2))
            .RotatedAboutX(inclination)
            .RotatedAboutZ(v[Node] + (v[NodeRate] * sinceS) - (rotation * v[WeekSecond]));

        // BeiDou's geostationary elements refer to a plane tilted by 5 degrees. Their PRNs change, so the orbit decides.
        if (Satellite.System == 'C' && Math.Abs(v[Inclination]) < 20 * Angles.RadPerDeg)
            position = position.RotatedAboutX(5 * Angles.RadPerDeg);
        return position.RotatedAboutZ(-rotation * sinceS);
    }
}

/// <summary>
/// A GLONASS state with its lunisolar acceleration, integrated by Runge-Kutta on Earth-fixed axes (GLONASS ICD, A.3.1.2).
/// </summary>
internal sealed record GlonassEphemeris(
    SatelliteId Satellite, double ReferenceS, bool IsHealthy, Vector3D StartM, Vector3D VelocityMS, Vector3D LunisolarMS2)
    : Ephemeris(Satellite, ReferenceS, IsHealthy)
{
    private const double LongestStepS = 120;

    public override double ReachS => 2 * 3600;

    public override OrbitState State() => OrbitState.FromEarthFixed(StartM, VelocityMS);

    public override Vector3D PositionM(double timeS)
    {
        int steps = Math.Max(1, (int)Math.Ceiling(Math.Abs(timeS - ReferenceS) / LongestStepS));
        double h = (timeS - ReferenceS) / steps;
        var (r, v) = (StartM, VelocityMS);
        for (int i = 0; i < steps; i++)
        {
            var a1 = Acceleration(r, v);
            var a2 = Acceleration(r + (v * (h / 2)), v + (a1 * (h / 2)));
            var a3 = Acceleration(r + ((v + (a1 * (h / 2))) * (h / 2)), v + (a2 * (h / 2)));
            var a4 = Acceleration(r + ((v + (a2 * (h / 2))) * h), v + (a3 * h));
            r += (v + ((a1 + a2 + a3) * (h / 6))) * h;
            v += (a1 + ((a2 + a3) * 2) + a4) * (h / 6);
        }

        return r;
    }

    private Vector3D Acceleration(Vector3D r, Vector3D v) =>
        Earth.GravityMS2(r) + LunisolarMS2 - Earth.CarriedVelocityMS(Earth.CarriedVelocityMS(r) + (v * 2));
}
