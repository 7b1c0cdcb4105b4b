namespace GnssYaw;

/// <summary>
/// Nominal steering with |β| held at a floor around the whole orbit: BeiDou SECM. After beta has passed zero the satellite
/// keeps its side until its yaw is near zero, and crosses over there (Yang et al. 2023).
/// </summary>
/// <param name="FloorDeg">The smallest |β| steered for.</param>
/// <param name="SigmaDeg">How well the law is known to fit.</param>
internal sealed record BetaFloorLaw(double FloorDeg, double SigmaDeg) : YawLaw
{
    private const double CrossoverRateDegS = 0.055;

    /// <summary>From this orbit angle to 180 minus it, the yaw is within 5 degrees of zero.</summary>
    private const double CrossoverMuDeg = 36.8;

    public override string Name => "beta-floor";

    public override Turn? Solve(Pass pass, TurnSettings settings)
    {
        // The side that the satellite is on at noon or midnight decides the way of the turn.
        var turn = OnSides(pass, 1, settings);
        if (turn is null)
            return null;
        int derived = turn.Way == TurnWay.Positive ? 1 : -1;
        return settings.Direction(derived) == derived ? turn : OnSides(pass, -1, settings);
    }

    /// <summary>The turn on the sides that beta gives, or for a mirror of -1 on the opposite ones.</summary>
    private Turn? OnSides(Pass pass, int mirror, TurnSettings settings)
    {
        if (Roots.Within(timeS => Math.Abs(pass.At(timeS).BetaDeg) < FloorDeg, pass.StartS, pass.EndS) is not var (startS, endS))
            return null;
        FloorLeg Floor(int side) =>
            new(startS, endS, pass.TurnRegime, mirror * side * Angles.Tan(FloorDeg)) { SigmaDeg = SigmaDeg };
        TurnWay WayOn(int side) => Turn.WayOf(pass.NaturalDirection(mirror * side));
        var (first, last) = (pass.At(startS), pass.At(endS));
        var doubt = settings.DoubtOfSign(first.BetaDeg) | settings.DoubtOfSign(last.BetaDeg);

        // A crossover can wait up to 254 degrees of orbit, so a revolution back shows whether one is due.
        double earlierS = startS - (2 * (pass.EndS - pass.StartS));
        int side = last.BetaSign;
        if (Math.Abs(first.BetaDeg) > FloorDeg / 2 || pass.At(earlierS).BetaSign == side)
            return new Turn(pass.Kind, Floor(side)) { Way = WayOn(side) }.Flagged(doubt);

        double zeroS = Roots.Boundary(timeS => pass.At(timeS).BetaSign == side, earlierS, endS), muDeg = pass.At(zeroS).MuDeg;
        double crossS = muDeg is >= CrossoverMuDeg and <= 180 - CrossoverMuDeg
            ? zeroS
            : pass.Geometry.TimeAfter(zeroS, Angles.Positive(CrossoverMuDeg - muDeg));
        var (before, after) = (Floor(-side), Floor(side));
        var slew = SteadyLeg.Rejoin(
            crossS,
            before.At(crossS, pass.At(crossS)).YawDeg,
            CrossoverRateDegS,
            t => after.At(t, pass.At(t)).YawDeg,
            pass.TurnRegime,
            crossS + 3600
        );
        double slewFromS = Math.Clamp(crossS, startS, endS), slewToS = Math.Clamp(slew.EndS, startS, endS);
        var turn = new Turn(
            pass.Kind,
            before with { EndS = slewFromS },
            slew with { StartS = slewFromS, EndS = slewToS, SigmaDeg = SigmaDeg },
            after with { StartS = slewToS })
        {
            Way = WayOn(crossS < pass.CentreS ? side : -side),
        };
        return turn.Flagged(settings.Doubt(slewToS > startS) | doubt);
    }

    private sealed record FloorLeg(double StartS, double EndS, Regime Regime, double TanFloor) : Leg(StartS, EndS, Regime)
    {
        public override bool RemembersStart => false;

        public override YawMotion At(double timeS, in SunGeometry geometry) => geometry.YawToward(TanFloor * geometry.CosBeta, 0);
    }
}
