namespace GnssYaw;

/// <summary>When a satellite next enters and leaves the season in which it crosses the Earth's shadow every revolution.</summary>
public sealed class EclipseSeason
{
    internal const string Header = "sat,svn,block,beta_deg,limit_deg,in_season,next_entry,next_exit,forecast_from";

    private const double StepS = Epoch.SecondsPerDay / 2, HorizonS = 400 * Epoch.SecondsPerDay;

    private readonly double[] timesS, betasDeg;

    private EclipseSeason(AttitudeModel model, OrbitArc arc, Func<double, (Vector3D SunM, Vector3D MoonM)> skyAt)
    {
        double originS = model.Orbits.End.GpsSeconds;
        var state = arc.StateAt(arc.EndS);
        double axisM = TwoBody.SemiMajorAxisM(state), motionRadS = Math.Sqrt(Earth.GmM3S2 / (axisM * axisM * axisM));
        var momentum = state.PositionM.Cross(state.InertialVelocityMS);
        double oblateRadS = -1.5 * motionRadS * Earth.J2 * Math.Pow(Earth.RadiusM * Earth.GmM3S2 / momentum.Dot(momentum), 2);

        // The orbit's pole precesses about the Earth's under the oblateness, and about the Sun and Moon under their tides.
        Vector3D Drift(Vector3D pole, double timeS)
        {
            Vector3D About(Vector3D axis, double rateRadS) => axis.Cross(pole) * (rateRadS * axis.Dot(pole));
            Vector3D Tide(Vector3D bodyM, double gmM3S2) =>
                About(bodyM.Unit, 1.5 * gmM3S2 / (motionRadS * Math.Pow(bodyM.Length, 3)));
            var (sunM, moonM) = skyAt(timeS);
            return About(new(0, 0, 1), oblateRadS) + Tide(sunM, SkyFrame.SunGmM3S2) + Tide(moonM, SkyFrame.MoonGmM3S2);
        }

        timesS = [.. Enumerable.Range(0, (int)(HorizonS / StepS) + 1).Select(step => arc.EndS + (step * StepS))];
        betasDeg = new double[timesS.Length];
        var pole = momentum.Unit.RotatedAboutZ(Earth.RotationRadS * (arc.EndS - originS));
        for (int i = 0; i < timesS.Length; i++)
        {
            betasDeg[i] = Angles.Asin(pole.Dot(skyAt(timesS[i]).SunM.Unit));
            pole = (pole + (Drift(pole, timesS[i]) * StepS)).Unit;
        }

        (Satellite, From) = (arc.Satellite, arc.End);
        Spacecraft = model.Catalog.Find(Satellite, From) ?? Spacecraft.Unknown;
        LimitDeg = model.Options.ShadowEdgeDeg ?? ShadowEdge.MidPenumbra.AngleDeg(axisM);
    }

    /// <summary>The PRN.</summary>
    public SatelliteId Satellite { get; }

    /// <summary>The spacecraft that held it at the last epoch.</summary>
    public Spacecraft Spacecraft { get; }

    /// <summary>The satellite's last epoch, from which the forecast runs.</summary>
    public Epoch From { get; }

    /// <summary>The beta angle then.</summary>
    public double BetaDeg => betasDeg[0];

    /// <summary>
    /// The season lasts while |β| is under this: the chosen shadow edge, else the Earth's angular radius at the orbit's height.
    /// </summary>
    public double LimitDeg { get; }

    /// <summary>Whether the season is under way. Its exit then comes before the next entry.</summary>
    public bool InSeason => Math.Abs(BetaDeg) < LimitDeg;

    /// <summary>The next start of a season; null if there is none within 400 days.</summary>
    public Epoch? NextEntry => NextCrossing(inward: true);

    /// <summary>The next end of one.</summary>
    public Epoch? NextExit => NextCrossing(inward: false);

    /// <summary>
    /// The forecast for each satellite, from the end of its orbit. It carries the plane's drift, and knows of no manoeuvre.
    /// </summary>
    public static IReadOnlyList<EclipseSeason> Forecast(OrbitSet orbits) => Forecast(new(orbits), orbits.Satellites);

    internal static List<EclipseSeason> Forecast(AttitudeModel model, IReadOnlyList<SatelliteId> satellites)
    {
        var orbits = model.Orbits;

        // Axes that stand still: the Earth's as they were at the end of the orbits.
        double originS = orbits.End.GpsSeconds;
        var known = new Dictionary<double, (Vector3D, Vector3D)>();
        (Vector3D, Vector3D) SkyAt(double timeS)
        {
            if (!known.TryGetValue(timeS, out var bodies))
            {
                var (sky, angleRad) = (new SkyFrame(timeS), Earth.RotationRadS * (timeS - originS));
                known[timeS] = bodies = (sky.SunPositionM().RotatedAboutZ(angleRad), sky.MoonPositionM().RotatedAboutZ(angleRad));
            }

            return bodies;
        }

        var chosen = orbits.Satellites.Where(satellites.Contains);
        return [.. chosen.Select(id => new EclipseSeason(model, orbits.ArcsOf(id)[^1], SkyAt))];
    }

    internal Cell[] Cells(Func<Epoch?, Cell> time) =>
    [
        Satellite.ToString(),
        Spacecraft.Svn,
        Spacecraft.Block,
        Cell.Number(BetaDeg, 2),
        Cell.Number(LimitDeg, 2),
        InSeason ? "yes" : "no",
        time(NextEntry),
        time(NextExit),
        time(From),
    ];

    internal double BetaDegAt(Epoch time)
    {
        double place = (time.GpsSeconds - timesS[0]) / StepS;
        return double.Lerp(betasDeg[(int)place], betasDeg[(int)place + 1], place % 1);
    }

    private Epoch? NextCrossing(bool inward)
    {
        for (int i = 1; i < timesS.Length; i++)
        {
            double before = Math.Abs(betasDeg[i - 1]) - LimitDeg, after = Math.Abs(betasDeg[i]) - LimitDeg;
            if (before < 0 != inward && after < 0 == inward)
                return Epoch.FromGpsSeconds(Math.Round((timesS[i - 1] + (StepS * before / (before - after))) / 60) * 60);
        }

        return null;
    }
}
