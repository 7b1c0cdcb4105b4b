using System.Text;
using System.Text.RegularExpressions;
using GnssYaw.Estimation;
using static System.FormattableString;

namespace GnssYaw.Tests;

/// <summary>Every form of observation file, and the ways in which real ones stray from the format.</summary>
public class RinexTests
{
    public static TheoryData<int, bool> Forms => new() { { 2, false }, { 3, false }, { 2, true }, { 3, true } };

    [Theory]
    [InlineData(2, false, 30)]
    [InlineData(3, false, 30)]
    [InlineData(4, false, 15)]
    [InlineData(2, true, 30)]
    [InlineData(3, true, 30)]
    [InlineData(4, true, 15)]
    [InlineData(3, true, 60)]
    public void Every_form_gives_the_same_observations_on_the_half_minute(int version, bool compact, int stepS)
    {
        var read = RinexText.Flatten(Read(RinexText.Write(version, compact, stepS)));
        int[] kept = [.. Enumerable.Range(0, RinexText.Epochs).Where(epoch => epoch * stepS % 30 == 0)];
        Assert.Equal(
            kept.SelectMany(epoch => new[] { $"{epoch * stepS} G05", $"{epoch * stepS} R03", $"{epoch * stepS} G12" }),
            read.Select(one => $"{one.TimeS} {SatelliteId.FromIndex(one.Seen.Satellite)}")
        );
        Assert.All(read.Select(one => one.Seen), (seen, i) =>
        {
            // From version 3 on, the file lists GLONASS's codes before its phases.
            int shift = version > 2 && i % 3 == 1 ? 2 : 0;
            double Given(int type) => RinexText.Value(kept[i / 3], i % 3, (type + shift) % 4) / 1000.0;
            Assert.Equal((Given(0), Given(1), Given(2)), (seen.Phase1Cycles, seen.Phase2Cycles, seen.Code1M));
            Assert.Equal((float)(Given(3) - Given(2)), seen.Code2LessCode1M);

            // The flag of an epoch that is thinned out moves to the next one kept.
            if (i >= 3)
                Assert.Equal(i % 3 == 2 && kept[i / 3] == (stepS == 15 ? 4 : 3), seen.LostLock);
        });
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void Wherever_a_file_is_cut_off_its_whole_epochs_are_kept(int version, bool compact)
    {
        string text = RinexText.Write(version, compact);
        var whole = RinexText.Flatten(Read(text));
        string[] lines = text.TrimEnd('\n').Split('\n');
        int linesPerEpoch = compact ? 5 : version == 2 ? 7 : 4;
        for (int lost = 1; lost <= 2 * linesPerEpoch; lost++)
        {
            var file = Read(string.Join('\n', lines[..^lost]) + "\n");
            int epochsLost = (lost + linesPerEpoch - 1) / linesPerEpoch;
            Assert.Equal(whole[..^(3 * epochsLost)], RinexText.Flatten(file));
            Assert.Equal(lost % linesPerEpoch == 0 ? 0 : 1, file.Warnings.Count(warning => warning.Contains("cut off")));
        }
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void Text_after_the_last_epoch_costs_nothing_and_is_named_with_its_line(int version, bool compact)
    {
        string text = RinexText.Write(version, compact);
        var file = Read(text + "Transfer complete, 226 bytes\n");
        Assert.Equal(RinexText.Flatten(Read(text)), RinexText.Flatten(file));
        Assert.Contains($"test:{text.Count('\n') + 1}:", Assert.Single(file.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(2, false, 8)]
    [InlineData(3, false, 8)]
    [InlineData(3, true, 5)]
    public void Damage_in_the_middle_costs_its_epoch_and_those_compressed_against_it(int version, bool compact, int epochsLeft)
    {
        List<string> lines = [.. RinexText.Write(version, compact).Split('\n')];
        int body = lines.FindIndex(line => line.Contains("END OF HEADER")) + 1;
        lines[body + (2 * (compact ? 5 : version == 2 ? 7 : 4)) + (compact ? 2 : 1)] = "G05 ?????????????????????????????????";
        var file = Read(string.Join('\n', lines));
        var (read, whole) = (RinexText.Flatten(file), RinexText.Flatten(Read(RinexText.Write(version, compact))));
        Assert.Equal(3 * epochsLeft, read.Count);
        Assert.Empty(read.ExceptBy(whole.Select(one => one.Seen.Phase1Cycles), one => one.Seen.Phase1Cycles));
        Assert.True(read[6].Seen.LostLock);
        Assert.Single(file.Warnings);
    }

    [Theory]
    [InlineData(2, " 97 01 09 00 00 30.0000000  6  1G05\n 1.0 2\nout of column\n")]
    [InlineData(3, "> 1997 01 09 00 00 30.0000000  6  2\nG05 1.0 2\nG12 out of column\n")]
    public void Records_of_cycle_slips_are_skipped_unparsed(int version, string record)
    {
        string text = RinexText.Write(version, compact: false);
        ReadsAlike(text, Regex.Replace(text, "^(?=.{3,6} 01 09 00 01  0)", record, RegexOptions.Multiline));
    }

    [Theory]
    [InlineData("  1997     1     9     0     0    0.0000000     GPS")]
    [InlineData("  1997     1     9     0     0    0.0000000    GPS")]
    [InlineData("  1997     1     9     0     0    0.0000000      GPS")]
    [InlineData("  1997     1     9     0     0    0.0000000     Unknown")]
    public void The_time_system_is_found_in_any_column_or_assumed_with_a_note(string first)
    {
        string text = RinexText.Write(3, compact: false);
        var file = ReadsAlike(text, WithHeader(text, first, "TIME OF FIRST OBS"));
        Assert.Equal(first.EndsWith("GPS", StringComparison.Ordinal) ? 0 : 1, file.Notes.Count);
    }

    [Fact]
    public void BeiDou_time_is_14_seconds_behind()
    {
        const string First = "  1997     1     9     0     0    0.0000000    BDT";
        string text = WithHeader(RinexText.Write(3, compact: false), First, "TIME OF FIRST OBS");
        Assert.Equal(14, RinexText.Flatten(Read(text))[0].TimeS);
    }

    [Fact]
    public void One_blank_before_the_flag_is_enough()
    {
        string text = RinexText.Write(3, compact: false);
        ReadsAlike(text, text.Replace("0000000  0  3", "0000000 0  3"));
    }

    [Theory]
    [InlineData(3, false, "G   10   1 S1C", "SYS / SCALE FACTOR", 1, 1)]
    [InlineData(3, false, "G  100   2 S1C L1C", "SYS / SCALE FACTOR", 100, 1)]
    [InlineData(3, true, "G   10", "SYS / SCALE FACTOR", 10, 10)]
    [InlineData(2, false, "    10     1    L2", "OBS SCALE FACTOR", 1, 10)]
    public void Scale_factors_are_applied(int version, bool compact, string line, string label, int first, int second)
    {
        var seen = RinexText.Flatten(Read(WithHeader(RinexText.Write(version, compact), line, label)))[0].Seen;
        Assert.Equal(RinexText.Value(0, 0, 0) / 1000.0 / first, seen.Phase1Cycles, 1e-6);
        Assert.Equal(RinexText.Value(0, 0, 1) / 1000.0 / second, seen.Phase2Cycles, 1e-6);
    }

    [Fact]
    public void A_compact_file_may_repeat_an_epoch_and_have_reserved_lines()
    {
        // An empty epoch line repeats the time. The differences 5 and 7 then lead to an epoch at 30 s.
        string file = Header(3.04, "G    4 L1C L2W C1C C2W", compact: true)
            + "> 1997 01 09 00 00  0.0000000  0  1      G05\n\n1&1000 1&2000 1&3000 1&4000\n"
            + "\n\n5 5 5 5\n& reserved\n"
            + "                   3\n\n7 7 7 7\n";
        var read = Read(file);
        Assert.Equal([(0, 1), (30, 1.012)], RinexText.Flatten(read).Select(one => (one.TimeS, one.Seen.Phase1Cycles)));
        Assert.Empty(read.Warnings);
    }

    [Theory]
    [InlineData(3, "        0.0000        0.0000        0.0000", 2)]
    [InlineData(4, "        0.2000        0.0000        0.0000", 2)]
    [InlineData(4, "        0.0000        0.0000        0.0000", 1)]
    public void A_new_occupation_or_a_moved_antenna_starts_a_new_station(int flag, string eccentricity, int stations)
    {
        string record = Event(flag, 1) + $"{eccentricity,-60}ANTENNA: DELTA H/E/N\n";
        var file = Read(Before("00 02  0", record, RinexText.Write(3, compact: false)));
        Assert.Equal(stations == 2 ? [4, 5] : [9], file.Occupations.Select(occupation => occupation.Epochs.Count));
    }

    [Fact]
    public void Epochs_are_dropped_while_the_antenna_moves()
    {
        var file = Read(Before("00 01  0", Event(2, 0), Before("00 02  0", Event(3, 0), RinexText.Write(3, compact: false))));
        Assert.Equal([2, 5], file.Occupations.Select(occupation => occupation.Epochs.Count));
        Assert.Contains("2 epochs are dropped", Assert.Single(file.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void Files_that_were_appended_to_each_other_are_one(int version, bool compact)
    {
        string text = RinexText.Write(version, compact);
        var file = Read(text + text.Replace(" 01 09 00 ", " 01 09 01 "));
        Assert.Equal(2 * RinexText.Epochs, Assert.Single(file.Occupations).Epochs.Count);
        Assert.Empty(file.Warnings);
    }

    /// <summary>The frequencies are those of the RINEX 3.05 and 4.00 tables.</summary>
    [Theory]
    [InlineData(3.02, "C", "L1I L7I C1I C7I", 1561.098, 1207.14)]
    [InlineData(3.04, "C", "L1I L7I C1I C7I", 1561.098, 1207.14)]
    [InlineData(4.00, "C", "L1Q L6Q C1Q C6Q", 1561.098, 1268.52)]
    [InlineData(3.02, "C", "L1X L7X C1X C7X", 1561.098, 1207.14)]
    [InlineData(3.04, "C", "L2I L6I C2I C6I", 1561.098, 1268.52)]
    [InlineData(3.04, "C", "L1X L5X C1X C5X", 1575.42, 1176.45)]
    [InlineData(4.00, "C", "L1P L5P C1P C5P", 1575.42, 1176.45)]
    [InlineData(3.04, "E", "L1X L5X C1X C5X", 1575.42, 1176.45)]
    [InlineData(3.04, "E", "L1C L7Q C1C C7Q", 1575.42, 1207.14)]
    [InlineData(3.04, "G", "L1C L2L C1C C2L", 1575.42, 1227.60)]
    [InlineData(3.04, "G", "L1C L5Q C1C C5Q", 1575.42, 1176.45)]
    [InlineData(3.04, "J", "L1C L2X C1C C2X", 1575.42, 1227.60)]
    [InlineData(3.04, "R", "L1P L2P C1P C2P", 1602, 1246)]
    public void Common_signals_have_their_frequencies(double version, string system, string types, double first, double second)
    {
        string file = Header(version, $"{system}    4 {types}", compact: false)
            + $"> 1997 01 09 00 00  0.0000000  0  1\n{system}05         1.000           2.000           3.000           4.000\n";
        var seen = Assert.Single(RinexText.Flatten(Read(file))).Seen;
        Assert.Equal(299.792458 / (first + second), SignalPair.All[seen.Pair].On().NarrowLaneM, 1e-9);
        Assert.Equal((1, 2, 3), (seen.Phase1Cycles, seen.Phase2Cycles, seen.Code1M));
    }

    [Fact]
    public void A_file_with_nothing_to_use_is_refused_with_the_cause()
    {
        static string Refusal(string text) => Assert.Throws<InputException>(() => Read(text)).Message;
        Assert.Contains("two carriers", Refusal(Header(3.04, "G    2 L1C C1C", false)), StringComparison.Ordinal);
        Assert.Contains("not an epoch", Refusal(Header(3.04, "G    4 L1C L2W C1C C2W", false) + "?\n"), StringComparison.Ordinal);
    }

    private static ObservationFile Read(string text)
    {
        using var reader = new LineReader(new MemoryStream(Encoding.ASCII.GetBytes(text)), "test");
        return ObservationReader.Read(reader);
    }

    private static ObservationFile ReadsAlike(string clean, string changed)
    {
        Assert.NotEqual(clean, changed);
        var file = Read(changed);
        Assert.Equal(RinexText.Flatten(Read(clean)), RinexText.Flatten(file));
        Assert.Empty(file.Warnings);
        return file;
    }

    private static string Header(double version, string types, bool compact) =>
        (compact ? $"{"3.0",-60}CRINEX VERS   / TYPE\n{"",60}CRINEX PROG / DATE\n" : "")
        + Invariant($"{version,9:F2}{"           OBSERVATION DATA    M",-51}RINEX VERSION / TYPE\n")
        + $"{types,-60}SYS / # / OBS TYPES\n{"",60}END OF HEADER\n";

    private static string WithHeader(string text, string line, string label) =>
        text.Replace($"{"",60}END OF HEADER", $"{line,-60}{label}\n{"",60}END OF HEADER");

    private static string Event(int flag, int lines) => $">{"",30}{flag}{lines,3}\n";

    private static string Before(string time, string record, string text) =>
        text.Replace($"> 1997 01 09 {time}", $"{record}> 1997 01 09 {time}");
}
