using System.Globalization;
using System.Text;
using static GnssYaw.Tests.NavigationText;

namespace GnssYaw.Tests;

/// <summary>Messages that contradict their satellite's others, or another satellite's.</summary>
public class NavigationDisputeTests
{
    private static readonly SimulatedOrbit Own = Orbit("G05"), Other = Orbit("G09") with { LatitudeRad = Own.LatitudeRad + 2 };
    private static readonly SimulatedOrbit Mislabelled = Other with { Satellite = Own.Satellite };

    private static OrbitSet ReadAll(params string[] records) => Read(Header("3.04") + string.Concat(records));

    private static void AssertOnlyEver(SimulatedOrbit orbit, OrbitSet read)
    {
        Assert.NotEmpty(read.ArcsOf(orbit.Satellite));
        foreach (var arc in read.ArcsOf(orbit.Satellite))
        {
            Assert.All(Check.Epochs(arc.Start, arc.End, 700), time =>
                Check.Vector(orbit.StateAt(time.GpsSeconds).PositionM, arc.StateAt(time).PositionM, 20));
        }
    }

    [Theory]
    [InlineData(8, 12)]
    [InlineData(0, 6)]
    [InlineData(14, 22)]
    [InlineData(4, 22)]
    public void A_run_on_another_satellites_orbit_is_dropped_even_if_it_is_the_longer(int fromHour, int toHour)
    {
        string before = fromHour > 0 ? Records(Own, 0, fromHour - 2) : "";
        string after = toHour < 22 ? Records(Own, toHour + 2, 22) : "";
        var read = ReadAll(before, Records(Mislabelled, fromHour, toHour), after, Records(Other, 0, 22));
        AssertOnlyEver(Own, read);
        AssertFollows(Other, read);
        var note = Assert.Single(read.Notes, note => note.Text.Contains("is that of G09", StringComparison.Ordinal));
        Assert.Equal((Own.Satellite, false), (note.Satellite, note.IsWarning));
    }

    [Theory]
    [InlineData(0, 2, true)]
    [InlineData(8, 14, true)]
    [InlineData(10, 22, false)]
    [InlineData(6, 22, false)]
    [InlineData(2, 20, false)]
    public void Two_numbers_that_trade_orbits_keep_theirs_or_get_none_with_a_warning(int fromHour, int toHour, bool isClear)
    {
        string Traded(SimulatedOrbit own, SimulatedOrbit other) => string.Concat(
            Enumerable.Range(0, 12).Select(i => 2 * i).Select(hour =>
                Record(hour >= fromHour && hour <= toHour ? other with { Satellite = own.Satellite } : own, hour)));
        var bystander = Orbit("G12") with { LatitudeRad = Own.LatitudeRad + 4 };
        var read = ReadAll(Traded(Own, Other), Traded(Other, Own), Records(bystander, 0, 22));
        Assert.Equal(isClear ? 3 : 1, read.Satellites.Count);
        Assert.All(isClear ? [Own, Other] : new[] { bystander }, orbit => AssertOnlyEver(orbit, read));
        Assert.Contains(read.Notes, note => note.IsWarning && note.Text.Contains("not used", StringComparison.Ordinal));
    }

