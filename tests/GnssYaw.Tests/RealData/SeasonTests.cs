namespace GnssYaw.Tests;

public class SeasonTests
{
    [Theory]
    [InlineData("WUM0MGXFIN_20200010000_01D_15M_ORB.SP3.gz", "Sta21114.sp3.gz")]
    [InlineData("COD0MGXFIN_20240900000_01D_05M_ORB.SP3.gz", "WUM0MGXRAP_20243280000_01D_05M_ORB.SP3.gz")]
    [InlineData("igs14812.sp3", "COD14996.EPH.Z")]
    public void Beta_is_forecast_months_ahead(string early, string late)
    {
        var truth = new AttitudeModel(OrbitSet.Load(ReferenceData.Orbit(late)));
        var time = truth.Orbits.Start.AddSeconds(43_200);

        // Geostationary satellites hold their plane with thrusters.
        double[] errorsDeg =
        [
            .. from season in EclipseSeason.Forecast(OrbitSet.Load(ReferenceData.Orbit(early)))
            let spacecraft = SatelliteCatalog.BuiltIn.Find(season.Satellite, season.From)
            where
                truth.TryAt(season.Satellite, time, out var sample)
                && sample.Spacecraft == spacecraft
                && !spacecraft.Block.EndsWith('G')
            select Math.Abs(season.BetaDegAt(time) - truth.At(season.Satellite, time).BetaDeg),
        ];
        Check.Report(
            $"forecast {early} to {late}: {errorsDeg.Length} satellites, median {errorsDeg.Order().ElementAt(errorsDeg.Length / 2):F3} deg, worst {errorsDeg.Max():F3} deg"
        );
        Assert.True(errorsDeg.Length > 25);

        // Without the drift, GPS planes would be up to 9 degrees off.
        Assert.InRange(errorsDeg.Max(), 0, 0.05);
    }

    [Fact]
    public void Entries_and_exits_forecast_from_a_weeks_first_day_happen_in_that_week()
    {
        var week = new AttitudeModel(OrbitSet.Load(ReferenceData.Orbit("com1882?.sp3")));
        var crossings = Gnssyaw
            .Run("seasons", ReferenceData.Orbit("com18820.sp3"), "--format", "csv")
            .Rows.SelectMany(row =>
                new[] { (Row: row, Text: row["next_entry"], Sign: 1), (Row: row, Text: row["next_exit"], Sign: -1) }
            )
            .Where(crossing => crossing.Text != "" && Epoch.Parse(crossing.Text).AddSeconds(3600) < week.Orbits.End)
            .ToList();
        Assert.True(crossings.Count >= 3);
        Assert.All(crossings, crossing =>
        {
            double BeyondDeg(double laterS) =>
                Math.Abs(week.At(SatelliteId.Parse(crossing.Row["sat"]), Epoch.Parse(crossing.Text).AddSeconds(laterS)).BetaDeg)
                - crossing.Row.Number("limit_deg");
            Assert.Equal((crossing.Sign, -crossing.Sign), (Math.Sign(BeyondDeg(-3600)), Math.Sign(BeyondDeg(3600))));
        });
    }
}
