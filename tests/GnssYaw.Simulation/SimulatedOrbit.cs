namespace GnssYaw.Simulation;

/// <summary>
/// A Keplerian orbit, with its node counted on the Earth-fixed axes of its origin. It shares no code with the library's.
/// </summary>
public sealed record SimulatedOrbit(
    SatelliteId Satellite,
    Epoch Origin,
    double InclinationRad,
    double NodeRad,
    double LatitudeRad
)
{
    private const double Gm = 3.986004418e14, EarthRate = 7.2921151467e-5, RadPerDeg = Math.PI / 180;

    public double AxisM { get; init; } = 26_560_000;

    public double Eccentricity { get; init; }

    public double PerigeeRad { get; init; }

    public double NodeRateRadS { get; init; }

    public double PeriodS => 2 * Math.PI * Math.Sqrt(AxisM * AxisM * AxisM / Gm);

    /// <summary>
    /// An orbit with a given beta and orbit angle at its origin. The roll about the Sun line sets how beta drifts.
    /// </summary>
    public static SimulatedOrbit WithSunAt(SatelliteId satellite, Epoch origin, double betaDeg, double muDeg, double rollDeg = 40)
    {
        var sun = Sun.DirectionAt(origin);
        var east = new Vector3D(0, 0, 1).Cross(sun).Unit;
        var across = (east * Math.Cos(rollDeg * RadPerDeg)) + (sun.Cross(east) * Math.Sin(rollDeg * RadPerDeg));
        var normal = (sun * Math.Sin(betaDeg * RadPerDeg)) + (across * Math.Cos(betaDeg * RadPerDeg));
        var node = new Vector3D(0, 0, 1).Cross(normal).Unit;
        double midnightRad = Math.Atan2(-sun.Dot(normal.Cross(node)), -sun.Dot(node));
        return new(satellite, origin, Math.Acos(normal.Z), Math.Atan2(node.Y, node.X), midnightRad + (muDeg * RadPerDeg));
    }

    /// <summary>
    /// Six planes at 55 degrees, drifting as the Earth's oblateness makes them. The first has a given beta at the origin.
    /// </summary>
    public static List<SimulatedOrbit> Constellation(IReadOnlyList<SatelliteId> satellites, Epoch origin, double firstBetaDeg)
    {
        const double Inclination = 55 * RadPerDeg;
        var sun = Sun.DirectionAt(origin);
        double sine =
            (Math.Sin(firstBetaDeg * RadPerDeg) - (sun.Z * Math.Cos(Inclination)))
            / (Math.Sin(Inclination) * double.Hypot(sun.X, sun.Y));
        double firstNodeRad = Math.Atan2(sun.Y, sun.X) + Math.Asin(sine), perPlane = Math.Ceiling(satellites.Count / 6.0);
        return
        [
            .. satellites.Select(
                (id, i) =>
                    new SimulatedOrbit(
                        id,
                        origin,
                        Inclination,
                        firstNodeRad + (i % 6 * Math.PI / 3),
                        (i / 6 * 2 * Math.PI / perPlane) + (i % 6 * 0.27)
                    )
                    {
                Eccentricity = 0.002 + (i % 7 * 0.002),
                PerigeeRad = i,
                NodeRateRadS = -0.0388 * RadPerDeg / 86_400,
            }),
        ];
    }

    public OrbitState StateAt(double timeS)
    {
        double sinceS = timeS - Origin.GpsSeconds,
            e = Eccentricity,
            root = Math.Sqrt(1 - (e * e)),
            motion = 2 * Math.PI / PeriodS;
        double first = Math.Atan2(root * Math.Sin(LatitudeRad - PerigeeRad), e + Math.Cos(LatitudeRad - PerigeeRad));
        double mean = first - (e * Math.Sin(first)) + (motion * sinceS), anomaly = mean;
        for (int i = 0; i < (e == 0 ? 0 : e < 0.03 ? 3 : 6); i++)
            anomaly += (mean - anomaly + (e * Math.Sin(anomaly))) / (1 - (e * Math.Cos(anomaly)));
        var (sin, cos) = Math.SinCos(anomaly);
        var (sinNode, cosNode) = Math.SinCos(NodeRad + ((NodeRateRadS - EarthRate) * sinceS));
        var (sinTilt, cosTilt) = Math.SinCos(InclinationRad);
        var (sinPerigee, cosPerigee) = Math.SinCos(PerigeeRad);
        Vector3D node = new(cosNode, sinNode, 0), top = new(-sinNode * cosTilt, cosNode * cosTilt, sinTilt);
        Vector3D p = (node * cosPerigee) + (top * sinPerigee), q = (top * cosPerigee) - (node * sinPerigee);
        return new(
            ((p * (cos - e)) + (q * (root * sin))) * AxisM,
            ((q * (root * cos)) - (p * sin)) * (AxisM * motion / (1 - (e * cos)))
        );
    }

    public OrbitArc ToArc(Epoch from, double spanS, double intervalS = 900)
    {
        Epoch[] times = [.. Enumerable.Range(0, (int)(spanS / intervalS) + 1).Select(i => from.AddSeconds(i * intervalS))];
        return OrbitArc.FromPositions(Satellite, times, [.. times.Select(time => StateAt(time.GpsSeconds).PositionM)]);
    }
}
