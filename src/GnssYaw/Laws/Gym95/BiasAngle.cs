namespace GnssYaw;

/// <summary>GYM95 Eqs. 1 to 5: the yaw that a biased satellite holds in sunlight.</summary>
internal static class BiasAngle
{
    /// <summary>The Sun sensor's scale: its signal per degree of bias.</summary>
    public const double SignalPerDeg = 0.0175;

    /// <summary>Eqs. 1 and 2: nominal yaw and its rate, each with the bias term.</summary>
    public static YawMotion Steering(in SunGeometry geometry, double biasDeg)
    {
        if (biasDeg == 0)
            return new(geometry.NominalYawDeg, geometry.NominalRateDegS);

        // Adding B as a rotation saves the arc sine.
        double sinB = Sine(biasDeg, geometry.SinESquared), cosB = Math.Sqrt(1 - (sinB * sinB));
        double yawDeg = Angles.Atan2(
            (geometry.Along * sinB) - (geometry.SinBeta * cosB),
            (geometry.Along * cosB) + (geometry.SinBeta * sinB)
        );

        // Eq. 5. Where Eq. 3 is clamped, B stands still.
        double biasRateDegS =
            cosB == 0 ? 0 : -sinB * geometry.CosE * geometry.Along * geometry.MuRateDegS / (cosB * geometry.SinESquared);
        return new(yawDeg, geometry.NominalRateDegS + biasRateDegS);
    }

    /// <summary>
    /// Eq. 3, the sine of B. It is clamped within half a degree of noon and of midnight, where it would exceed 1.
    /// </summary>
    public static double Sine(double biasDeg, double sinESquared) =>
        Math.Clamp(SignalPerDeg * biasDeg / Math.Sqrt(sinESquared), -1, 1);
}
