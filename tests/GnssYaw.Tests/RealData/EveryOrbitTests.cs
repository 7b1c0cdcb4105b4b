namespace GnssYaw.Tests;

public class EveryOrbitTests
{
    private static string[] Week => [.. Enumerable.Range(0, 7).Select(day => ReferenceData.Orbit($"com1882{day}.sp3"))];

    [Fact]
    public void No_yaw_is_missing_or_faster_than_a_spacecraft_can_turn()
    {
        string[][] runs = [Week, .. Directory.GetFiles(ReferenceData.Orbit("")).Except(Week).Select(path => new[] { path })];
        double fastestDegS = runs.AsParallel().Max(paths =>
        {
            var model = new AttitudeModel(OrbitSet.Load(paths));
            return model.Orbits.Satellites.SelectMany(model.TracksOf).Max(FastestDegS);
        });
        Check.Report($"every orbit: {runs.Length} runs, fastest {fastestDegS:F4} deg/s");
        Assert.InRange(fastestDegS, 0.24, 0.26);
    }

    [Fact]
    public void A_week_at_once_equals_its_days_one_by_one()
    {
        var week = new AttitudeModel(OrbitSet.Load(Week));
        var (worstDeg, compared, ambiguous) = (0.0, 0, 0);
        foreach (var day in Week.Select(path => new AttitudeModel(OrbitSet.Load(path))))
        {
            foreach (
                var (satellite, time) in day.Orbits.Satellites.SelectMany(id =>
                    Check.Epochs(day.Orbits.Start, day.Orbits.End, 30).Select(time => (id, time))
                )
            )
            {
                var (alone, together) = (day.At(satellite, time), week.At(satellite, time));
                if ((alone.Quality & together.Quality).HasFlag(Quality.Ambiguous))
                {
                    ambiguous++;
                    continue;
                }

                Check.Angle(together.YawDeg, alone.YawDeg, 1, (satellite, time));
                (worstDeg, compared) = (Math.Max(worstDeg, Check.Apart(alone.YawDeg, together.YawDeg)), compared + 1);
            }
        }

        Check.Report($"week against days: {compared} records, {ambiguous} ambiguous, worst {worstDeg:F5} deg");
        Assert.True(ambiguous < compared / 50);
    }

    /// <summary>
    /// Takes 1 s samples wherever a minute's change is over a quarter degree or the regime changes; every second in the long
    /// form.
    /// </summary>
    private static double FastestDegS(Track track)
    {
        double fastestDegS = 0;
        for (double fromS = track.FromS; fromS + 60 <= track.Arc.EndS && fromS + 60 <= track.ToS; fromS += 60)
        {
            var (previous, last) = (track.Sample(fromS), track.Sample(fromS + 60));
            Assert.True(
                double.IsFinite(
                    previous.YawDeg + previous.YawRateDegS + previous.SigmaDeg + previous.PartialByMaxRateS + previous.BetaDeg
                )
            );
            if (
                track.Span.Rule.Noon is NominalLaw
                || (
                    !ReferenceData.LongTests && Check.Apart(previous.YawDeg, last.YawDeg) < 0.25 && previous.Regime == last.Regime
                )
            )
                continue;
            for (int second = 1; second <= 60; second++)
            {
                var sample = track.Sample(fromS + second);
                double stepDeg = Check.Apart(previous.YawDeg, sample.YawDeg);
                Assert.True(
                    stepDeg <= 0.26,
                    $"{track.Arc.Satellite} {track.Spacecraft.Block} at {Epoch.FromGpsSeconds(fromS + second)}: {stepDeg} deg/s"
                );
                (fastestDegS, previous) = (Math.Max(fastestDegS, stepDeg), sample);
            }
        }

        return fastestDegS;
    }
}
