namespace GnssYaw;

/// <summary>
/// The turn of a rate-limited satellite: it follows its target until that outruns the maximum rate, then holds the rate
/// until it has caught up. With the bias angle this is the noon turn of GYM95, section III.F and Eq. 11.
/// </summary>
/// <param name="WithBiasAngle">The target includes the angle B. Otherwise a bias only decides the direction at noon.</param>
internal sealed record CatchUpLaw(bool WithBiasAngle = false) : YawLaw
{
    /// <summary>
    /// If set, the rate is scaled by the actual orbital rate over this one, so the turn advances with orbit angle.
    /// </summary>
    public double? MeanMuRateDegS { get; init; }

    /// <summary>One sigma of the turn's start.</summary>
    public double OnsetSigmaS { get; init; } = ErrorBudget.ShadowTimeS;

    public override string Name => WithBiasAngle ? "gym95" : "catch-up";

    public override Turn? Solve(Pass pass, TurnSettings settings)
    {
        var centre = pass.At(pass.CentreS);
        double scale = centre.MuRateDegS / (MeanMuRateDegS ?? centre.MuRateDegS), rateDegS = settings.RateDegS * scale;

        // The bias angle raises the peak rate, but not as much as a degree less of beta would.
        if (Math.Abs(centre.BetaDeg) > Angles.Atan2(centre.MuRateDegS, rateDegS) + 1)
            return null;
        if (Onset(pass, settings.Bias, rateDegS) is not { } startS)
            return null;

        // Bias and direction are held from here on, whatever beta does.
        var start = pass.At(startS);
        double biasDeg = settings.Bias.DegAt(startS, start.BetaSign), angleBiasDeg = WithBiasAngle ? biasDeg : 0;
        double marginDeg = start.BetaDeg - (pass.Kind == TurnKind.Noon ? biasDeg : 0);
        var origin = BiasAngle.Steering(start, angleBiasDeg);
        int direction = settings.Direction(
            WithBiasAngle ? Angles.Sign(origin.RateDegS) : pass.NaturalDirection(Angles.Sign(marginDeg))
        );

        // The search starts after the centre: before it, the clamped target can cross the actual yaw and fake an end.
        double endS = Roots.First(
            timeS =>
                rateDegS * (timeS - startS)
                >= Angles.Positive(direction * (BiasAngle.Steering(pass.At(timeS), angleBiasDeg).YawDeg - origin.YawDeg)),
            Math.Max(startS, pass.CentreS) + 1,
            pass.EndS
        );
        var byOnset = new Partials(ByRate: scale * OnsetPartialS(pass, startS, angleBiasDeg, direction * rateDegS));
        var leg = new SteadyLeg(
            startS,
            endS,
            pass.TurnRegime,
            startS,
            new(origin.YawDeg, direction * rateDegS, byOnset),
            new(ByRate: direction * scale)
        )
        {
            Quality = settings.DoubtOfSign(marginDeg) | settings.Doubt(settings.Bias.IsInDoubt(startS, start.BetaDeg)),
            SigmaDeg = OnsetSigmaS * rateDegS,
        };
        return new(pass.Kind, leg) { RateDegS = settings.RateDegS, Way = Turn.WayOf(direction) };
    }

    /// <summary>
    /// What a change of the rate does to the yaw by moving the onset. It would be nothing if the turn left its target at a
    /// tangent, but Eq. 2 omits the drift of beta, and a reversed turn leaves against the target's motion.
    /// </summary>
    private static double OnsetPartialS(Pass pass, double startS, double biasDeg, double signedRateDegS)
    {
        var start = pass.At(startS);
        double halfS = Math.Max(1e-4, 1e-3 * Math.Sqrt(start.SinESquared) * Angles.DegPerRad / start.MuRateDegS);
        var (before, after) = (
            BiasAngle.Steering(pass.At(startS - halfS), biasDeg),
            BiasAngle.Steering(pass.At(startS + halfS), biasDeg)
        );

        // An onset that a switch of the bias brought about does not move with the rate.
        bool atLimit =
            Math.Abs(before.RateDegS) < Math.Abs(signedRateDegS) && Math.Abs(after.RateDegS) > Math.Abs(signedRateDegS);
        return atLimit
            ? (Angles.Wrap(after.YawDeg - before.YawDeg) - (2 * halfS * signedRateDegS))
                / (Math.Abs(after.RateDegS) - Math.Abs(before.RateDegS))
            : 0;
    }

    /// <summary>The first time that the target moves faster than the rate, in either direction.</summary>
    private double? Onset(Pass pass, BiasHistory bias, double rateDegS)
    {
        double SpeedDegS(double timeS)
        {
            var geometry = pass.At(timeS);
            double biasDeg = WithBiasAngle ? bias.DegAt(timeS, geometry.BetaSign) : 0;

            // The clamp is entered at an infinite rate, so inside it the onset has passed.
            return Math.Abs(BiasAngle.Sine(biasDeg, geometry.SinESquared)) == 1
                ? double.PositiveInfinity
                : Math.Abs(BiasAngle.Steering(geometry, biasDeg).RateDegS);
        }

        // The peak is narrow for small beta, and B moves it off the centre, even past it. So the steps shrink toward
        // the centre from both sides, and if none is fast enough the fastest is refined.
        const int Steps = 24;
        double reachS = (pass.CentreS - pass.StartS) / 3;
        double TimeOfStep(int step) => pass.CentreS + (Math.Sign(step) * reachS * Math.Pow(0.7, Steps - Math.Abs(step)));
        bool TooFast(double timeS) => SpeedDegS(timeS) >= rateDegS;
        (int fastest, double fastestDegS) = (0, 0);
        for (int step = -Steps; step <= Steps; step++)
        {
            double speedDegS = SpeedDegS(TimeOfStep(step));
            if (speedDegS >= rateDegS)
                return Roots.Boundary(TooFast, TimeOfStep(step - 1), TimeOfStep(step));
            if (speedDegS > fastestDegS)
                (fastest, fastestDegS) = (step, speedDegS);
        }

        double peakS = Roots.Peak(SpeedDegS, TimeOfStep(fastest - 1), TimeOfStep(fastest + 1));
        return TooFast(peakS) ? Roots.Boundary(TooFast, TimeOfStep(fastest - 1), peakS) : null;
    }
}
