using System.Globalization;

namespace GnssYaw.Tests;

public class TimeAndSkyTests
{
    [Theory]
    [InlineData(TimeScale.Gps, "2020-06-25T12:00:00")]
    [InlineData(TimeScale.Galileo, "2020-06-25T12:00:00")]
    [InlineData(TimeScale.Qzss, "2020-06-25T12:00:00")]
    [InlineData(TimeScale.Utc, "2020-06-25T12:00:18")]
    [InlineData(TimeScale.Tai, "2020-06-25T11:59:41")]
    [InlineData(TimeScale.BeiDou, "2020-06-25T12:00:14")]
    [InlineData(TimeScale.Glonass, "2020-06-25T09:00:18")]
    [InlineData(TimeScale.Terrestrial, "2020-06-25T11:59:08.816")]
    public void Noon_in_each_scale(TimeScale scale, string gps)
    {
        var noon = Epoch.FromCalendar(2020, 6, 25, 12, scale: scale);
        Assert.Equal(gps, noon.ToString());
        Assert.Equal(new(2020, 6, 25, 12, 0, 0), noon.ToDateTime(scale));
    }

    [Fact]
    public void A_leap_second_is_an_instant_of_its_own()
    {
        Assert.Equal("2017-01-01T00:00:16", Epoch.FromCalendar(2016, 12, 31, 23, 59, 59, TimeScale.Utc).ToString());
        Assert.Equal("2017-01-01T00:00:17", Epoch.FromCalendar(2016, 12, 31, 23, 59, 60, TimeScale.Utc).ToString());
        Assert.Equal("2017-01-01T00:00:18", Epoch.FromCalendar(2017, 1, 1, 3, scale: TimeScale.Glonass).ToString());
        Assert.Equal(new(2016, 12, 31, 23, 59, 59), Epoch.Parse("2017-01-01T00:00:16").ToDateTime(TimeScale.Utc));
        Assert.Equal(new(2017, 1, 1), Epoch.Parse("2017-01-01T00:00:18").ToDateTime(TimeScale.Utc));
    }

    [Fact]
    public void The_leap_seconds_are_those_of_the_IERS_list()
    {
        string[] lines = File.ReadAllLines(ReferenceData.Data("metadata/leap-seconds.list"));
        static DateTime Date(string seconds) =>
            new DateTime(1900, 1, 1).AddSeconds(long.Parse(seconds, CultureInfo.InvariantCulture));
        foreach (
            string[] words in lines
                .Where(line => line.Length > 0 && line[0] != '#')
                .Skip(1)
                .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
        )
        {
            int gpsMinusUtcS = int.Parse(words[1], CultureInfo.InvariantCulture) - 19;
            Assert.Equal(
                (gpsMinusUtcS - 1, gpsMinusUtcS),
                (LeapSeconds.AtUtc(Date(words[0]).AddSeconds(-1)), LeapSeconds.AtUtc(Date(words[0])))
            );
        }

        Assert.Equal(
            Date(lines.Single(line => line.StartsWith("#@", StringComparison.Ordinal))[2..].Trim()),
            LeapSeconds.KnownUntil.ToDateTime()
        );
    }

    [Theory]
    [InlineData("1997-01-09T10:30:00", "1997-01-09T10:30:00")]
    [InlineData("1997-01-09 10:30", "1997-01-09T10:30:00")]
    [InlineData(" 1997/1/9 10:30:00.25 ", "1997-01-09T10:30:00.25")]
    [InlineData("1997-01-09", "1997-01-09T00:00:00")]
    [InlineData("19970109", "1997-01-09T00:00:00")]
    [InlineData("1997-009", "1997-01-09T00:00:00")]
    [InlineData("1997 009", "1997-01-09T00:00:00")]
    [InlineData("1997009", "1997-01-09T00:00:00")]
    [InlineData("1997:009:37800", "1997-01-09T10:30:00")]
    [InlineData("1997-009T10:30:00", "1997-01-09T10:30:00")]
    [InlineData("1997-01-09T24:00:00", "1997-01-10T00:00:00")]
    [InlineData("1978-02-22T00:00:00.5", "1978-02-22T00:00:00.5")]
    public void Typed_times(string text, string expected) => Assert.Equal(expected, Epoch.Parse(text).ToString());

    [Theory]
    [InlineData("")]
    [InlineData("1997-01")]
    [InlineData("09/01/1997")]
    [InlineData("1997-02-30")]
    [InlineData("1997-366")]
    [InlineData("1997-01-09T25:00")]
    [InlineData("1997-01-09T10:30:00+02:00")]
    [InlineData("1997-01-09T10:30:00Z")]
    public void What_is_no_GPS_time_is_refused(string text) => Assert.False(Epoch.TryParse(text, out _));

    [Fact]
    public void The_sky_from_1978_to_2050_agrees_with_another_library()
    {
        double worstDeg = 0;
        foreach (
            var row in Row.Parse(File.ReadAllText(Path.Join(ReferenceData.RepositoryRoot, "tests/GnssYaw.Tests/Time/sky.csv")))
        )
        {
            var utc = row.Time("utc").ToDateTime();
            var time = Epoch.FromCalendar(utc.Year, utc.Month, utc.Day, utc.Hour, utc.Minute, utc.Second, TimeScale.Utc);
            Vector3D Expected(string name) => new(row.Number(name + "_x"), row.Number(name + "_y"), row.Number(name + "_z"));
            worstDeg = Math.Max(worstDeg, Sun.DirectionAt(time).AngleToDeg(Expected("sun")));
            Assert.Equal(1, Sun.DirectionAt(time).Length, 1e-14);
            Check.Vector(Expected("moon") * 1000, new SkyFrame(time.GpsSeconds).MoonPositionM(), 2e6);
            Assert.InRange(new SkyFrame(time.GpsSeconds).MoonPositionM().AngleToDeg(Expected("moon")), 0, 0.06);
            Check.Vector(Expected("j2000"), new SkyFrame(time.GpsSeconds).FromJ2000(new(0.6, 0, 0.8)), 1e-5);
        }

        Check.Report($"Sun against Astronomy Engine: worst {worstDeg:F4} deg");
        Assert.InRange(worstDeg, 1e-9, 0.005);
    }
}
