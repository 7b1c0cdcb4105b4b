namespace GnssYaw;

/// <summary>Half a revolution centred on orbit noon or midnight: the span over which GYM95 holds the yaw rate constant.</summary>
/// <param name="Geometry">Answers for any time, also outside the pass.</param>
/// <param name="Kind">Noon or midnight.</param>
/// <param name="StartS">When the orbit angle is 90 degrees short of the centre.</param>
/// <param name="CentreS">Noon or midnight itself.</param>
/// <param name="EndS">When the orbit angle is 90 degrees past the centre.</param>
internal sealed record Pass(GeometrySource Geometry, TurnKind Kind, double StartS, double CentreS, double EndS)
{
    /// <summary>The regime of a turn that does not depend on the shadow.</summary>
    public Regime TurnRegime => Kind == TurnKind.Noon ? Regime.NoonTurn : Regime.MidnightTurn;

    public SunGeometry At(double timeS) => Geometry.At(timeS);

    /// <summary>The way nominal yaw runs through this pass for a sign of beta.</summary>
    public int NaturalDirection(int betaSign) => Kind == TurnKind.Noon ? -betaSign : betaSign;

    /// <summary>When the satellite is an orbit angle past the centre, or before it if negative.</summary>
    public double TimeAtOffset(double orbitAngleDeg) => Geometry.TimeAfter(CentreS, orbitAngleDeg);

    /// <summary>The passes that cover a span, in order.</summary>
    public static List<Pass> Covering(GeometrySource geometry, double fromS, double toS)
    {
        double muDeg = geometry.At(fromS).MuDeg;
        bool noon = Math.Abs(muDeg) >= 90;
        double startS = Math.Min(fromS, geometry.TimeAfter(fromS, -Angles.Positive(muDeg - (noon ? 90 : -90))));
        var passes = new List<Pass>();
        do
        {
            double centreS = QuarterOn(geometry, startS, noon ? 180 : 0), endS = QuarterOn(geometry, centreS, noon ? -90 : 90);
            passes.Add(new(geometry, noon ? TurnKind.Noon : TurnKind.Midnight, startS, centreS, endS));
            (startS, noon) = (endS, !noon);
        }
        while (startS <= toS);
        return passes;
    }

    /// <summary>
    /// The bounds keep passes in order when the Sun stands over the orbit's pole and the orbit angle has no meaning.
    /// </summary>
    private static double QuarterOn(GeometrySource geometry, double fromS, double muDeg)
    {
        double quarterS = 90 / geometry.At(fromS).MuRateDegS, foundS = geometry.TimeOfMu(muDeg, fromS + quarterS);
        return foundS > fromS + (quarterS / 8) && foundS < fromS + (8 * quarterS)
            ? foundS
            : fromS + Math.Max(60, double.IsFinite(quarterS) ? quarterS : 0);
    }
}
