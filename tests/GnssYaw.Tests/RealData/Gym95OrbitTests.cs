namespace GnssYaw.Tests;

public class Gym95OrbitTests
{
    [Fact]
    public void Every_row_of_an_independent_program_is_met_within_half_a_degree()
    {
        var rows = ReferenceData.Table("gym95-expected.csv");
        double worstDeg = 0;
        foreach (
            var run in rows.GroupBy(row => (Orbit: row["orbit"], Sat: row["sat"], Bias: row["bias"], Rate: row["max_rate_deg_s"]))
        )
        {
            var ours = Gnssyaw
                .Run(
                    "attitude",
                    ReferenceData.Orbit(run.Key.Orbit),
                    "--sat",
                    run.Key.Sat,
                    "--yaw-bias",
                    run.Key.Bias,
                    "--yaw-rate",
                    run.Key.Rate,
                    "--format",
                    "csv"
                )
                .Rows.ToDictionary(row => row["time"]);
            foreach (var expected in run)
            {
                var row = ours[expected["time"]];
                Check.Angle(expected.Number("yaw_deg"), row.Number("yaw_deg"), 0.5, expected);

                // The table's Sun is seen from the satellite, up to 0.0102 degrees from the geocentric one.
                Check.Angle(expected.Number("beta_deg"), row.Number("beta_deg"), 0.005, expected);
                Check.Angle(expected.Number("mu_deg"), row.Number("mu_deg"), 0.0102 + 0.005, expected);
                Assert.Equal(expected["regime"], row["regime"]);
                worstDeg = Math.Max(worstDeg, Check.Apart(expected.Number("yaw_deg"), row.Number("yaw_deg")));
            }
        }

        Check.Report($"gym95-expected: {rows.Count} rows, worst {worstDeg:F3} deg");
        Assert.True(rows.Count > 900);
    }

    [Theory]
    [InlineData("emr08874.sp3")]
    [InlineData("igs14812.sp3")]
    [InlineData("igs15651.sp3")]
    public void An_orbit_cut_inside_a_turn_gives_the_same_yaw(string name)
    {
        var whole = new AttitudeModel(OrbitSet.Load(ReferenceData.Orbit(name)));
        var (regimes, worstDeg) = (new HashSet<Regime>(), 0.0);
        foreach (var turn in whole.Events(whole.Orbits.Satellites, whole.Orbits.Start, whole.Orbits.End))
        {
            var arc = whole.Orbits.ArcsOf(turn.Satellite)[0];
            Epoch[] nodes = [.. Check.Epochs(arc.Start, arc.End, 900)];
            foreach (var cut in nodes[..^8].Where(node => node > turn.Start && node < turn.End))
            {
                Epoch[] kept = [.. nodes.Where(node => node >= cut)];
                var part = new AttitudeModel(
                    new([OrbitArc.FromPositions(turn.Satellite, kept, [.. kept.Select(time => arc.StateAt(time).PositionM)])])
                );
                regimes.Add(part.At(turn.Satellite, cut).Regime);
                Assert.True(part.At(turn.Satellite, cut).Quality.HasFlag(Quality.Extrapolated));
                worstDeg = Math.Max(worstDeg, Check.Epochs(cut, Epoch.Min(arc.End, turn.End.AddSeconds(600)), 30)
                    .Max(time => Check.Apart(whole.At(turn.Satellite, time).YawDeg, part.At(turn.Satellite, time).YawDeg)));
            }
        }

        Check.Report($"cut {name}: worst {worstDeg:F3} deg");
        Assert.InRange(worstDeg, 0, 1);
        Assert.Superset(new HashSet<Regime> { Regime.Shadow, Regime.PostShadow, Regime.NoonTurn }, regimes);
    }

    [Fact]
    public void Before_the_bias_every_shadow_is_unpredictable()
    {
        var rows = Gnssyaw.Run("attitude", ReferenceData.Orbit("sio06492.sp3"), "--format", "csv", "--step", "300").Rows;
        Assert.Contains(rows, row => row["regime"] == "shadow");
        Assert.All(
            rows.Where(row => row["regime"] is "shadow" or "post-shadow"), row => Assert.Equal("unpredictable", row["quality"]));

        // The spin may have gone either way, so the doubt outlasts the modelled recovery; but not by more than half a turn.
        var shadows = rows.Where(row => row["regime"] == "shadow").ToLookup(row => row["sat"], row => row.Time("time"));
        var settled = rows[0].Time("time").AddSeconds(3600);
        Assert.All(rows.Where(row => row["quality"] == "unpredictable" && row.Time("time") > settled), row =>
            Assert.Contains(shadows[row["sat"]], time => row.Time("time").SecondsSince(time) is >= -300 and <= 3600));
    }
}
