using GnssYaw.Estimation;

namespace GnssYaw.Tests;

public class YawSeriesTests
{
    [Theory]
    [InlineData(null)]
    [InlineData("igs14812.sp3")]
    [InlineData("com18823.sp3")]
    public void Attitude_written_with_rates_gives_those_rates_back(string? name)
    {
        using var scratch = new Scratch();
        string orbit = name is null ? ReferenceData.Sample("eclipse-season.sp3") : ReferenceData.Orbit(name);
        var (model, random) = (new AttitudeModel(OrbitSet.Load(orbit)), new Random(1));
        List<YawRate> given =
        [
            .. model
                .Events(model.Orbits.Satellites, model.Orbits.Start, model.Orbits.End)
                .Where(turn =>
                    !double.IsNaN(turn.MaxRateDegS) && turn.MaxYawErrorDeg > 15 && !turn.Quality.HasFlag(Quality.Extrapolated)
                )
                .Select(turn => new YawRate(
                    turn.Spacecraft.Svn,
                    turn.Start,
                    turn.End,
                    Math.Round(turn.MaxRateDegS * random.Between(0.8, 1.15), 6),
                    0.001
                )
                {
                    Recovery =
                        turn.Quality.HasFlag(Quality.Ambiguous) && turn.Recovery != Recovery.None
                            ? (Recovery)random.Next(1, 3)
                            : Recovery.None,
                }),
        ];
        using (var text = File.CreateText(scratch["rates.csv"]))
            YawRateFile.Write(text, given);
        Gnssyaw.Run("attitude", orbit, "--rates", scratch["rates.csv"], "-o", scratch["a.obx"]).Succeeded();
        Gnssyaw.Run("estimate", scratch["a.obx"], "--orbit", orbit, "-o", scratch["fitted.csv"]).Succeeded();
        var fitted = YawRateFile.Load(scratch["fitted.csv"]);
        var pairs = given.ConvertAll(row =>
            (Given: row, Fitted: fitted.Single(other => other.Svn == row.Svn && other.Start < row.End && other.End > row.Start))
        );
        Check.Report(
            $"round trip {name}: {pairs.Count} turns, worst {pairs.Max(pair => Math.Abs(pair.Given.MaxRateDegS - pair.Fitted.MaxRateDegS)):F6} deg/s"
        );
        Assert.True(pairs.Count >= 5);
        Assert.All(pairs, pair =>
        {
            Assert.Equal(pair.Given.MaxRateDegS, pair.Fitted.MaxRateDegS, 0.0002);
            Assert.Equal(Quality.Ok, pair.Fitted.Quality & ~Quality.Assumed);
            Assert.True(pair.Given.Recovery == Recovery.None || pair.Given.Recovery == pair.Fitted.Recovery);
        });
    }

    [Fact]
    public void A_noisy_series_from_the_controller_gives_its_rate_and_a_nominal_one_gives_none()
    {
        var (orbit, random) = (Samples.EclipseSeason[1], new Random(2));
        var model = new AttitudeModel(new([orbit.ToArc(Samples.Day, 18_000)]));
        double[] yawsDeg = new SteppedController(orbit.StateAt, 0.00165) { MaxRateDegS = _ => 0.127, BiasDeg = _ => 0.5 }.Run(
            Samples.Day.GpsSeconds,
            Samples.Day.GpsSeconds + 18_000
        );
        Epoch[] times = [.. Check.Epochs(Samples.Day, model.Orbits.End, 60)];
        var row = Assert.Single(
            RateEstimator.FromYawSeries(
                model,
                orbit.Satellite,
                times.Select((time, i) => (time, yawsDeg[60 * i] + random.Between(-10, 10)))
            )
        );
        Assert.InRange(row.SigmaDegS, 0.0001, 0.001);
        Assert.Equal(0.127, row.MaxRateDegS, 3 * row.SigmaDegS);
        Assert.False(
            Assert
                .Single(
                    RateEstimator.FromYawSeries(
                        model,
                        orbit.Satellite,
                        times.Select(time => (time, model.At(orbit.Satellite, time).NominalYawDeg))
                    )
                )
                .IsMeasurement
        );
    }

    [Fact]
    public void An_attitude_file_with_reversed_axes_is_named_and_gives_no_rate()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("reversed.obx", CompareTests.Orbex((sample, _) => sample.State.AxesAt(sample.YawDeg + 180)));
        var run = Gnssyaw.Run("estimate", path, "--orbit", ReferenceData.Sample("eclipse-season.sp3"));
        Assert.Contains("axes reversed by 180 degrees", run.Error, StringComparison.Ordinal);
        Assert.Equal(["weak"], run.Rows.Select(row => row["quality"]).Distinct());
    }
}