    [Fact]
    public void A_message_without_a_number_is_skipped_and_counted()
    {
        string[] lines = Record(Own, 9).Split('\n');
        lines[2] = lines[2][..^19] + "NaN".PadLeft(19);
        var read = ReadAll(Records(Own, 0, 22), string.Join('\n', lines));
        AssertFollows(Own, read);
        Assert.Contains("1 record without a number, of G05", Assert.Single(read.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_from_another_system_is_found_too()
    {
        var beiDou = Other with { Satellite = new('C', 20), AxisM = 27_906_000 };
        var galileo = Own with { Satellite = new('E', 5), AxisM = 29_600_000 };
        string run = Records(beiDou with { Satellite = galileo.Satellite }, 10, 22);
        AssertOnlyEver(galileo, ReadAll(Records(galileo, 0, 8), run, Records(beiDou, 0, 22)));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(0.004)]
    public void A_run_that_interrupts_the_satellites_orbit_is_dropped_without_its_owner(double aheadRad)
    {
        var wrong = Own with { LatitudeRad = Own.LatitudeRad + aheadRad };
        AssertFollows(Own, ReadAll(Records(Own, 0, 6), Records(wrong, 8, 12), Records(Own, 14, 22)));
    }

    [Fact]
    public void A_lone_message_is_used_unless_it_is_another_satellites()
    {
        AssertOnlyEver(Own, ReadAll(Record(Own, 6), Records(Other, 0, 22)));
        Assert.Equal([Other.Satellite], ReadAll(Record(Mislabelled, 7), Records(Other, 0, 22)).Satellites);
    }

    [Theory]
    [InlineData(6)]
    [InlineData(8)]
    [InlineData(20)]
    public void Two_messages_in_different_planes_give_no_orbit_and_a_warning(int secondHour)
    {
        var tilted = Own with { InclinationRad = Own.InclinationRad + (6 * Angles.RadPerDeg) };
        string both = Record(Own, 6) + Record(tilted, secondHour);
        var read = ReadAll(both, Records(Other, 0, 22));
        Assert.Equal([Other.Satellite], read.Satellites);
        Assert.Contains(
            read.Notes, note => note.IsWarning && note.Text.Contains("6.0 degrees in the orbit plane", StringComparison.Ordinal));
        Assert.Contains("6.0 degrees", Assert.Throws<InputException>(() => ReadAll(both)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_number_that_passes_to_another_spacecraft_keeps_both_orbits()
    {
        OrbitFile File(string records) =>
            OrbitFile.Read(new LineReader(new MemoryStream(Bytes(Header("3.04") + records)), "nav"));
        var read = OrbitJoiner.Join([File(Records(Own, 0, 22)), File(Records(Mislabelled, 24, 46)), File(Records(Other, 0, 22))]);
        Assert.Equal(2, read.ArcsOf(Own.Satellite).Count);
        Assert.DoesNotContain(read.Notes, note => note.Text.Contains("not used", StringComparison.Ordinal));
    }

    [Fact]
    public void A_manoeuvre_keeps_the_orbits_before_and_after_it()
    {
        // A burn of 3 m/s at 03:00 raises the axis by 41 km, and the satellite falls behind by 32 km an hour.
        var raised = Own with { AxisM = Own.AxisM + 41_000, LatitudeRad = Own.LatitudeRad + 0.0036 };
        var read = ReadAll(Records(Own, 0, 2), Records(raised, 6, 22));
        Assert.Equal((Day, Day.AddSeconds(86_400)), (read.Start, read.End));
        Assert.DoesNotContain(read.Notes, note => note.Text.Contains("not used", StringComparison.Ordinal));
    }

    /// <summary>Damage to single values, which leaves a file well formed and so reaches the orbit's code.</summary>
    [Theory]
    [InlineData("navigation/KMS300DNK_R_20221591000_01H_MN.rnx.gz")]
    [InlineData("faults/alby233h_rnx.nav")]
    public void No_wrong_values_in_a_real_file_crash_the_model(string name)
    {
        var lines = new List<string>();
        using (var reader = LineReader.Open(ReferenceData.Data(name)))
        {
            while (reader.Next())
                lines.Add(Encoding.Latin1.GetString(reader.Line));
        }

        var random = new Random(5);
        int read = 0, rounds = ReferenceData.LongTests ? 1000 : 10;
        for (int round = 0; round < rounds; round++)
        {
            string text =
                string.Join('\n', lines.Select(line => random.Next(30) == 0 ? WithWrongValue(line, random) : line)) + "\n";
            var thrown = Xunit.Record.Exception(() => EveryReader.Read("navigation 4", Bytes(text)));
            Assert.True(thrown is null or InputException, $"round {round}: {thrown}");
            read += thrown is null ? 1 : 0;
        }

        Assert.InRange(read, rounds / 2, rounds);
    }

    private static string WithWrongValue(string line, Random random)
    {
        if (line is ['G' or 'R' or 'E' or 'C' or 'J', _, _, ' ', '2', ..])
            return random.Next(2) == 0
                ? $"{line[0]}{random.Next(40):00}{line[3..]}" : $"{line[..4]}{random.Next(1980, 2199)}{line[8..]}";
        int start = 4 + (19 * random.Next(4));
        if (line.Length < start + 19 || !double.TryParse(line.AsSpan(start, 19), CultureInfo.InvariantCulture, out double value))
            return line;
        double[] wrong = [0, -value, value * 1.001, value * 1.1, value * 1000, 1e99, -1e99, 1e-99, 1, value + 0.01];
        return line[..start] + Numbers([wrong[random.Next(wrong.Length)]])[..19] + line[(start + 19)..];
    }

    private static byte[] Bytes(string text) => Encoding.Latin1.GetBytes(text);
}
