namespace GnssYaw.Estimation;

/// <summary>The pairs of carriers that published clocks refer to.</summary>
internal static class Carriers
{
    public const double LightMS = 299_792_458;

    /// <summary>
    /// What a whole turn of yaw adds to the ionosphere-free phase, and so to a clock: c / (f1 + f2). Other pairs that are in
    /// use, and GLONASS's other channels, differ from these by under 3%.
    /// </summary>
    public static double NarrowLaneM(char system) => LightMS / 1e6 / system switch
    {
        'R' => 1602.0 + 1246.0, // G1 and G2
        'E' => 1575.42 + 1176.45, // E1 and E5a
        'C' => 1561.098 + 1268.52, // B1I and B3I
        'I' => 2492.028 + 1176.45, // S and L5
        _ => 1575.42 + 1227.60, // L1 and L2
    };
}
