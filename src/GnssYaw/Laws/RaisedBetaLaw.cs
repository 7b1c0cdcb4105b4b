namespace GnssYaw;

/// <summary>Nominal steering with beta raised smoothly to a limit at noon and midnight (Dilssner's form).</summary>
/// <param name="BetaLimitDeg">The value that |β| is raised to.</param>
/// <param name="Steepness">k in β' = β + (limit - β) / (1 + k sin⁴μ).</param>
/// <param name="SigmaDeg">How well the law is known to fit.</param>
internal sealed record RaisedBetaLaw(double BetaLimitDeg, double Steepness, double SigmaDeg) : YawLaw
{
    private const double HalfWindowDeg = 15;

    public override string Name => "raised-beta";

    public override Turn? Solve(Pass pass, TurnSettings settings)
    {
        if (Math.Abs(pass.At(pass.CentreS).BetaDeg) > BetaLimitDeg + 1)
            return null;
        bool Low(double timeS) => Math.Abs(pass.At(timeS).BetaDeg) < BetaLimitDeg;
        if (Roots.Within(Low, pass.TimeAtOffset(-HalfWindowDeg), pass.TimeAtOffset(HalfWindowDeg)) is not var (startS, endS))
            return null;
        var start = pass.At(startS);
        int side = settings.BetaSign(pass, start.BetaSign);
        var leg = new RaisedLeg(startS, endS, pass.TurnRegime, side * BetaLimitDeg, Steepness)
        {
            Quality = settings.DoubtOfSign(start.BetaDeg),
            SigmaDeg = SigmaDeg,
        };
        return new(pass.Kind, leg) { Way = Turn.WayOf(pass.NaturalDirection(side)) };
    }

    private sealed record RaisedLeg(double StartS, double EndS, Regime Regime, double SignedLimitDeg, double Steepness)
        : Leg(StartS, EndS, Regime)
    {
        public override YawMotion At(double timeS, in SunGeometry geometry)
        {
            double betaDeg = geometry.BetaDeg, cosBeta = geometry.CosBeta, sinMu = geometry.Along / cosBeta;
            double share = 1 / (1 + (Steepness * Math.Pow(sinMu, 4))), liftDeg = SignedLimitDeg - betaDeg;
            double tan = Angles.Tan(betaDeg + (liftDeg * share));
            double sharePerRad = -4 * Steepness * Math.Pow(sinMu, 3) * (geometry.CosE / cosBeta) * share * share;
            return geometry.YawToward(tan * cosBeta, (1 + (tan * tan)) * liftDeg * Angles.RadPerDeg * sharePerRad * cosBeta);
        }
    }
}
