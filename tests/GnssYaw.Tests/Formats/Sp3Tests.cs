using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace GnssYaw.Tests;

public sealed class Sp3Tests : IDisposable
{
    private static readonly string Clean = Sp3Text.Of(Samples.EclipseSeason, Samples.Day, 97);

    private static readonly Dictionary<string, Func<string>> Harmless = new()
    {
        ["another order at each epoch"] = () => Regex.Replace(Clean, @"(PG01.*\n)(PG10.*\n)", "$2$1"),
        ["too many epochs promised"] = () => Clean.Replace("     97 ORBIT", "    192 ORBIT"),
        ["too few epochs promised"] = () => Clean.Replace("     97 ORBIT", "      2 ORBIT"),
        ["60 in the seconds"] = () => Clean.Replace("15  0.00000000", "14 60.00000000"),
        ["bare numbers"] = () => Clean.Replace("PG0", "P  ").Replace("PG", "P "),
        ["unlettered original"] = () => Clean.Replace("#dP", "#  ").Replace("%c M  cc GPS", "%c cc cc ccc"),
        ["seven decimals, touching"] = () =>
            Regex.Replace(Clean, @"(?<=^P.*) ([ -]*\d+\.\d{6})", "${1}0", RegexOptions.Multiline),
        ["no EOF"] = () => Clean.Replace("EOF\n", ""),
        ["no clocks"] = () => Clean.Replace(" 999999.999999", ""),
        ["velocities and correlations"] = () =>
            Regex.Replace(Clean, @"^P(G.*)\n", "P$1\nEP    55   55\nV$1\nEV    22   22\n", RegexOptions.Multiline),
        ["UTC"] = () => Sp3Text.Of(Samples.EclipseSeason, Samples.Day, 97, 900, TimeScale.Utc, "UTC"),
        ["GLO as UTC"] = () => Sp3Text.Of(Samples.EclipseSeason, Samples.Day, 97, 900, TimeScale.Utc, "GLO"),
        ["BeiDou time"] = () => Sp3Text.Of(Samples.EclipseSeason, Samples.Day, 97, 900, TimeScale.BeiDou, "BDT"),
        ["TAI"] = () => Sp3Text.Of(Samples.EclipseSeason, Samples.Day, 97, 900, TimeScale.Tai, "TAI"),
        ["a satellite that is not GNSS"] = () => Regex.Replace(Clean, @"^PG21(.*)\n", "PG21$1\nPL51$1\n", RegexOptions.Multiline),
    };

    private static readonly Dictionary<string, (Func<byte[]> Bytes, string Cause)> Broken = new()
    {
        ["empty"] = (() => [], "empty"),
        ["cut inside a number"] = (() => Bytes(Clean[..(Clean.IndexOf("PG10", 9000, StringComparison.Ordinal) + 25)]), "cut off"),
        ["cut after a line"] = (
            () => Bytes(Clean[..Clean.IndexOf("*  1997  1  9 12", StringComparison.Ordinal)]),
            "cut off after 48 of 97 epochs"
        ),
        ["cut in the last epoch"] = (
            () => Bytes(Clean[..Clean.LastIndexOf("PG21", StringComparison.Ordinal)]),
            "cut off inside its last epoch"
        ),
        ["cut archive"] = (() => Gzip(Bytes(Clean))[..3000], "archive is cut off"),
        ["archive without its checksum"] = (() => Gzip(Bytes(Clean))[..^6], "archive is cut off"),
        ["zip"] = (() => [0x50, 0x4b, 3, 4, 0, 0, 0], "zip archive"),
        ["web page"] = (() => Bytes("\n<!DOCTYPE html><title>404</title>"), "web page"),
        ["clock file"] = (() => Bytes("     3.00           C".PadRight(60) + "RINEX VERSION / TYPE\n"), "is a RINEX clock file"),
        ["observation file"] = (
            () => Bytes("     2.11           OBSERVATION DATA".PadRight(60) + "RINEX VERSION / TYPE\n"),
            "is a RINEX observation file"
        ),
        ["too short"] = (() => Bytes(Sp3Text.Of(Samples.EclipseSeason, Samples.Day, 5)), "too few epochs"),
        ["letter in a number"] = (() => Bytes(new Regex(@"(PG10.{8})\d").Replace(Clean, "${1}O", 1)), ":25: the coordinate"),
        ["inertial"] = (() => Bytes(Clean.Replace("ITRF ", "J2000")), "inertial frame"),
        ["two files in one"] = (() => Bytes(Clean + Clean), "second SP3 file"),
        ["endless line"] = (() => Bytes(Clean[..200] + new string('x', 1 << 20)), "longer than the limit"),
        ["bomb"] = (() => Gzip(Bytes(Clean[..Clean.IndexOf('/')] + new string('\n', 40 << 20))), "expands more than the limit"),
    };

    private readonly Scratch scratch = new();

    public static TheoryData<string> HarmlessNames => [.. Harmless.Keys];

