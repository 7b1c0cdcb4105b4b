namespace GnssYaw;

/// <summary>A fixed yaw at all times, with the solar panel axis along the orbit normal: geostationary satellites.</summary>
/// <param name="YawDeg">0 or 180.</param>
internal sealed record OrbitNormalLaw(double YawDeg) : YawLaw
{
    public override string Name => "orbit-normal";

    public static SteadyLeg Hold(double startS, double endS, double yawDeg) =>
        new(startS, endS, Regime.OrbitNormal, startS, new(yawDeg, 0));

    public override Turn Solve(Pass pass, TurnSettings settings) =>
        new(TurnKind.OrbitNormal, Hold(pass.StartS, pass.EndS, YawDeg)) { Way = TurnWay.OrbitNormal };
}

/// <summary>
/// Orbit-normal for the days of small beta and nominal otherwise: BeiDou-2 and QZS-1. The mode is set once a revolution,
/// at the pass boundary where nominal yaw comes closest to the fixed one.
/// </summary>
/// <param name="YawDeg">0 or 180.</param>
/// <param name="BetaLimitDeg">Orbit-normal up to this |β|.</param>
/// <param name="SlewRateDegS">The rate at which the yaw changes over; infinite for a jump.</param>
/// <param name="LimitDoubtDeg">
/// How far from the limit the real switch may fall, beyond the one revolution that it always may.
/// </param>
internal sealed record OrbitNormalSeasonLaw(double YawDeg, double BetaLimitDeg, double SlewRateDegS, double LimitDoubtDeg)
    : YawLaw
{
    public override string Name => "orbit-normal-season";

    public override Turn? Solve(Pass pass, TurnSettings settings)
    {
        // Beta moves by about a degree in a revolution at most.
        bool isGiven = settings.Way is TurnWay.OrbitNormal or TurnWay.Nominal;
        if (!isGiven && !settings.OtherWay && Math.Abs(pass.At(pass.CentreS).BetaDeg) > BetaLimitDeg + LimitDoubtDeg + 3)
            return null;
        bool decidesHere = pass.Kind == (YawDeg == 0 ? TurnKind.Noon : TurnKind.Midnight);
        double decisionS = decidesHere ? pass.StartS : pass.Geometry.TimeAfter(pass.StartS, -180);
        double BeyondDeg(int revolutions) =>
            Math.Abs(pass.At(pass.Geometry.TimeAfter(decisionS, 360 * revolutions)).BetaDeg) - BetaLimitDeg;
        double beyondDeg = BeyondDeg(0);
        bool wasOn = BeyondDeg(-1) <= 0, isOn = beyondDeg <= 0, willBeOn = BeyondDeg(1) <= 0;
        var doubt = settings.Doubt(wasOn != isOn || willBeOn != isOn || Math.Abs(beyondDeg) < LimitDoubtDeg);
        if (isGiven && isOn != (settings.Way == TurnWay.OrbitNormal))
            wasOn = isOn = !isOn;
        isOn ^= settings.OtherWay;
        if (!isOn && !wasOn && doubt == Quality.Ok)
            return null;

        var way = isOn ? TurnWay.OrbitNormal : TurnWay.Nominal;
        double YawDegAt(bool on, double timeS) => on ? YawDeg : pass.At(timeS).NominalYawDeg;
        Leg Mode(double fromS) => isOn ? OrbitNormalLaw.Hold(fromS, pass.EndS, YawDeg) : new NominalLeg(fromS, pass.EndS);
        if (!decidesHere || wasOn == isOn || double.IsInfinity(SlewRateDegS))
            return new Turn(TurnKind.OrbitNormal, Mode(pass.StartS)) { Way = way }.Flagged(doubt);
        var slew = SteadyLeg.Rejoin(
            pass.StartS,
            YawDegAt(wasOn, pass.StartS),
            SlewRateDegS,
            t => YawDegAt(isOn, t),
            Regime.OrbitNormal,
            pass.EndS
        );
        return new Turn(TurnKind.OrbitNormal, slew, Mode(slew.EndS)) { Way = way }.Flagged(doubt);
    }
}
