namespace GnssYaw;

/// <summary>Counts one satellite's differences in order of time, and recognises their usual causes.</summary>
internal sealed class YawTally(string referenceName)
{
    public const double TiltedDeg = 10;

    private const double OffNominalDeg = 1, CloseDeg = 5, FarDeg = 45, MirrorDeg = 30;

    private AgreementCount all, offNominal;
    private double worstDeg = -1, offNadirDeg, largestTurnDeg, largestReferenceTurnDeg, lastAgreedDeg = double.NaN;
    private Epoch worstTime;
    private int reversed, far, mirrored;

    public void Add(Epoch time, double yawDeg, double referenceDeg, double nominalDeg, double tiltDeg)
    {
        double differenceDeg = Apart(yawDeg, referenceDeg), turnDeg = Apart(yawDeg, nominalDeg);
        var one = new AgreementCount(1, differenceDeg <= 1 ? 1 : 0, differenceDeg <= CloseDeg ? 1 : 0);
        all = all.Plus(one);
        offNominal = turnDeg > OffNominalDeg ? offNominal.Plus(one) : offNominal;
        if (differenceDeg > worstDeg)
            (worstDeg, worstTime) = (differenceDeg, time);
        offNadirDeg = Math.Max(offNadirDeg, tiltDeg);
        largestTurnDeg = Math.Max(largestTurnDeg, turnDeg);
        largestReferenceTurnDeg = Math.Max(largestReferenceTurnDeg, Apart(referenceDeg, nominalDeg));
        reversed += differenceDeg > 180 - CloseDeg ? 1 : 0;

        // Turns in opposite directions are mirror images about the yaw at which they parted.
        far += differenceDeg > FarDeg ? 1 : 0;
        mirrored += differenceDeg > FarDeg && Apart(yawDeg + referenceDeg, 2 * lastAgreedDeg) < MirrorDeg ? 1 : 0;
        if (
            differenceDeg <= CloseDeg
            && (far == 0 || Apart(yawDeg + referenceDeg, 2 * lastAgreedDeg) >= MirrorDeg || turnDeg <= CloseDeg)
        )
            lastAgreedDeg = referenceDeg;
    }

    public ComparisonRow ToRow(string block, SatelliteId satellite) => new()
    {
        Block = block,
        Satellite = satellite,
        All = all,
        OffNominal = offNominal,
        WorstDeg = worstDeg,
        WorstTime = worstTime,
        OffNadirDeg = offNadirDeg,
        LikelyCause = offNadirDeg > TiltedDeg ? "z axis off nadir: another frame or quaternion sense"
            : worstDeg <= CloseDeg ? ""
            : largestTurnDeg <= OffNominalDeg ? "nominal yaw only"
            : reversed > all.Records / 2 ? "axes reversed by 180 degrees"
            : reversed > Math.Max(all.Records / 20, far / 2) ? "axes reversed by 180 degrees part of the time"
            : largestReferenceTurnDeg <= OffNominalDeg ? $"nominal yaw only in {referenceName}"
            : mirrored > 0 && mirrored >= far / 3 ? "opposite turn direction"
            : "",
    };

    private static double Apart(double aDeg, double bDeg) => Math.Abs(Angles.Wrap(aDeg - bDeg));
}
