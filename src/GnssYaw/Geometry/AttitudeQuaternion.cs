namespace GnssYaw;

/// <summary>The unit quaternion q of ORBEX: Earth-fixed coordinates T become body coordinates q (0, T) q*.</summary>
/// <param name="Q0">The scalar part.</param>
/// <param name="Q1">The x part.</param>
/// <param name="Q2">The y part.</param>
/// <param name="Q3">The z part.</param>
public readonly record struct AttitudeQuaternion(double Q0, double Q1, double Q2, double Q3)
{
    internal double NormSquared => (Q0 * Q0) + (Q1 * Q1) + (Q2 * Q2) + (Q3 * Q3);

    /// <summary>The body axes: the rows of the quaternion's rotation matrix.</summary>
    public BodyAxes ToAxes()
    {
        double two = 2 / NormSquared;
        return new(
            new(1 - (two * ((Q2 * Q2) + (Q3 * Q3))), two * ((Q1 * Q2) - (Q0 * Q3)), two * ((Q1 * Q3) + (Q0 * Q2))),
            new(two * ((Q1 * Q2) + (Q0 * Q3)), 1 - (two * ((Q1 * Q1) + (Q3 * Q3))), two * ((Q2 * Q3) - (Q0 * Q1))),
            new(two * ((Q1 * Q3) - (Q0 * Q2)), two * ((Q2 * Q3) + (Q0 * Q1)), 1 - (two * ((Q1 * Q1) + (Q2 * Q2)))));
    }
}
