using System.Globalization;

namespace GnssYaw;

/// <summary>Reads the times that people type, year first.</summary>
internal static class EpochText
{
    public static bool TryParse(ReadOnlySpan<char> text, out Epoch epoch)
    {
        epoch = default;
        text = text.Trim();
        int split = text.IndexOfAny("Tt ");
        var date = split < 0 ? text : text[..split];
        var time = split < 0 ? [] : text[(split + 1)..].Trim();

        // "1997 009" is a year and a day of year, not a date and a time.
        if (date.Length == 4 && time.Length == 3)
        {
            date = text;
            time = [];
        }

        if (!TryTimeOfDay(time, out double secondOfDay) || !TryDate(date, out epoch))
            return false;
        epoch = epoch.AddSeconds(secondOfDay);
        return true;
    }

    /// <summary>Reads <c>10:30</c> or <c>10:30:15.5</c>; nothing at all is midnight.</summary>
    public static bool TryTimeOfDay(ReadOnlySpan<char> text, out double secondOfDay)
    {
        secondOfDay = 0;
        if (text.IsEmpty)
            return true;
        Span<Range> parts = stackalloc Range[4];
        int count = text.Split(parts, ':');
        double second = 0;
        if (
            count is < 2 or > 3
            || !TryDigits(text[parts[0]], out int hour)
            || !TryDigits(text[parts[1]], out int minute)
            || (
                count == 3
                && !double.TryParse(text[parts[2]], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out second)
            )
        )
        {
            return false;
        }

        secondOfDay = (hour * 3600.0) + (minute * 60.0) + second;
        return minute < 60 && second < 61 && secondOfDay <= Epoch.SecondsPerDay;
    }

    private static bool TryDate(ReadOnlySpan<char> text, out Epoch epoch)
    {
        epoch = default;
        if (text.Length < 6 || !TryDigits(text[..4], out int year))
            return false;
        Span<Range> parts = stackalloc Range[4];
        int count = text.SplitAny(parts, "-/.: ");
        if (count == 1 && TryDigits(text[4..], out int packed))
        {
            return text.Length == 7
                ? Epoch.TryFromDayOfYear(year, packed, 0, out epoch)
                : text.Length == 8 && Epoch.TryFromCalendar(year, packed / 100, packed % 100, 0, 0, 0, TimeScale.Gps, out epoch);
        }

        if (count is < 2 or > 3 || text[parts[0]].Length != 4 || !TryDigits(text[parts[1]], out int second))
            return false;

        // Three digits mark a day of year; "1997-01" could be a month and is refused.
        bool isDayOfYear = text[parts[1]].Length == 3;
        if (count == 2)
            return isDayOfYear && Epoch.TryFromDayOfYear(year, second, 0, out epoch);
        return TryDigits(text[parts[2]], out int third) && (isDayOfYear
            ? Epoch.TryFromDayOfYear(year, second, third, out epoch)
            : Epoch.TryFromCalendar(year, second, third, 0, 0, 0, TimeScale.Gps, out epoch));
    }

    private static bool TryDigits(ReadOnlySpan<char> text, out int value) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out value);
}
