namespace GnssYaw;

/// <summary>GYM95 sections III.D and III.E: the blind spin through the shadow, and the recovery after it.</summary>
/// <param name="Edge">Where the shadow begins.</param>
/// <param name="Simplified">Kouba's form of 2009, which drops the bias angle and the spin-up.</param>
internal sealed record Gym95ShadowLaw(ShadowEdge Edge, bool Simplified = false) : YawLaw
{
    /// <summary>
    /// So close to nominal at exit, the two recoveries are one and the same, and a given direction has nothing to decide.
    /// </summary>
    private const double NoChoiceDeg = 10;

    public override string Name => Simplified ? "gym95-simplified" : "gym95";

    public override bool ReactsToShadow => true;

    public override Turn? Solve(Pass pass, TurnSettings settings)
    {
        if (settings.ShadowIn(pass, Edge) is not { } shadow)
            return null;

        // The bias is held from entry on, even if beta changes sign or the operators switch it during the turn.
        var entry = pass.At(shadow.EntryS);
        double biasDeg = settings.Bias.DegAt(shadow.EntryS, entry.BetaSign);

        // Without a bias, noise drives the spin; the best guess is that it carries on the way it was going.
        int spinDirection = Angles.Sign(biasDeg != 0 ? biasDeg : entry.NominalRateDegS);
        bool spinIsOpen = biasDeg == 0 || settings.Bias.IsInDoubt(shadow.EntryS, entry.BetaDeg);
        if (spinIsOpen)
            spinDirection = settings.GivenDirection ?? spinDirection;

        // The other branch is the other spin while that is in doubt, and else the other recovery.
        bool otherSpin = settings.OtherWay && spinIsOpen && !settings.WayIsMeasured;
        spinDirection = otherSpin ? -spinDirection : spinDirection;
        biasDeg = spinDirection * Math.Abs(biasDeg);

        YawMotion Target(double timeS) => BiasAngle.Steering(pass.At(timeS), Simplified ? 0 : biasDeg);
        bool isRandom = biasDeg == 0 && !settings.WayIsMeasured;
        var spin = Spin(shadow, spinDirection, Target, settings) with
        {
            Quality = isRandom ? Quality.Unpredictable : settings.Doubt(spinIsOpen),
            SigmaDeg = isRandom ? ErrorBudget.UnknownDeg : 0,
        };
        var exit = spin.At(shadow.ExitS);
        var aim = Target(shadow.ExitS);

        // Eq. 8. Near |D| = 180 the errors decide the direction.
        double errorDeg = Angles.Wrap(aim.YawDeg - exit.YawDeg);
        var errorPartials = exit.Partials + new Partials(ByExit: exit.RateDegS - aim.RateDegS);
        double overshootDeg = Angles.Sign(errorDeg) == spinDirection ? 0 : OvershootDeg(spin, exit, aim);
        bool doubtful = 180 - Math.Abs(errorDeg) - overshootDeg < 2 * ErrorBudget.SigmaDeg(errorPartials, settings, 0);
        int direction = Angles.Sign(errorDeg);
        if (settings.Recovery != Recovery.None && Math.Abs(errorDeg) >= NoChoiceDeg)
            direction = settings.Recovery == Recovery.Continue ? spinDirection : -spinDirection;
        if (settings.OtherWay && !otherSpin)
            direction = -direction;
        errorDeg = Angles.Sweep(exit.YawDeg, aim.YawDeg, direction);

        // Eq. 10, until it meets the target, which is followed unwrapped so that no false root appears.
        var recovery = spin.Then(Regime.PostShadow, direction);
        double endS = Roots.First(
            timeS =>
                direction * (recovery.At(timeS).YawDeg - exit.YawDeg - errorDeg - Angles.Wrap(Target(timeS).YawDeg - aim.YawDeg))
                >= 0,
            shadow.ExitS,
            pass.EndS
        );
        var doubt = doubtful && !settings.RecoveryIsMeasured ? Quality.Ambiguous : Quality.Ok;
        return new(TurnKind.Midnight, spin, recovery with { EndS = endS, Quality = spin.Quality | doubt })
        {
            RateDegS = settings.RateDegS,
            Shadow = shadow,
            Recovery = direction == spin.Direction ? Recovery.Continue : Recovery.Reverse,
            Way = Turn.WayOf(spinDirection),
            ExitErrorDeg = errorDeg,
            SweptDeg = exit.YawDeg - spin.Initial.YawDeg + errorDeg,
            MayLastUntilS = spin.Quality == Quality.Ok ? double.NegativeInfinity : LatestRecoveryS(pass, shadow.ExitS, settings),
        };
    }

    /// <summary>
    /// How much further from its target a satellite gets while it brakes to reverse. Past 180 degrees it carries on.
    /// </summary>
    private static double OvershootDeg(SlewLeg spin, in YawMotion exit, in YawMotion aim)
    {
        double awayDegS = Math.Max(0, spin.Direction * (exit.RateDegS - aim.RateDegS));
        return awayDegS * awayDegS / (2 * spin.AccelerationDegS2);
    }

    /// <summary>
    /// The end of half a turn after a reversal, at the lowest rate within the error, chasing a target that moves away.
    /// </summary>
    private static double LatestRecoveryS(Pass pass, double exitS, TurnSettings settings)
    {
        double rateDegS = ErrorBudget.RateDegS(settings, -ErrorBudget.ReachSigmas), exitDeg = pass.At(exitS).NominalYawDeg;
        double reversedS = exitS + (2 * rateDegS / settings.AccelerationDegS2);
        return Roots.First(
            timeS => rateDegS * (timeS - reversedS) >= 180 + Math.Abs(Angles.Wrap(pass.At(timeS).NominalYawDeg - exitDeg)),
            reversedS + (180 / rateDegS),
            pass.EndS);
    }

    /// <summary>Eqs. 6 and 7.</summary>
    private SlewLeg Spin(ShadowSpan shadow, int direction, Func<double, YawMotion> target, TurnSettings settings)
    {
        var entry = target(shadow.EntryS);
        double entryRateDegS = Math.Clamp(entry.RateDegS, -settings.RateDegS, settings.RateDegS);
        double entryAccelerationDegS2 = target(shadow.EntryS + 0.5).RateDegS - target(shadow.EntryS - 0.5).RateDegS;
        return new(
            shadow.EntryS,
            shadow.ExitS,
            Regime.Shadow,
            new(entry.YawDeg, entryRateDegS, new(ByEntry: entry.RateDegS)),
            direction,
            settings.RateDegS,
            Simplified ? double.PositiveInfinity : settings.AccelerationDegS2)
        {
            InitialRatePartials = new(ByEntry: entryAccelerationDegS2),
            StartPartials = new(ByEntry: 1),
        };
    }
}
