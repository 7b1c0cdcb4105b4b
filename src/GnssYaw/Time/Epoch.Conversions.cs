using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace GnssYaw;

// The ways between an epoch and the other forms in which programs hold a time.
public readonly partial record struct Epoch : IParsable<Epoch>, IFormattable
{
    private const long NanosecondsPerDay = 86_400 * NanosecondsPerSecond, NanosecondsPerWeek = 7 * NanosecondsPerDay;
    private const double MjdOfOrigin = 44_244;

    /// <summary>The GPS week, counted from 1980-01-06 without rollovers.</summary>
    public int GpsWeek => (int)((Nanoseconds - NanosecondsInto(NanosecondsPerWeek)) / NanosecondsPerWeek);

    /// <summary>The seconds since the start of <see cref="GpsWeek"/>.</summary>
    public double SecondOfWeek => NanosecondsInto(NanosecondsPerWeek) / (double)NanosecondsPerSecond;

    /// <summary>The modified Julian date in GPS time, rounded to about a microsecond.</summary>
    public double Mjd => MjdOfOrigin + (GpsSeconds / SecondsPerDay);

    internal Epoch StartOfDay => new(Nanoseconds - NanosecondsInto(NanosecondsPerDay));

    /// <summary>
    /// The instant of a calendar date in a time scale: the inverse of <see cref="ToDateTime"/>.
    /// </summary>
    /// <param name="time">The date. One of local kind is brought to UTC first.</param>
    /// <param name="scale">Its scale. Null is UTC for a date of UTC or local kind, and GPS time for one of no kind.</param>
    /// <exception cref="ArgumentOutOfRangeException">The year is not between 1950 and 2199.</exception>
    public static Epoch FromDateTime(DateTime time, TimeScale? scale = null)
    {
        scale ??= time.Kind == DateTimeKind.Unspecified ? TimeScale.Gps : TimeScale.Utc;
        time = time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time;
        var minute = FromCalendar(time.Year, time.Month, time.Day, time.Hour, time.Minute, 0, scale.Value);
        return new(minute.Nanoseconds + (time.Ticks % TimeSpan.TicksPerMinute * TimeSpan.NanosecondsPerTick));
    }

    /// <summary>The instant so many seconds into a GPS week, which is counted without rollovers.</summary>
    /// <exception cref="OverflowException">The instant is over 290 years from 1980.</exception>
    public static Epoch FromGpsWeek(int week, double secondOfWeek = 0) =>
        new Epoch(checked(week * NanosecondsPerWeek)).AddSeconds(secondOfWeek);

    /// <summary>The instant of a modified Julian date in GPS time, to the nearest microsecond.</summary>
    /// <exception cref="OverflowException">The value is not a number, or over 290 years from 1980.</exception>
    public static Epoch FromMjd(double mjd)
    {
        double day = Math.Floor(mjd);
        return FromGpsSeconds((day - MjdOfOrigin) * SecondsPerDay).AddSeconds(Math.Round((mjd - day) * SecondsPerDay, 6));
    }

    /// <summary>GPS time in any format of <see cref="DateTime"/>; without one, as <see cref="ToString()"/> gives it.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        format is null or "" or "G" ? ToString() : ToDateTime().ToString(format, formatProvider ?? CultureInfo.InvariantCulture);

    /// <summary>As <see cref="Parse(string)"/>: times are spelt alike in every culture.</summary>
    static Epoch IParsable<Epoch>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<Epoch>.TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out Epoch result) =>
        TryParse(s, out result);

    private long NanosecondsInto(long periodNs) => ((Nanoseconds % periodNs) + periodNs) % periodNs;
}
