namespace GnssYaw;

/// <summary>GYM95 Eqs. 6 and 7, and again 9 and 10: spin up to the maximum rate, then hold it.</summary>
/// <param name="StartS">When the slew begins.</param>
/// <param name="EndS">When it ends.</param>
/// <param name="Regime">Shadow or post-shadow.</param>
/// <param name="Initial">The motion at the start; its partials follow the start as it moves.</param>
/// <param name="Direction">+1 or -1.</param>
/// <param name="MaxRateDegS">R.</param>
/// <param name="AccelerationDegS2">RR; infinite for no spin-up at all.</param>
internal sealed record SlewLeg(
    double StartS, double EndS, Regime Regime, YawMotion Initial, int Direction, double MaxRateDegS, double AccelerationDegS2)
    : Leg(StartS, EndS, Regime)
{
    public Partials InitialRatePartials { get; init; }

    public Partials StartPartials { get; init; }

    /// <summary>Eqs. 6 and 9, from the actual initial rate: a grazing shadow ends before the spin-up does.</summary>
    public double SpinUpS => (MaxRateDegS - (Direction * Initial.RateDegS)) / AccelerationDegS2;

    public override YawMotion At(double timeS, in SunGeometry geometry) => At(timeS);

    public YawMotion At(double timeS)
    {
        double elapsedS = timeS - StartS, spinningS = Math.Min(elapsedS, SpinUpS), steadyS = elapsedS - spinningS;
        double rateDegS =
            elapsedS < SpinUpS ? Initial.RateDegS + (Direction * AccelerationDegS2 * elapsedS) : Direction * MaxRateDegS;
        double yawDeg = Initial.YawDeg + ((Initial.RateDegS + rateDegS) / 2 * spinningS) + (rateDegS * steadyS);
        var own = new Partials(ByRate: Direction * steadyS, ByAcceleration: Direction * spinningS * spinningS / 2);
        return new(yawDeg, rateDegS, Initial.Partials + (InitialRatePartials * spinningS) + (StartPartials * -rateDegS) + own);
    }

    /// <summary>The next slew, which takes over at this one's end: the shadow's exit.</summary>
    public SlewLeg Then(Regime regime, int direction)
    {
        var exit = At(EndS);
        double elapsedS = EndS - StartS, signedDegS2 = Direction * AccelerationDegS2;
        var ratePartials =
            elapsedS < SpinUpS
                ? InitialRatePartials
                    + (StartPartials * -signedDegS2)
                    + new Partials(ByAcceleration: Direction * elapsedS, ByExit: signedDegS2)
                : new Partials(ByRate: Direction);
        return this with
        {
            StartS = EndS,
            Regime = regime,
            Direction = direction,
            Initial = exit with { Partials = exit.Partials + new Partials(ByExit: exit.RateDegS) },
            InitialRatePartials = ratePartials,
            StartPartials = new(ByExit: 1),
        };
    }
}
