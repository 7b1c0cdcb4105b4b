namespace GnssYaw;

/// <summary>GPS time minus UTC, from the IERS list of leap seconds.</summary>
internal static class LeapSeconds
{
    private const int GpsMinusUtcIn1972S = -9;

    /// <summary>Year and month at whose start UTC had fallen one more second behind.</summary>
    private static ReadOnlySpan<int> Months =>
    [
        197207, 197301, 197401, 197501, 197601, 197701, 197801, 197901, 198001, 198107, 198207, 198307, 198507, 198801,
        199001, 199101, 199207, 199307, 199407, 199601, 199707, 199901, 200601, 200901, 201207, 201507, 201701,
    ];

    /// <summary>The day on which the list expires.</summary>
    public static Epoch KnownUntil => Epoch.FromCalendar(2027, 6, 28);

    public static int AtUtc(DateTime utc)
    {
        int month = (utc.Year * 100) + utc.Month;
        int found = Months.BinarySearch(month);
        return GpsMinusUtcIn1972S + (found >= 0 ? found + 1 : ~found);
    }

    public static int AtGps(DateTime gps) => AtUtc(gps.AddSeconds(-AtUtc(gps.AddSeconds(-AtUtc(gps)))));

    /// <summary>The warning due to a file that counts in UTC and reaches past the list, if any.</summary>
    public static string? StaleWarning(TimeScale scale, Epoch last) =>
        scale is TimeScale.Utc or TimeScale.Glonass && last > KnownUntil
            ? $"UTC or GLONASS times lie past the leap-second table, which ends on {KnownUntil.ToDateString()}; " +
              "no later leap second is assumed. Install a newer GnssYaw, or use files in GPS time."
            : null;
}
