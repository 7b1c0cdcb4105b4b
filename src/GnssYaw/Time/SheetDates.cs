using System.Globalization;

namespace GnssYaw;

/// <summary>Reads dates as spreadsheets spell them. The order of day and month must show somewhere in the file.</summary>
internal sealed class SheetDates
{
    private static readonly string[] Months =
    [
        "jan",
        "feb",
        "mar",
        "apr",
        "may",
        "jun",
        "jul",
        "aug",
        "sep",
        "oct",
        "nov",
        "dec",
    ];

    private bool sawDayFirst, sawMonthFirst;

    public void Learn(string text)
    {
        if (
            Parts(text, out _) is [{ Length: <= 2 } first, var second, _]
            && int.TryParse(first, out int a)
            && int.TryParse(second, out int b)
        )
            (sawDayFirst, sawMonthFirst) = (sawDayFirst || a > 12, sawMonthFirst || b > 12);
    }

    public bool TryRead(string text, out Epoch time, out bool ambiguous)
    {
        (time, ambiguous) = (default, false);
        if (text.Contains(':') && Epoch.TryParse(text, out time))
            return true;

        // A cell that lost its format shows days since 1899-12-30.
        if (
            double.TryParse(
                text.Replace(',', '.'),
                NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out double serial
            ) && serial is > 28_000 and < 70_000
        )
        {
            time = Epoch.FromCalendar(1980, 1, 6).AddSeconds(Math.Round((serial - 29_226) * Epoch.SecondsPerDay));
            return serial != Math.Floor(serial);
        }

        if (Parts(text, out double secondOfDay) is not [var a, var b, var c] || double.IsNaN(secondOfDay))
            return false;

        // Only day-first countries write dots.
        bool dotted = text.IndexOf('.') is > 0 and <= 2, dayFirst = dotted || (sawDayFirst && !sawMonthFirst);
        var (year, month, day) =
            a.Length == 4 ? (a, b, c)
            : Month(b) > 0 && !char.IsDigit(b[0]) ? (c, b, a)
            : !char.IsDigit(a[0]) || !dayFirst ? (c, a, b)
            : (c, b, a);
        bool isAllNumbers = a.Length <= 2 && char.IsDigit(b[0]) && !dotted;
        bool yearCouldLead = a.Length == 2 && c.Length <= 2 && a != c && Month(b) <= 12 && Month(c) <= 31;
        ambiguous = isAllNumbers && (yearCouldLead || (sawDayFirst == sawMonthFirst && Month(a) != Month(b)));
        if (ambiguous || !int.TryParse(year, out int y) || !int.TryParse(day, out int d) ||
            !Epoch.TryFromCalendar(y + (y >= 100 ? 0 : y < 78 ? 2000 : 1900), Month(month), d, 0, 0, 0, TimeScale.Gps, out time))
        {
            return false;
        }

        time = time.AddSeconds(secondOfDay);
        return true;
    }

    private static int Month(string word) =>
        int.TryParse(word, out int number)
            ? number
            : Array.FindIndex(Months, name => word.StartsWith(name, StringComparison.OrdinalIgnoreCase)) + 1;

    /// <summary>The words of the date, and the time of day, which is NaN if absent or unreadable.</summary>
    private static string[] Parts(string text, out double secondOfDay)
    {
        secondOfDay = double.NaN;
        int colon = text.IndexOf(':');
        if (colon < 0)
            return [];
        int start = text.AsSpan(0, colon).LastIndexOfAnyExceptInRange('0', '9') + 1;
        string clock = text[start..].Replace(',', '.').ToUpperInvariant();
        bool afternoon = clock.EndsWith("PM", StringComparison.Ordinal),
            twelveHours = afternoon || clock.EndsWith("AM", StringComparison.Ordinal);
        if (EpochText.TryTimeOfDay(clock.AsSpan(0, clock.Length - (twelveHours ? 2 : 0)).Trim(), out double read))
            secondOfDay = twelveHours ? (read % 43_200) + (afternoon ? 43_200 : 0) : read;
        return text[..start].TrimEnd('T').Split([' ', '/', '-', '.', ','], StringSplitOptions.RemoveEmptyEntries);
    }
}