    public static TheoryData<string> BrokenNames => [.. Broken.Keys];

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Optimal))
            stream.Write(bytes);
        return packed.ToArray();
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(HarmlessNames))]
    public void An_oddity_gives_the_result_of_the_clean_file(string name)
    {
        Assert.NotEqual(Clean, Harmless[name]());
        Assert.Equal(Attitude(Clean).Succeeded().Output, Attitude(Harmless[name]()).Succeeded().Output);
    }

    [Theory]
    [MemberData(nameof(BrokenNames))]
    public void A_broken_file_gets_one_line_and_leaves_no_output(string name)
    {
        Gnssyaw
            .Run("attitude", scratch.Write("orbit.sp3", Broken[name].Bytes()), "-o", scratch["out.obx"])
            .Failed(1, "orbit.sp3", Broken[name].Cause);
        Assert.Equal(["orbit.sp3"], scratch.Names);
    }

    [Theory]
    [InlineData("")]
    [InlineData("PG10      0.000000      0.000000      0.000000 999999.999999\n")]
    public void One_missing_position_is_bridged_and_reported(string instead)
    {
        var run = Attitude(Regex.Replace(Clean, @"(\*  1997  1  9  2  0.*\n.*\n)PG10.*\n", "${1}" + instead));
        Assert.All(Attitude(Clean).Rows.Zip(run.Rows), pair =>
            Check.Angle(pair.First.Number("yaw_deg"), pair.Second.Number("yaw_deg"), 1e-4)
        );
        Assert.Contains("G10 has a short gap", Assert.Single(run.ErrorLines), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(@"(\*  1997  1  9  [34].*\n.*\n)PG10.*\n", "$1", "02:45:00 to 1997-01-09T05:00:00;", 26)]
    [InlineData(
        @"(\*  1997  1  9  3  0.*\n.*\nPG10.*)",
        "$1                  M",
        "02:45:00 to 1997-01-09T03:00:00 (a flagged manoeuvre)",
        2
    )]
    [InlineData(@"(\*  1997  1  9  3  0.*\n.*\nPG10.{3})\d", "${1}0", "02:45:00 to 1997-01-09T03:15:00 (the positions jump)", 5)]
    public void A_gap_a_manoeuvre_or_a_jump_is_not_interpolated_across(
        string pattern,
        string replacement,
        string warning,
        int missingRows
    )
    {
        var (clean, run) = (
            Attitude(Clean).Rows.ToDictionary(row => row["time"] + row["sat"]),
            Attitude(Regex.Replace(Clean, pattern, replacement))
        );
        Assert.Contains(warning, Assert.Single(run.ErrorLines), StringComparison.Ordinal);
        Assert.Equal(clean.Count - missingRows, run.Rows.Count);
        Assert.All(run.Rows, row => Check.Angle(clean[row["time"] + row["sat"]].Number("yaw_deg"), row.Number("yaw_deg"), 1e-3));
    }

    [Theory]
    [InlineData(96)]
    [InlineData(97)]
    public void Days_join_in_any_order_across_a_weeks_end(int epochsOfFirst)
    {
        var saturday = Epoch.Parse("1997-01-11");
        string first = Sp3Text.Of(Samples.EclipseSeason, saturday, epochsOfFirst),
            second = Sp3Text.Of(Samples.EclipseSeason, saturday.AddSeconds(86_400), 96);
        string expected = Attitude(Sp3Text.Of(Samples.EclipseSeason, saturday, 192)).Succeeded().Output;
        Assert.Equal((expected, expected), (Attitude(first, second).Output, Attitude(second, first, second).Output));
    }

    [Fact]
    public void Files_that_disagree_by_over_a_kilometre_are_refused() =>
        Attitude(Clean, Sp3Text.Of([Samples.EclipseSeason[1] with { AxisM = 26_561_500 }], Samples.Day, 97))
            .Failed(1, "1.sp3:24", "G10", "1.5 km", "0.sp3:25");

    [Fact]
    public void Over_99_satellites_are_read()
    {
        SatelliteId[] ids =
        [
            .. "GREC".SelectMany(system => Enumerable.Range(1, 35).Select(number => new SatelliteId(system, number))),
        ];
        Assert.Equal(
            ids,
            OrbitSet
                .Read(
                    new MemoryStream(Bytes(Sp3Text.Of(SimulatedOrbit.Constellation(ids, Samples.Day, 5), Samples.Day, 10))),
                    "test"
                )
                .Satellites
        );
    }

    [Fact]
    public void UTC_past_the_leap_second_table_gets_a_warning()
    {
        var run = Attitude(Sp3Text.Of(Samples.EclipseSeason, Epoch.Parse("2040-01-01"), 10, 900, TimeScale.Utc, "UTC"))
            .Succeeded();
        Assert.Single(run.ErrorLines, line => line.Contains("leap-second table", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("igl15253.sp3", TimeScale.Utc)]
    [InlineData("igl15253.sp3", TimeScale.Glonass)]
    [InlineData("mcc14000.sp3", TimeScale.Glonass)]
    [InlineData("com18820.sp3", TimeScale.Glonass)]
    [InlineData("com18824.sp3", TimeScale.Utc)]
    public void A_real_orbit_shows_whether_GLO_includes_the_three_hours(string name, TimeScale scale)
    {
        string text = Regex.Replace(
            File.ReadAllText(ReferenceData.Orbit(name)).Replace("cc GPS", "cc GLO"),
            @"(?<=^\*  ).*",
            match =>
            {
                double[] p =
                [
                    .. match
                        .Value.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                        .Select(word => double.Parse(word, CultureInfo.InvariantCulture)),
                ];
                return Epoch
                    .FromCalendar((int)p[0], (int)p[1], (int)p[2], (int)p[3], (int)p[4], p[5])
                    .ToDateTime(scale)
                    .ToString("yyyy MM dd HH mm ss", CultureInfo.InvariantCulture);
            }, RegexOptions.Multiline);
        var read = OrbitSet.Read(new MemoryStream(Bytes(text)), name);
        Assert.Equal(OrbitSet.Load(ReferenceData.Orbit(name)).Start, read.Start);
        Assert.Empty(read.Warnings);
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private Gnssyaw Attitude(params string[] texts) =>
        Gnssyaw.Run([
            "attitude",
            .. texts.Select((text, i) => scratch.Write($"{i}.sp3", text)),
            "--format",
            "csv",
            "--step",
            "300",
        ]);
}
