namespace GnssYaw.Pictures;

/// <summary>Ticks and labels for GPS time.</summary>
internal static class TimeAxis
{
    /// <summary>The longest spans that are labelled by the hour, and by month and day.</summary>
    private const double DaysInHours = 1.25, DaysInMonths = 366;

    private static readonly double[] StepsS =
    [
        1,
        5,
        15,
        30,
        60,
        120,
        300,
        600,
        900,
        1200,
        1800,
        3600,
        7200,
        10_800,
        21_600,
        43_200,
        86_400,
        172_800,
        604_800,
    ];

    public static string Date(double timeS) => Epoch.FromGpsSeconds(timeS).ToDateString();

    public static string Clock(double timeS, bool withSeconds = false) =>
        Epoch.FromGpsSeconds(Math.Round(timeS)).ToString()[11..(withSeconds ? 19 : 16)];

    /// <summary>A span for people: the date is given once if it can be.</summary>
    public static string Span(double fromS, double toS) =>
        $"{Date(fromS)} {Clock(fromS)} to {(Date(fromS) == Date(toS) ? "" : Date(toS) + " ")}{Clock(toS)}";

    public static List<(double Value, string Label)> Ticks(Scale scale, int mostIntervals)
    {
        double leastS = (scale.To - scale.From) / mostIntervals;
        double stepS = StepsS.FirstOrDefault(
            step => step >= leastS,
            Math.Ceiling(leastS / Epoch.SecondsPerWeek) * Epoch.SecondsPerWeek
        );
        string Label(double timeS) =>
            Days(scale) > DaysInMonths ? Date(timeS)[..7]
            : Days(scale) > DaysInHours && timeS % Epoch.SecondsPerDay == 0 ? Date(timeS)[5..]
            : Clock(timeS, withSeconds: stepS < 60);
        return [.. scale.Multiples(stepS).Select(timeS => (timeS, Label(timeS)))];
    }

    public static string Title(Scale scale) =>
        Days(scale) > DaysInMonths ? "GPS time (year-month)"
        : Days(scale) > DaysInHours ? $"GPS time (month-day), from {Date(scale.From)}"
        : $"GPS time (h:min), {Date(scale.From)}";

    private static double Days(Scale scale) => (scale.To - scale.From) / Epoch.SecondsPerDay;
}
