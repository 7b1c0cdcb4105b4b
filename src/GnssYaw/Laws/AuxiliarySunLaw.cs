namespace GnssYaw;

/// <summary>Steering toward a false Sun that is lifted out of the orbit plane: Galileo IOV, and fitted to GPS III.</summary>
/// <param name="AlongLimitDeg">βx: the turn's half length.</param>
/// <param name="BetaLimitDeg">βy: the height of the false Sun.</param>
/// <param name="SigmaDeg">How well the law is known to fit.</param>
internal sealed record AuxiliarySunLaw(double AlongLimitDeg, double BetaLimitDeg, double SigmaDeg) : YawLaw
{
    public override string Name => "auxiliary-sun";

    public override Turn? Solve(Pass pass, TurnSettings settings)
    {
        double sinAlong = Angles.Sin(AlongLimitDeg), sinBeta = Angles.Sin(BetaLimitDeg);
        if (Math.Abs(pass.At(pass.CentreS).BetaDeg) > BetaLimitDeg + 1)
            return null;
        bool Near(double timeS) => Math.Abs(pass.At(timeS).Along) < sinAlong;
        double fromS = Roots.Boundary(Near, pass.StartS, pass.CentreS), toS = Roots.Boundary(Near, pass.EndS, pass.CentreS);
        if (Roots.Within(timeS => Math.Abs(pass.At(timeS).SinBeta) < sinBeta, fromS, toS) is not var (startS, endS))
            return null;
        var start = pass.At(startS);
        int side = settings.BetaSign(pass, start.BetaSign);
        var leg = new FalseSunLeg(startS, endS, pass.TurnRegime, sinAlong, side * sinBeta)
        {
            Quality = settings.DoubtOfSign(start.BetaDeg),
            SigmaDeg = SigmaDeg,
        };
        return new(pass.Kind, leg) { Way = Turn.WayOf(pass.NaturalDirection(side)) };
    }

    private sealed record FalseSunLeg(double StartS, double EndS, Regime Regime, double SinAlongLimit, double LiftedSinBeta)
        : Leg(StartS, EndS, Regime)
    {
        public override YawMotion At(double timeS, in SunGeometry geometry)
        {
            var (sin, cos) = Math.SinCos(Math.PI * geometry.Along / SinAlongLimit);
            double lift = (LiftedSinBeta - geometry.SinBeta) / 2;
            return geometry.YawToward(
                geometry.SinBeta + (lift * (1 + cos)),
                -lift * sin * Math.PI / SinAlongLimit * geometry.CosE
            );
        }
    }
}
