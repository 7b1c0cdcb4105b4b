namespace GnssYaw;

/// <summary>Where one type of navigation message keeps what an orbit needs (RINEX 4.02, appendix A).</summary>
/// <param name="Lines">How many lines after the first are read. Any further ones are passed over.</param>
/// <param name="HealthPlace">The place of the health among the values of those lines.</param>
/// <param name="IsModern">The message has rates of the axis and the mean motion, or is one of GLONASS's CDMA signals.</param>
internal sealed record MessageLayout(int Lines, int HealthPlace, bool IsModern)
{
    private static readonly MessageLayout Kepler = new(7, 21, false), Glonass = new(3, 3, false);

    /// <summary>GPS and QZSS on L2C and L5, whose health is a bit for each of three signals.</summary>
    private static readonly MessageLayout Cnav = new(8, 21, true);

    /// <summary>The one message of each system that versions 2 and 3 know.</summary>
    public static MessageLayout Legacy(char system) => system == 'R' ? Glonass : Kepler;

    /// <summary>Null for a type that we do not know.</summary>
    public static MessageLayout? Of(char system, string type) => (system, type) switch
    {
        (_, "LNAV" or "INAV" or "FNAV" or "D1" or "D2" or "FDMA") => Legacy(system),
        ('G' or 'J', "CNAV") => Cnav,
        ('G' or 'J', "CNV2") => new(9, 21, true),
        ('C', "CNV1" or "CNV2") => new(9, 29, true),
        ('C', "CNV3") => new(8, 25, true),
        ('I', "L1NV") => new(6, 21, true),
        ('R', "L1OC" or "L3OC") => new(3, 3, true),
        _ => null,
    };

    public bool IsHealthy(char system, double[] values)
    {
        double health = values[HealthPlace];
        if (ReferenceEquals(this, Cnav))
            return health < 7;

        // QZSS sets health bits for signals that it does not send; only its top bit speaks of the satellite.
        return system == 'J' && !IsModern ? health < 32 : health == 0;
    }
}
