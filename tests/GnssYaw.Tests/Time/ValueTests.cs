using System.Globalization;
using System.Text.Json;

namespace GnssYaw.Tests;

/// <summary>Epochs and satellites behave as .NET programs expect of values.</summary>
public class ValueTests
{
    /// <summary>The week, second and MJD are those of the first lines of IGS orbit files of these days.</summary>
    [Theory]
    [InlineData("1980-01-06", 0, 0, 44_244)]
    [InlineData("2010-01-04", 1565, 86_400, 55_200)]
    [InlineData("2020-01-01T18:00:00", 2086, 324_000, 58_849.75)]
    [InlineData("1980-01-05", -1, 518_400, 44_243)]
    public void Weeks_and_Julian_dates_go_both_ways(string text, int week, double secondOfWeek, double mjd)
    {
        var time = Epoch.Parse(text);
        Assert.Equal((week, secondOfWeek, mjd), (time.GpsWeek, time.SecondOfWeek, time.Mjd));
        Assert.Equal((time, time), (Epoch.FromGpsWeek(week, secondOfWeek), Epoch.FromMjd(mjd)));
    }

    [Fact]
    public void A_DateTime_is_GPS_time_unless_it_says_that_it_is_UTC()
    {
        var date = new DateTime(2020, 1, 1, 12, 0, 0, 250);
        Assert.Equal(Epoch.Parse("2020-01-01T12:00:00.25"), Epoch.FromDateTime(date));
        Assert.Equal(Epoch.Parse("2020-01-01T12:00:18.25"), Epoch.FromDateTime(DateTime.SpecifyKind(date, DateTimeKind.Utc)));
        Assert.Equal(Epoch.Parse("2020-01-01T11:59:41.25"), Epoch.FromDateTime(date, TimeScale.Tai));
        Assert.All(Enum.GetValues<TimeScale>(), scale => Assert.Equal(date, Epoch.FromDateTime(date, scale).ToDateTime(scale)));
    }

    [Fact]
    public void An_epoch_survives_its_own_DateTime()
    {
        var time = Epoch.Parse("2020-01-01T12:00:00.25");
        Assert.Equal(time, Epoch.FromDateTime(time.ToDateTime()));
        Assert.Equal(time, Epoch.FromDateTime(time.ToDateTime(TimeScale.Utc), TimeScale.Utc));
    }

    [Fact]
    public void JSON_keeps_them_as_values_and_as_keys()
    {
        var turns = new Dictionary<SatelliteId, Epoch> { [new('E', 5)] = Epoch.Parse("2020-01-01T12:00:00.000000001") };
        string json = JsonSerializer.Serialize(turns);
        Assert.Equal("""{"E05":"2020-01-01T12:00:00.000000001"}""", json);
        Assert.Equal(turns, JsonSerializer.Deserialize<Dictionary<SatelliteId, Epoch>>(json));
        Assert.Equal(new('R', 3), JsonSerializer.Deserialize<SatelliteId>("\"R03\""));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Epoch>("\"soon\""));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<SatelliteId>("7.5"));
    }

    [Fact]
    public void Generic_code_parses_and_formats_them()
    {
        static T Parse<T>(string text)
            where T : IParsable<T> => T.Parse(text, CultureInfo.InvariantCulture);

        Assert.Equal(
            "G07 at 01:30, 1997-01-09T01:30:00",
            $"{Parse<SatelliteId>("g7")} at {Parse<Epoch>("1997-009T01:30"):HH:mm}, {Parse<Epoch>("1997-01-09 01:30")}");
        Assert.Throws<FormatException>(() => Parse<Epoch>("G07"));
    }

    [Fact]
    public void Samples_and_events_print_what_they_are()
    {
        var model = new AttitudeModel(OrbitSet.Load(ReferenceData.Sample("eclipse-season.sp3")));
        Assert.Matches(@"G040.*-8\.2.*15\.\d.*shadow.*ok", model.At(new('G', 10), Epoch.Parse("1997-01-09T02:00")).ToString());
        Assert.Matches("G10.*midnight.*1997-01-09T01:3", model.Events(new SatelliteId('G', 10))[0].ToString());
    }
}
