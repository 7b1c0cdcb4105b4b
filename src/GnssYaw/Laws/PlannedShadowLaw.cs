namespace GnssYaw;

/// <summary>A shadow crossing planned so that the satellite comes out at nominal yaw and needs no recovery.</summary>
/// <param name="Edge">Where the shadow begins.</param>
internal abstract record PlannedShadowLaw(ShadowEdge Edge) : YawLaw
{
    /// <summary>
    /// Turn by the sign of beta at entry, as eclips.f does, instead of the short way. They differ when beta changes sign.
    /// </summary>
    public bool ByEntrySign { get; init; }

    /// <summary>The steering that the crossing leaves and rejoins includes GYM95's bias angle.</summary>
    public bool WithBiasAngle { get; init; }

    public sealed override bool ReactsToShadow => true;

    public sealed override Turn? Solve(Pass pass, TurnSettings settings)
    {
        if (settings.ShadowIn(pass, Edge) is not { } shadow)
            return null;
        var start = pass.At(shadow.EntryS);
        double biasDeg = WithBiasAngle ? settings.Bias.DegAt(shadow.EntryS, start.BetaSign) : 0;
        var (entry, exit) = (BiasAngle.Steering(start, biasDeg), BiasAngle.Steering(pass.At(shadow.ExitS), biasDeg));

        // Only with beta near zero is the sweep near 180 degrees, and the direction a choice.
        double sweepDeg = Angles.Wrap(exit.YawDeg - entry.YawDeg);
        if (Math.Abs(sweepDeg) > 90)
            sweepDeg = Angles.Sweep(
                entry.YawDeg,
                exit.YawDeg,
                settings.Direction(ByEntrySign ? start.BetaSign : Angles.Sign(sweepDeg))
            );
        var turn = Cross(new(pass, shadow, entry, exit, sweepDeg), settings) with
        {
            Shadow = shadow,
            Way = Turn.WayOf(Angles.Sign(sweepDeg)),
            LooksAheadToS = shadow.ExitS,
        };
        return turn.Flagged(settings.DoubtOfSign(pass.At(pass.CentreS).BetaDeg));
    }

    protected abstract Turn Cross(Crossing crossing, TurnSettings settings);

    /// <summary>The steering at both ends of a shadow, and the signed angle to turn through between them.</summary>
    protected readonly record struct Crossing(Pass Pass, ShadowSpan Shadow, YawMotion Entry, YawMotion Exit, double SweepDeg);
}

/// <summary>One constant rate from entry to exit: GPS Block IIF (Kuang et al. 2017).</summary>
internal sealed record ConstantRateShadowLaw(ShadowEdge Edge) : PlannedShadowLaw(Edge)
{
    public override string Name => "constant-rate";

    protected override Turn Cross(Crossing crossing, TurnSettings settings)
    {
        var (_, shadow, entry, exit, sweepDeg) = crossing;
        double durationS = shadow.ExitS - shadow.EntryS, rateDegS = sweepDeg / durationS;

        // Moving one end of the line shifts that end fully and the other not at all.
        var origin = new YawMotion(entry.YawDeg, rateDegS, new(ByEntry: entry.RateDegS - rateDegS));
        var growth = new Partials(ByEntry: rateDegS - entry.RateDegS, ByExit: exit.RateDegS - rateDegS) * (1 / durationS);
        return new(TurnKind.Midnight, new SteadyLeg(shadow.EntryS, shadow.ExitS, Regime.Shadow, shadow.EntryS, origin, growth));
    }
}

/// <summary>Full rate from entry to the yaw needed at exit, then a wait: GLONASS-M (Dilssner et al. 2011).</summary>
internal sealed record SlewAndHoldLaw(ShadowEdge Edge) : PlannedShadowLaw(Edge)
{
    public override string Name => "slew-and-hold";

    protected override Turn Cross(Crossing crossing, TurnSettings settings)
    {
        var (pass, shadow, entry, exit, sweepDeg) = crossing;
        int direction = Angles.Sign(sweepDeg);
        double rateDegS = direction * settings.RateDegS, arrivalS = shadow.EntryS + (sweepDeg / rateDegS);
        var origin = new YawMotion(entry.YawDeg, rateDegS, new(ByEntry: entry.RateDegS - rateDegS));
        var slew = new SteadyLeg(
            shadow.EntryS,
            Math.Min(arrivalS, shadow.ExitS),
            Regime.Shadow,
            shadow.EntryS,
            origin,
            new(ByRate: direction)
        );

        // Only a rate far below the real one fails to arrive in time; the slew then goes on in sunlight.
        var rest = arrivalS <= shadow.ExitS
            ? new(arrivalS, shadow.ExitS, Regime.Shadow, arrivalS, new(exit.YawDeg, 0, new(ByExit: exit.RateDegS)))
            : slew with
            {
                StartS = shadow.ExitS,
                EndS = SteadyLeg
                        .Rejoin(
                            shadow.ExitS,
                            slew.YawDegAt(shadow.ExitS),
                            settings.RateDegS,
                            t => pass.At(t).NominalYawDeg,
                            default,
                            pass.EndS
                        )
                        .EndS,
                Regime = Regime.PostShadow,
            };
        return new(TurnKind.Midnight, slew, rest) { RateDegS = settings.RateDegS };
    }
}
