namespace GnssYaw.Tests;

/// <summary>What the rows of a yaw-rate file do to the model.</summary>
public sealed class MeasuredTurnTests : IDisposable
{
    private const string Header = "# gnssyaw yaw-rates 2\nsvn,start,end,max_rate_deg_s,sigma_deg_s,quality,way,way_sigmas,law\n";
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_row_that_spans_a_day_applies_to_all_its_turns()
    {
        string rates = Rates("G030,2010-01-04T00:00:00,2010-01-05T00:00:00,0.098,0.002,ok,,,");
        var turns = Gnssyaw.Run(
            "events", ReferenceData.Orbit("igs15651.sp3"), "--sat", "G30", "--rates", rates, "--format", "csv").Rows;
        Assert.Equal([0.098, 0.098, 0.098, 0.098], turns.Select(turn => turn.Number("max_rate_deg_s")));
    }

    [Theory]
    [InlineData("positive", 1)]
    [InlineData("negative", -1)]
    public void A_measured_direction_is_followed_and_no_longer_ambiguous(string way, int sign)
    {
        // G01 is SVN 63, of Block IIF, whose noon turn flips at a beta of -0.7 degrees.
        var (g01, noon) = (new SatelliteId('G', 1), Epoch.Parse("2016-01-02T12:00"));
        var orbits = new OrbitSet([SimulatedOrbit.WithSunAt(g01, noon, -0.7, 180).ToArc(noon.AddSeconds(-14_400), 28_800)]);
        var during = noon.AddSeconds(400);
        Assert.Equal(Quality.Ambiguous, new AttitudeModel(orbits).At(g01, during).Quality);

        var rates = YawRateFile.Load(Rates($"G063,2016-01-02T11:55:00,2016-01-02T12:25:00,,,ok,{way},9,"));
        var sample = new AttitudeModel(orbits, new() { Rates = rates }).At(g01, during);
        Assert.Equal(Quality.Ok, sample.Quality);
        Assert.Equal(sign * 0.11, sample.YawRateDegS, 1e-9);
    }

    [Fact]
    public void A_rate_fitted_with_another_law_gets_a_warning()
    {
        string rates = Rates("G040,1997-01-09T01:32:00,1997-01-09T02:45:00,0.101,0.001,ok,,,another");
        var run = Gnssyaw.Run("events", ReferenceData.Sample("eclipse-season.sp3"), "--rates", rates).Succeeded();
        Assert.Matches("fitted with another law.* G10", run.Error);
    }

    private string Rates(string row) => scratch.Write("rates.csv", Header + row + "\n");
}
