namespace GnssYaw.Simulation;

/// <summary>
/// The approach of GYM94, which GYM95 replaced: step a rate- and acceleration-limited yaw controller through time, driven by
/// the Sun sensor's signal. It knows nothing of turns or regimes and uses none of the library's laws, so it checks them.
/// </summary>
public sealed class SteppedController(Func<double, OrbitState> orbit, double accelerationDegS2)
{
    private const double RadPerDeg = Math.PI / 180, SignalPerDeg = 0.0175, EarthRadiusM = 6_378_137;

    /// <summary>Within this angle of its target the controller tracks instead of slewing.</summary>
    private const double NearDeg = 20;

    /// <summary>The maximum rate at a time.</summary>
    public required Func<double, double> MaxRateDegS { get; init; }

    /// <summary>The bias for a beta angle. A new value is taken up only while the satellite is on target.</summary>
    public required Func<double, double> BiasDeg { get; init; }

    public double StepS { get; init; } = 1;

    /// <summary>How much later than the middle of the penumbra the sensors go blind, and see again.</summary>
    public (double EntryS, double ExitS) ShadowDelay { get; init; }

    /// <summary>The unwrapped yaw after each step, starting on target, so the start must lie outside any turn.</summary>
    public double[] Run(double fromS, double toS)
    {
        double[] yawsDeg = new double[(int)Math.Ceiling((toS - fromS) / StepS) + 1];
        var now = Sense(fromS);
        double biasDeg = BiasDeg(now.BetaDeg), yawDeg = yawsDeg[0] = now.TargetDeg(biasDeg);
        double rateDegS = Math.IEEERemainder(Sense(fromS + StepS).TargetDeg(biasDeg) - yawDeg, 360) / StepS;
        for (int i = 1; i < yawsDeg.Length; i++)
        {
            var next = Sense(fromS + (i * StepS));
            double maxDegS = MaxRateDegS(fromS + (i * StepS)), gapDeg = Math.IEEERemainder(now.TargetDeg(biasDeg) - yawDeg, 360);
            double targetRateDegS = Math.IEEERemainder(next.TargetDeg(biasDeg) - now.TargetDeg(biasDeg), 360) / StepS;
            double signal =
                (SignalPerDeg * biasDeg) - (now.InShadow ? 0 : now.SinE * Math.Sin((yawDeg - now.NominalDeg) * RadPerDeg));
            double wantedDegS = Math.CopySign(maxDegS, signal);

            // Near the target: follow its rate, and close the gap no faster than braking can undo.
            if (!now.InShadow && Math.Abs(gapDeg) < NearDeg && Math.Abs(targetRateDegS) < maxDegS)
                wantedDegS =
                    targetRateDegS
                    + Math.CopySign(
                        Math.Min(Math.Sqrt(2 * accelerationDegS2 * Math.Abs(gapDeg)), Math.Abs(gapDeg) / (4 * StepS)),
                        gapDeg
                    );
            double changeDegS = Math.Clamp(
                Math.Clamp(wantedDegS, -maxDegS, maxDegS) - rateDegS,
                -accelerationDegS2 * StepS,
                accelerationDegS2 * StepS
            );
            yawsDeg[i] = yawDeg += (rateDegS + (changeDegS / 2)) * StepS;
            rateDegS += changeDegS;
            if (!now.InShadow && Math.Abs(gapDeg) < 0.05 && Math.Abs(targetRateDegS) < maxDegS)
                biasDeg = BiasDeg(next.BetaDeg);
            now = next;
        }

        return yawsDeg;
    }

    private Reading Sense(double timeS)
    {
        var (position, velocity) = orbit(timeS);
        Vector3D sun = Sun.DirectionAt(timeS), up = position.Unit, normal = position.Cross(velocity).Unit;
        double sinE = sun.Cross(up).Length;
        return new(
            Math.Asin(sun.Dot(normal)) / RadPerDeg,
            Math.Atan2(-sun.Dot(normal), sun.Dot(normal.Cross(up))) / RadPerDeg,
            sinE,
            IsBlind(timeS, position, sun.Dot(velocity) < 0));
    }

    private bool IsBlind(double timeS, Vector3D position, bool isEntering)
    {
        double delayS = isEntering ? ShadowDelay.EntryS : ShadowDelay.ExitS;
        var (sun, then) = (Sun.DirectionAt(timeS - delayS), delayS == 0 ? position : orbit(timeS - delayS).PositionM);
        return sun.Dot(then) < 0 && sun.Cross(then).Length < EarthRadiusM;
    }

    private readonly record struct Reading(double BetaDeg, double NominalDeg, double SinE, bool InShadow)
    {
        /// <summary>Where the signal is zero; NaN so close to the Sun line that it is zero nowhere.</summary>
        public double TargetDeg(double biasDeg) => NominalDeg + (Math.Asin(SignalPerDeg * biasDeg / SinE) / RadPerDeg);
    }
}
