namespace GnssYaw;

/// <summary>The time scale in which a calendar date is counted.</summary>
public enum TimeScale
{
    /// <summary>GPS time.</summary>
    Gps,

    /// <summary>Coordinated Universal Time, with leap seconds.</summary>
    Utc,

    /// <summary>International Atomic Time: GPS time plus 19 s.</summary>
    Tai,

    /// <summary>GLONASS system time: UTC plus three hours.</summary>
    Glonass,

    /// <summary>Galileo system time, taken as GPS time.</summary>
    Galileo,

    /// <summary>BeiDou time: GPS time minus 14 s.</summary>
    BeiDou,

    /// <summary>QZSS time, taken as GPS time.</summary>
    Qzss,

    /// <summary>Terrestrial Time: TAI plus 32.184 s.</summary>
    Terrestrial,
}
