using System.Globalization;
using System.Text.Json.Serialization;

namespace GnssYaw;

/// <summary>An instant, held as whole nanoseconds of GPS time. It prints as ISO 8601 in GPS time.</summary>
[JsonConverter(typeof(TextJsonConverter<Epoch>))]
public readonly partial record struct Epoch : IComparable<Epoch>
{
    internal const double SecondsPerDay = 86_400;
    internal const double SecondsPerWeek = 7 * SecondsPerDay;
    internal const long NanosecondsPerSecond = 1_000_000_000;
    internal const int FirstYear = 1950;
    internal const int LastYear = 2199;

    private static readonly DateTime Origin = new(1980, 1, 6);

    internal Epoch(long nanoseconds) => Nanoseconds = nanoseconds;

    /// <summary>Seconds since 1980-01-06T00:00:00 GPS time, rounded to about a quarter of a microsecond.</summary>
    public double GpsSeconds =>
        (Nanoseconds / NanosecondsPerSecond) + (Nanoseconds % NanosecondsPerSecond / (double)NanosecondsPerSecond);

    /// <summary>Stands for the open end of an interval.</summary>
    internal static Epoch Never => new(long.MaxValue);

    internal long Nanoseconds { get; }

    /// <summary>
    /// The instant of a calendar date, 1950 to 2199. The second may reach 60, as files and leap seconds have it.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such date or time of day.</exception>
    public static Epoch FromCalendar(
        int year, int month, int day, int hour = 0, int minute = 0, double second = 0, TimeScale scale = TimeScale.Gps) =>
        TryFromCalendar(year, month, day, hour, minute, second, scale, out var epoch)
            ? epoch
            : throw new ArgumentOutOfRangeException(null, $"There is no such date or time between {FirstYear} and {LastYear}.");

    /// <summary>The instant so many seconds after 1980-01-06T00:00:00 GPS time.</summary>
    /// <exception cref="OverflowException">The value is not a number, or over 290 years from 1980.</exception>
    public static Epoch FromGpsSeconds(double seconds) => default(Epoch).AddSeconds(seconds);

    /// <summary>Reads GPS time: <c>1997-01-09T10:30:00</c>, with a blank for the T, a date alone, or <c>1997-009</c>.</summary>
    /// <exception cref="FormatException">The text is no such time.</exception>
    public static Epoch Parse(string text) =>
        TryParse(text, out var epoch)
            ? epoch
            : throw new FormatException($"'{text}' is not a time. Write it like 1997-01-09T10:30:00, 1997-01-09 or 1997-009.");

    /// <summary>Like <see cref="Parse"/>, but returns false for text that is no time.</summary>
    public static bool TryParse(string? text, out Epoch epoch) => EpochText.TryParse(text, out epoch);

    /// <summary>The instant so many seconds later.</summary>
    public Epoch AddSeconds(double seconds)
    {
        double whole = Math.Floor(seconds);
        long fraction = (long)Math.Round((seconds - whole) * NanosecondsPerSecond);
        return new(checked(Nanoseconds + ((long)whole * NanosecondsPerSecond) + fraction));
    }

    /// <summary>Seconds from another instant to this one.</summary>
    public double SecondsSince(Epoch earlier) => (Nanoseconds - earlier.Nanoseconds) / (double)NanosecondsPerSecond;

    /// <summary>The calendar date in a time scale, to 100 ns. A leap second reads as the second after it.</summary>
    public DateTime ToDateTime(TimeScale scale = TimeScale.Gps)
    {
        var gps = Origin.AddTicks((Nanoseconds - FractionNanoseconds) / 100).AddTicks(FractionNanoseconds / 100);
        int leapS = scale is TimeScale.Utc or TimeScale.Glonass ? LeapSeconds.AtGps(gps) : 0;
        return gps.AddTicks((AheadOfGpsMs(scale) - (leapS * 1000L)) * TimeSpan.TicksPerMillisecond);
    }

    /// <summary>ISO 8601 in GPS time, with a fraction only where there is one.</summary>
    public override string ToString()
    {
        string whole = ToDateTime().ToString("s", CultureInfo.InvariantCulture);
        return FractionNanoseconds == 0
            ? whole
            : whole + "." + FractionNanoseconds.ToString("D9", CultureInfo.InvariantCulture).TrimEnd('0');
    }

    /// <inheritdoc/>
    public int CompareTo(Epoch other) => Nanoseconds.CompareTo(other.Nanoseconds);

    /// <summary>Whether the left instant is earlier.</summary>
    public static bool operator <(Epoch left, Epoch right) => left.Nanoseconds < right.Nanoseconds;

    /// <summary>Whether the left instant is later.</summary>
    public static bool operator >(Epoch left, Epoch right) => left.Nanoseconds > right.Nanoseconds;

    /// <summary>Whether the left instant is not later.</summary>
    public static bool operator <=(Epoch left, Epoch right) => left.Nanoseconds <= right.Nanoseconds;

    /// <summary>Whether the left instant is not earlier.</summary>
    public static bool operator >=(Epoch left, Epoch right) => left.Nanoseconds >= right.Nanoseconds;

    internal long FractionNanoseconds => ((Nanoseconds % NanosecondsPerSecond) + NanosecondsPerSecond) % NanosecondsPerSecond;

    internal static Epoch Min(Epoch a, Epoch b) => a < b ? a : b;

    internal static Epoch Max(Epoch a, Epoch b) => a > b ? a : b;

    internal string ToDateString() => ToString()[..10];

    internal Epoch RoundedToSecond() => FromGpsSeconds(Math.Round(GpsSeconds));

    internal static bool TryFromCalendar(
        int year, int month, int day, int hour, int minute, double second, TimeScale scale, out Epoch epoch)
    {
        epoch = default;
        bool isDate = year is >= FirstYear and <= LastYear && month is >= 1 and <= 12 &&
                      day >= 1 && day <= DateTime.DaysInMonth(year, month);
        bool isTime = (hour is >= 0 and < 24 && minute is >= 0 and < 60 && second is >= 0 and < 61) ||
                      (hour == 24 && minute == 0 && second == 0);
        if (!isDate || !isTime)
            return false;

        // The offset is that of the minute's start, so that 23:59:60 UTC is the leap second itself.
        var start = new DateTime(year, month, day).AddTicks(
            (((hour * 60L) + minute) * TimeSpan.TicksPerMinute) - (AheadOfGpsMs(scale) * TimeSpan.TicksPerMillisecond));
        int leapS = scale is TimeScale.Utc or TimeScale.Glonass ? LeapSeconds.AtUtc(start) : 0;
        epoch = new Epoch((start - Origin).Ticks * 100).AddSeconds(leapS).AddSeconds(second);
        return true;
    }

    internal static bool TryFromDayOfYear(int year, int dayOfYear, double secondOfDay, out Epoch epoch)
    {
        if (
            !TryFromCalendar(year, 1, 1, 0, 0, 0, TimeScale.Gps, out epoch)
            || dayOfYear < 1
            || dayOfYear > (DateTime.IsLeapYear(year) ? 366 : 365)
            || secondOfDay is not (>= 0 and <= SecondsPerDay)
        )
        {
            return false;
        }

        epoch = epoch.AddSeconds((dayOfYear - 1) * SecondsPerDay).AddSeconds(secondOfDay);
        return true;
    }

    /// <summary>The fixed part of a scale's offset; leap seconds come on top.</summary>
    private static long AheadOfGpsMs(TimeScale scale) => scale switch
    {
        TimeScale.Tai => 19_000,
        TimeScale.Terrestrial => 51_184,
        TimeScale.BeiDou => -14_000,
        TimeScale.Glonass => 3 * 3_600_000,
        _ => 0,
    };
}
