using System.Text;
using static GnssYaw.Tests.NavigationText;

namespace GnssYaw.Tests;

public class NavigationTests
{
    private static OrbitSet Read(string text) => OrbitSet.Read(new MemoryStream(Encoding.ASCII.GetBytes(text)), "nav");

    private static void AssertFollows(SimulatedOrbit orbit, OrbitSet read, double toleranceM = 20)
    {
        var arc = Assert.Single(read.ArcsOf(orbit.Satellite));
        Assert.Equal((Day, Day.AddSeconds(86_400)), (arc.Start, arc.End));
        Assert.All(Check.Epochs(arc.Start, arc.End, 700), time =>
            Check.Vector(orbit.StateAt(time.GpsSeconds).PositionM, arc.StateAt(time).PositionM, toleranceM)
        );
    }

    [Theory]
    [InlineData("G05", "2.11")]
    [InlineData("G05", "3.04")]
    [InlineData("G05", "4.00")]
    [InlineData("E11", "3.04")]
    [InlineData("C20", "3.04")]
    [InlineData("J02", "3.04")]
    [InlineData("I02", "4.01")]
    public void Elements_give_the_orbit_that_they_were_made_from(string prn, string version) =>
        AssertFollows(Orbit(prn), Read(Daily(prn, version)));

    [Fact]
    public void D_exponents_and_blank_or_filled_spare_fields_change_nothing() =>
        AssertFollows(
            Orbit("G05"),
            Read(
                Daily("G05")
                    .Replace(" 0.000000000000E+00", new string(' ', 19))
                    .Replace("E+", "D+")
                    .Replace("E-", "d-")
                    .Replace("2.213000000000D+03", "         spare    ")
            )
        );

    [Theory]
    [InlineData("3.04", 3)]
    [InlineData("3.05", 4)]
    public void GLONASS_states_are_in_UTC_and_may_have_an_extra_line(string version, int lines)
    {
        var orbit = Orbit("R03");
        string Message(int halfHour)
        {
            var time = Day.AddSeconds((halfHour * 1800) + 900 + 18);
            var (r, inertial) = orbit.StateAt(time.GpsSeconds);
            var v = inertial - new Vector3D(0, 0, 7.2921151467e-5).Cross(r);
            double[][] rows =
            [
                [r.X / 1000, v.X / 1000, 0, 0],
                [r.Y / 1000, v.Y / 1000, 0, 5],
                [r.Z / 1000, v.Z / 1000, 0, 0],
                [179, 0, 15, 0],
            ];
            return FormattableString.Invariant($"R03 {time.ToDateTime(TimeScale.Utc):yyyy MM dd HH mm ss}")
                + Numbers([0, 0, 0])
                + string.Concat(rows.Take(lines).Select(row => "    " + Numbers(row)));
        }

        // The simulated orbit lacks the oblateness, which is worth 40 m in 15 minutes.
        AssertFollows(orbit, Read(Header(version) + string.Concat(Enumerable.Range(0, 48).Select(Message))), 60);
    }

    [Theory]
    [InlineData(4, 0, "conflicting")]
    [InlineData(5, 0, "contradicts")]
    [InlineData(-1, 0, "contradicts")]
    [InlineData(23, 0, "contradicts")]
    [InlineData(5, 63, null)]
    public void A_wrong_message_is_passed_over(int hour, int health, string? warning)
    {
        string wrong = Record(Orbit("G05") with { NodeRad = 0 }, hour, health: health);
        foreach (
            var read in new[] { Read(Daily("G05") + wrong), Read(Header("3.04") + wrong + Daily("G05")[Header("3.04").Length..]) }
        )
        {
            AssertFollows(Orbit("G05"), read);
            Assert.Equal(
                warning is null ? [] : [true],
                read.Warnings.Select(text => text.Contains(warning!, StringComparison.Ordinal))
            );
        }
    }

    [Fact]
    public void A_satellite_that_is_unhealthy_all_day_is_used_with_a_warning()
    {
        var read = Read(
            Header("3.04") + string.Concat(Enumerable.Range(0, 12).Select(i => Record(Orbit("E14"), 2 * i, health: 455)))
        );
        AssertFollows(Orbit("E14"), read);
        Assert.Contains("unhealthy", Assert.Single(read.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_blank_where_the_orbit_needs_a_value_is_refused()
    {
        string blanked = Daily("G05").Replace(Numbers([Orbit("G05").InclinationRad])[..^1], new string(' ', 19));
        Assert.StartsWith(
            "nav:8: orbit value 1",
            Assert.Throws<InputException>(() => Read(blanked)).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(30)]
    [InlineData(24 + 81)]
    public void A_cut_off_record_is_refused(int missingBytes) =>
        Assert.Contains(
            "cut off inside a record of G05",
            Assert.Throws<InputException>(() => Read(Daily("G05")[..^missingBytes])).Message,
            StringComparison.Ordinal
        );
}
