using System.Text.RegularExpressions;
using static GnssYaw.Tests.NavigationText;

namespace GnssYaw.Tests;

public class NavigationTests
{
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

    [Theory]
    [InlineData("E11", "2.12", "N: GNSS NAV DATA    E: GAL NAV DATA")]
    [InlineData("E11", "2.12", "N                   E")]
    [InlineData("E11", "2.11", "L")]
    [InlineData("E11", "2.11", "GALILEO NAV DATA")]
    [InlineData("J02", "2.12", "N                   J")]
    [InlineData("J02", "2.11", "J: QZSS NAV DATA")]
    [InlineData("C20", "2.11", "C")]
    [InlineData("C20", "2", "C: BEIDOU NAV DATA")]
    [InlineData("I02", "2.12", "N                   I")]
    [InlineData("G05", "2.12", "N: GNSS NAV DATA    G: GPS")]
    public void Version_2_takes_its_system_from_the_header(string prn, string version, string type) =>
        AssertFollows(Orbit(prn), Read(Header(version, type) + Records(Orbit(prn), 0, 22, version)));

    [Fact]
    public void Version_2_may_have_a_letter_in_each_record()
    {
        string records =
            Records(Orbit("J02"), 0, 22).Replace("J02 2022 06 08", "J 2 22  6  8").Replace(" 00 00 0.", "  0  0.0 0.");
        AssertFollows(Orbit("J02"), Read(Header("2.12", "N                   J") + records));
    }

    [Theory]
    [InlineData("2.00", "C")]
    [InlineData("3.00", "C                   G")]
    [InlineData("2.10", "CLOCK DATA")]
    public void A_clock_file_is_not_taken_for_BeiDous_messages(string version, string type) =>
        Assert.Contains(
            "clock file", Assert.Throws<InputException>(() => Read(Header(version, type))).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("G05", "CNAV", 8)]
    [InlineData("J02", "CNV2", 9)]
    [InlineData("C20", "CNV1", 9)]
    [InlineData("C20", "CNV3", 8)]
    [InlineData("I02", "L1NV", 8)]
    public void A_satellite_with_only_modern_messages_is_read(string prn, string type, int lines)
    {
        string Modern(int hour)
        {
            // These have the axis's rate in place of the issue of data, and all but BeiDou's give no reference time.
            var rows = Record(Orbit(prn), hour).Split('\n')[..7].ToList();
            rows[1] = "    " + Numbers([0])[..^1] + rows[1][23..];
            rows[3] = prn[0] == 'C' ? rows[3] : "    " + Numbers([1234])[..^1] + rows[3][23..];
            rows[5] = "    " + Numbers([0, 0, 0, 0])[..^1];
            rows.AddRange(Enumerable.Repeat(rows[5], lines - 6));
            return $"> EPH {prn} {type}\n{string.Join('\n', rows)}\n";
        }

        var read = Read(Header("4.02") + string.Concat(Enumerable.Range(0, 12).Select(i => Modern(2 * i))));
        AssertFollows(Orbit(prn), read);
        Assert.Empty(read.Notes);
    }

    [Fact]
    public void What_is_skipped_is_counted_and_a_satellite_lost_by_it_gets_a_warning()
    {
        string more = "> EPH G02 CNAV\nG02 garbled\n> EPH G05 XNAV\nG05 unknown\n> EPH S23 SBAS\nS23 other\n"
            + Records(Orbit("G05") with { Eccentricity = 0.5 }, 1, 5, "4.00");
        var read = Read(Daily("G05", "4.00") + more);
        AssertFollows(Orbit("G05"), read);
        Assert.Equal(
            [
                "Skipped as not a GNSS satellite: S23 (1 record).",
                "skipped 1 record that cannot be read, of G02.",
                "skipped 1 record of an unknown type, of G05.",
                "skipped 3 records with an impossible orbit, of G05.",
            ],
            read.Notes.Where(note => !note.IsWarning).Select(note => Regex.Replace(note.Text, @"^nav:\d+: ", ""))
        );
        Assert.StartsWith("G02 is left out", Assert.Single(read.Notes, note => note.IsWarning).Text, StringComparison.Ordinal);
    }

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
    [InlineData(4, 0, "contradicts")]
    [InlineData(5, 0, "contradicts")]
    [InlineData(-1, 0, "contradicts")]
    [InlineData(23, 0, "contradicts")]
    [InlineData(5, 63, "contradicts")]
    public void A_wrong_message_is_passed_over(int hour, int health, string note)
    {
        string wrong = Record(Orbit("G05") with { NodeRad = 0 }, hour, health: health);
        foreach (
            var read in new[] { Read(Daily("G05") + wrong), Read(Header("3.04") + wrong + Daily("G05")[Header("3.04").Length..]) }
        )
        {
            AssertFollows(Orbit("G05"), read);
            Assert.Contains(note, Assert.Single(read.Notes).Text, StringComparison.Ordinal);
            Assert.False(read.Notes[0].IsWarning);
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
