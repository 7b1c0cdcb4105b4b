namespace GnssYaw.Estimation;

/// <summary>What, apart from wind-up, a block's turns leave in its clocks.</summary>
internal static class BlockTraits
{
    /// <summary>How long a clock that the shadow has cooled takes to settle.</summary>
    public const double SettlingS = 3600;

    /// <summary>
    /// The clocks of Block IIF gain 20 to 30 cm in each shadow, in a shape that differs between spacecraft. Its predecessors
    /// are not known to do better.
    /// </summary>
    public static bool ShadowUpsetsClock(string block) =>
        block.StartsWith("GPS-", StringComparison.Ordinal) && !block.StartsWith("GPS-III", StringComparison.Ordinal);

    /// <summary>The distance of the antenna from the yaw axis, rounded from the IGS antenna model igs14.</summary>
    public static double AntennaOffsetM(string block) => block switch
    {
        "GPS-I" or "GPS-II" or "GPS-IIA" => 0.28,
        "GPS-IIR-A" or "GPS-IIR-B" or "GPS-IIR-M" or "GPS-IIIA" => 0.02,
        "GPS-IIF" => 0.39,
        "GLO-K1A" or "GLO-K1B" or "QZS-1" or "QZS-2I" or "QZS-2A" => 0,
        "GAL-1" => 0.17,
        "GAL-2" => 0.12,
        "BDS-3M-CAST" => 0.2,
        "BDS-3M-SECM-A" or "BDS-3M-SECM-B" => 0.04,
        "BDS-3I" => 0.32,

        // GLONASS-M and BeiDou-2 have the largest of all, which is the careful choice for any other block.
        _ => 0.58,
    };
}
