namespace GnssYaw;

/// <summary>The geometric, geocentric Sun on Earth-fixed axes, with UT1 taken as UTC.</summary>
public static class Sun
{
    private const double RadPerSecond = 2 * Math.PI / Epoch.SecondsPerDay;
    private const int QuarterHourS = 900;

    private static readonly (double Sin, double Cos)[] QuarterHours =
        [.. Enumerable.Range(0, 97).Select(quarter => Math.SinCos(quarter * QuarterHourS * RadPerSecond))];

    /// <summary>Recently used days. Entries are immutable and depend on the day alone, so races are harmless.</summary>
    private static readonly Day?[] Days = new Day?[512];

    /// <summary>The unit vector from the Earth's centre to the Sun, good to 0.005 degrees from 1978 to 2050.</summary>
    public static Vector3D DirectionAt(Epoch time) => DirectionAt(time.GpsSeconds);

    internal static Vector3D DirectionAt(double timeS)
    {
        long number = (long)Math.Floor(timeS * (1 / Epoch.SecondsPerDay));
        ref var day = ref Days[number & (Days.Length - 1)];
        var known = day;
        if (known is null || known.Number != number)
            day = known = new Day(number);
        return known.At(timeS - (number * Epoch.SecondsPerDay));
    }

    /// <summary>On axes that follow the mean Sun the true one barely moves, so a parabola holds it for a day.</summary>
    private sealed class Day
    {
        private readonly Vector3D constant, linear, quadratic;

        public Day(long number)
        {
            Number = number;
            double startS = number * Epoch.SecondsPerDay;
            int leapS = LeapSeconds.AtGps(Epoch.FromGpsSeconds(startS + (Epoch.SecondsPerDay / 2)).ToDateTime());
            Vector3D Slow(double secondOfDay) =>
                new SkyFrame(startS + secondOfDay, leapS).Sun().RotatedAboutZ(secondOfDay * RadPerSecond);
            var (start, middle, end) = (Slow(0), Slow(Epoch.SecondsPerDay / 2), Slow(Epoch.SecondsPerDay));
            constant = start;
            linear = (middle * 4) - (start * 3) - end;
            quadratic = (start + end - (middle * 2)) * 2;
        }

        public long Number { get; }

        public Vector3D At(double secondOfDay)
        {
            double part = secondOfDay * (1 / Epoch.SecondsPerDay);
            var slow = constant + ((linear + (quadratic * part)) * part);

            // One Newton step restores the unit length that the parabola misses by parts in 1e8.
            var (sin, cos) = TurnOfDay(secondOfDay);
            return (slow * (1.5 - (0.5 * slow.Dot(slow)))).RotatedAboutZ(-sin, cos);
        }

        /// <summary>Sine and cosine from the nearest quarter hour's and a short series: as exact, and three times faster.</summary>
        private static (double Sin, double Cos) TurnOfDay(double secondOfDay)
        {
            int quarter = double.ConvertToIntegerNative<int>((secondOfDay * (1.0 / QuarterHourS)) + 0.5);
            double rest = (secondOfDay - (quarter * QuarterHourS)) * RadPerSecond, square = rest * rest;
            double sin = rest * (1 + (square * ((-1.0 / 6) + (square * ((1.0 / 120) - (square * (1.0 / 5040)))))));
            double cos = 1 + (square * (-0.5 + (square * ((1.0 / 24) - (square * (1.0 / 720))))));
            var known = QuarterHours[quarter];
            return ((known.Sin * cos) + (known.Cos * sin), (known.Cos * cos) - (known.Sin * sin));
        }
    }
}
