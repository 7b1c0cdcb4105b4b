namespace GnssYaw.Tests;

/// <summary>
/// At a central solar eclipse the Moon lies on the line from the place of greatest eclipse to the Sun. A made-up satellite on
/// that line sees the same eclipse. The times (UTC) and places are those of four well-known eclipses.
/// </summary>
public sealed class MoonShadowTests : IDisposable
{
    private const double RadPerDeg = Math.PI / 180;
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("1999-08-11T11:03:05", 45.07, 24.30, "G10", "GPS-IIA")]
    [InlineData("2017-08-21T18:25:32", 36.97, -87.67, "G01", "GPS-IIF")]
    [InlineData("2023-10-14T17:59:29", 11.37, -83.10, "R01", "GLO-M")]
    [InlineData("2024-04-08T18:17:18", 25.29, -104.14, "G03", "GPS-IIF")]
    public void A_known_eclipse_is_unpredictable_until_half_a_turn_after_it(
        string utc, double latitudeDeg, double longitudeDeg, string prn, string block)
    {
        var (orbit, greatest) = OnTheShadowsAxis(SatelliteId.Parse(prn), utc, latitudeDeg, longitudeDeg);
        var model = new AttitudeModel(new([orbit.ToArc(greatest.AddSeconds(-43_200), 86_400)]));
        double halfTurnS = 180 / SatelliteRule.At(greatest, satellites: [orbit.Satellite]).Rows[0].MaxRateDegS;
        List<Epoch> blind =
        [
            .. Check.Epochs(greatest.AddSeconds(-7200), greatest.AddSeconds(7200), 10)
                .Where(time => model.At(orbit.Satellite, time).Quality.HasFlag(Quality.Unpredictable)),
        ];
        Assert.Equal(block, model.At(orbit.Satellite, greatest).Spacecraft.Block);

        // The satellite meets the shadow at 3 to 5 km/s, and over half the Sun is covered within about 1,500 km of the axis.
        // The margin for our Moon adds 650 km.
        double beforeS = greatest.SecondsSince(blind[0]), afterS = blind[^1].SecondsSince(greatest) - halfTurnS;
        Assert.InRange(beforeS, 1500 / 5.0, 2300 / 2.5);
        Assert.InRange(afterS, 1500 / 5.0, 2300 / 2.5);

        // 0.06 degrees of error in the Moon are 400 km, or up to 160 s.
        Assert.InRange((afterS - beforeS) / 2, -160, 160);
        Assert.Equal(1 + (blind[^1].SecondsSince(blind[0]) / 10), blind.Count, 0.01);
        Assert.All(blind, time => Assert.Equal(180 / Math.Sqrt(3), model.At(orbit.Satellite, time).SigmaDeg, 0.01));
    }

    [Fact]
    public void The_command_warns_of_it_and_models_no_turn()
    {
        var (orbit, greatest) = OnTheShadowsAxis(new('G', 1), "2017-08-21T18:25:32", 36.97, -87.67);
        string path = scratch.Write("a.sp3", Sp3Text.Of([orbit], greatest.StartOfDay, 97));
        var run = Gnssyaw.Run("attitude", path, "--format", "csv", "--from", "18:25", "--to", "18:26");
        Assert.All(run.Rows, row => Assert.Equal("unpredictable", row["quality"]));

        // The shadow falls near orbit noon, so the only turn is the one that every orbit has there.
        Assert.All(Gnssyaw.Run("events", path, "--from", "16:00", "--to", "21:00", "--format", "csv").Rows, row =>
            Assert.Equal(("noon", "unpredictable"), (row["kind"], row["quality"])));
        Assert.Matches("warning: The Moon's shadow.* G01 from", Assert.Single(run.ErrorLines));
        Assert.Contains("Doubtful: G01", Gnssyaw.Run("attitude", path).Succeeded().Output, StringComparison.Ordinal);
        Gnssyaw.Run("attitude", path, "--to", "12:00", "--strict").Succeeded();
    }

    [Theory]
    [InlineData("G02", 0)]
    [InlineData("E11", 0)]
    [InlineData("G01", 15)]
    public void A_satellite_that_steers_without_the_Sun_or_passes_elsewhere_is_untouched(string prn, double furtherEastDeg)
    {
        var (orbit, greatest) = OnTheShadowsAxis(SatelliteId.Parse(prn), "2017-08-21T18:25:32", 36.97, -87.67);
        orbit = orbit with { NodeRad = orbit.NodeRad + (furtherEastDeg * RadPerDeg) };
        var model = new AttitudeModel(new([orbit.ToArc(greatest.AddSeconds(-43_200), 86_400)]));
        Assert.All(Check.Epochs(greatest.AddSeconds(-3600), greatest.AddSeconds(3600), 30), time =>
            Assert.False(model.At(orbit.Satellite, time).Quality.HasFlag(Quality.Unpredictable)));
    }

    [Theory]
    [InlineData(1, 1, 0.8079, 0.5)]
    [InlineData(1, 1, 1, 0.3910)]
    [InlineData(1, 0.5, 0.2, 0.25)]
    [InlineData(1, 1.1, 2.2, 0)]
    public void Discs_cover_each_other_as_geometry_says(double radius, double coverRadius, double distance, double share) =>
        Assert.Equal(share, MoonShadow.CoveredShare(radius, coverRadius, distance), 1e-4);

    private static (SimulatedOrbit Orbit, Epoch Greatest) OnTheShadowsAxis(
        SatelliteId satellite, string utc, double latitudeDeg, double longitudeDeg)
    {
        const double AxisM = 26_560_000, TiltRad = 55 * RadPerDeg;
        var greatest = Epoch.FromDateTime(DateTime.Parse(utc, System.Globalization.CultureInfo.InvariantCulture), TimeScale.Utc);
        var (sinLatitude, cosLatitude) = Math.SinCos(latitudeDeg * RadPerDeg);
        var (sinLongitude, cosLongitude) = Math.SinCos(longitudeDeg * RadPerDeg);
        var placeM = new Vector3D(cosLatitude * cosLongitude, cosLatitude * sinLongitude, sinLatitude) * 6_371_000;
        var sun = Sun.DirectionAt(greatest);
        double alongM = placeM.Dot(sun);
        var satelliteM = placeM + (sun * (Math.Sqrt((alongM * alongM) + (AxisM * AxisM) - placeM.Dot(placeM)) - alongM));
        double fromNodeRad = Math.Asin(satelliteM.Z / AxisM / Math.Sin(TiltRad));
        double nodeRad = Math.Atan2(satelliteM.Y, satelliteM.X) - Math.Atan(Math.Cos(TiltRad) * Math.Tan(fromNodeRad));
        return (new(satellite, greatest, TiltRad, nodeRad, fromNodeRad), greatest);
    }
}
