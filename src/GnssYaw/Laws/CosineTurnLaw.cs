namespace GnssYaw;

/// <summary>Half a cosine wave in time: Galileo FOC (the operator's metadata) and BeiDou CAST (Wang et al. 2018).</summary>
/// <param name="BetaLimitDeg">The turn is made if |β| is below this at its start.</param>
/// <param name="HalfWindowDeg">The orbit angle from its start to noon or midnight, and from there to its end.</param>
/// <param name="PeriodS">A full period of the cosine.</param>
/// <param name="SigmaDeg">How well the law is known to fit.</param>
internal sealed record CosineTurnLaw(double BetaLimitDeg, double HalfWindowDeg, double PeriodS, double SigmaDeg) : YawLaw
{
    /// <summary>So near the limit, an orbit's error decides whether the turn is made.</summary>
    private const double DoubtfulLimitDeg = 0.005;

    /// <summary>Whether to slew across the step that the published law leaves at its end, large on eccentric orbits.</summary>
    public bool ClosesStep { get; init; } = true;

    public override string Name => "cosine";

    public override Turn? Solve(Pass pass, TurnSettings settings)
    {
        if (Math.Abs(pass.At(pass.CentreS).BetaDeg) > BetaLimitDeg + 1)
            return null;
        double startS = pass.TimeAtOffset(-HalfWindowDeg), endS = pass.TimeAtOffset(HalfWindowDeg);
        var start = pass.At(startS);
        double beyondDeg = Math.Abs(start.BetaDeg) - BetaLimitDeg;
        bool atLimit = Math.Abs(beyondDeg) < DoubtfulLimitDeg;
        bool turns = atLimit && settings.Way != TurnWay.None ? settings.Way != TurnWay.Nominal : beyondDeg < 0;
        if (atLimit && turns == settings.OtherWay)
            return new(pass.Kind, new NominalLeg(startS, endS) { Quality = settings.Doubt(true) }) { Way = TurnWay.Nominal };
        if (!atLimit && !turns)
            return null;

        int side = atLimit ? start.BetaSign : settings.BetaSign(pass, start.BetaSign);
        double middleDeg = -90 * side;
        var wave = new CosineLeg(
            startS,
            endS,
            pass.TurnRegime,
            middleDeg,
            Angles.Wrap(start.NominalYawDeg - middleDeg),
            2 * Math.PI / PeriodS
        )
        {
            SigmaDeg = SigmaDeg,
        };
        var turn = new Turn(pass.Kind, wave);
        if (ClosesStep)
        {
            double peakDegS = Math.Abs(wave.AmplitudeDeg) * wave.RadPerS;
            var slew = SteadyLeg.Rejoin(
                endS,
                wave.At(endS, start).YawDeg,
                peakDegS,
                t => pass.At(t).NominalYawDeg,
                pass.TurnRegime,
                pass.EndS
            );

            // How the step is really closed is not published, so half of it is in doubt.
            turn = new(pass.Kind, wave, slew with { SigmaDeg = Math.Max(SigmaDeg, peakDegS * (slew.EndS - endS) / 2) });
        }

        turn = turn with { Way = Turn.WayOf(pass.NaturalDirection(side)) };
        return turn.Flagged(settings.Doubt(atLimit) | settings.DoubtOfSign(start.BetaDeg));
    }

    private sealed record CosineLeg(
        double StartS,
        double EndS,
        Regime Regime,
        double MiddleDeg,
        double AmplitudeDeg,
        double RadPerS
    ) : Leg(StartS, EndS, Regime)
    {
        public override YawMotion At(double timeS, in SunGeometry geometry)
        {
            var (sin, cos) = Math.SinCos(RadPerS * (timeS - StartS));
            return new(MiddleDeg + (AmplitudeDeg * cos), -AmplitudeDeg * RadPerS * sin);
        }
    }
}
