namespace GnssYaw;

/// <summary>
/// A turn at the maximum rate that starts early, so as to be halfway at noon or midnight (Dilssner et al. 2011).
/// </summary>
internal sealed record CentredTurnLaw : YawLaw
{
    public override string Name => "centred";

    public override Turn? Solve(Pass pass, TurnSettings settings)
    {
        var centre = pass.At(pass.CentreS);
        double rateDegS = settings.RateDegS;
        if (Math.Abs(centre.NominalRateDegS) <= rateDegS)
            return null;
        int betaSign = settings.BetaSign(pass, centre.BetaSign), direction = pass.NaturalDirection(betaSign);
        double middleDeg = -90 * betaSign;

        // Each end is found on the real orbit, so neither eccentricity nor the drift of beta leaves a step.
        double Meets(int side) =>
            Roots.Boundary(
                timeS =>
                    rateDegS * Math.Abs(timeS - pass.CentreS)
                    >= Angles.Positive(side * direction * (pass.At(timeS).NominalYawDeg - middleDeg)),
                pass.CentreS,
                pass.CentreS + (side * 120 / rateDegS)
            );
        var leg = new SteadyLeg(
            Meets(-1),
            Meets(1),
            pass.TurnRegime,
            pass.CentreS,
            new(middleDeg, direction * rateDegS),
            new(ByRate: direction)
        )
        {
            Quality = settings.DoubtOfSign(centre.BetaDeg),
            SigmaDeg = ErrorBudget.ShadowTimeS * rateDegS,
        };
        return new(pass.Kind, leg) { RateDegS = rateDegS, Way = Turn.WayOf(direction), LooksAheadToS = pass.CentreS };
    }
}
