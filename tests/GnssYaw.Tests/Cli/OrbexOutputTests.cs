using System.Text.RegularExpressions;

namespace GnssYaw.Tests;

/// <summary>What positioning programs need of an ORBEX file.</summary>
public sealed class OrbexOutputTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_day_that_stops_at_a_quarter_to_midnight_runs_to_24_00_but_its_CSV_does_not()
    {
        string orbit = Day("day.sp3", 0);
        var run = Gnssyaw.Run("attitude", orbit, "--strict").Succeeded();
        Assert.Equal((2881, "1997 01 10 00 00 00"), (EpochLines(run.Output).Count, EpochLines(run.Output)[^1].Time));
        Assert.Equal("1997 01 10 00 00 00.000000000000", Header(run.Output, "END_TIME"));
        Assert.Contains("* Extrapolated: the orbit ends at 1997-01-09T23:45:00", run.Output, StringComparison.Ordinal);
        Assert.Equal("1997-01-09T23:45:00", Gnssyaw.Run("attitude", orbit, "--format", "csv").Rows[^1]["time"]);
    }

    [Fact]
    public void The_last_quarter_of_an_hour_is_that_of_the_next_days_orbit()
    {
        Gnssyaw.Run("attitude", ReferenceData.Orbit("igs15651.sp3"), "-o", scratch["a.obx"]).Succeeded();
        var both = new AttitudeModel(OrbitSet.Load(ReferenceData.Orbit("igs15651.sp3"), ReferenceData.Orbit("igs15652.sp3")));
        var late = OrbexFile.Load(scratch["a.obx"]).Records.Where(record => record.Time > Epoch.Parse("2010-01-04T23:45"))
            .ToList();
        Assert.Equal(Epoch.Parse("2010-01-05"), late[^1].Time);
        Assert.InRange(
            late.Max(record => record.Quaternion.ToAxes().X.AngleToDeg(both.At(record.Satellite, record.Time).Axes.X)), 0, 0.05);
    }

    [Fact]
    public void An_orbit_that_stops_elsewhere_is_not_carried_on()
    {
        string orbit = scratch.Write("half.sp3", Sp3Text.Of(Samples.EclipseSeason, Samples.Day, 48));
        Assert.Equal("1997 01 09 11 45 00", EpochLines(Gnssyaw.Run("attitude", orbit).Succeeded().Output)[^1].Time);
    }

    [Theory]
    [InlineData("24:00")]
    [InlineData("end")]
    [InlineData("1997-01-09T24:00:00")]
    public void Every_command_with_a_span_takes_the_days_end(string to)
    {
        string orbit = Day("day.sp3", 0);
        var last = Gnssyaw.Run("attitude", orbit, "--format", "csv", "--to", to).Rows[^1];
        Assert.Equal(("1997-01-10T00:00:00", "extrapolated"), (last["time"], last["quality"]));
        Assert.NotEmpty(Gnssyaw.Run("events", orbit, "--format", "csv", "--to", to).Rows);
        Gnssyaw.Run("plot", orbit, "--sat", "G10", "--to", to, "-o", scratch["a.svg"]).Succeeded();
        Gnssyaw.Run("report", orbit, "--to", to, "-o", scratch["a.html"]).Succeeded();
        string[] station = ["--station", "4027894,307046,4919475", "--antex", ReferenceData.Data("antex/igs08_1648.atx.gz")];
        Gnssyaw.Run(["corrections", orbit, "--to", to, .. station]).Succeeded();
    }

    [Fact]
    public void A_folder_gets_a_file_for_each_day_with_both_midnights()
    {
        string[] orbits =
        [
            Day("WUM0MGXFIN_19970090000_01D_15M_ORB.SP3", 0),
            Day("next.sp3", 1),
            Day("IGS0OPSRAP_19970120000_01D_15M_ORB.SP3", 3),
        ];
        Gnssyaw.Run(["attitude", .. orbits, "-o", scratch["new/"]]).Succeeded();
        string[] files = [.. Directory.GetFiles(scratch["new"]).OrderBy(path => path[^27..], StringComparer.Ordinal)];
        Assert.Equal(
            [
                "GYW0MGXFIN_19970090000_01D_30S_ATT.OBX",
                "GYW0MGXRAP_19970100000_01D_30S_ATT.OBX",
                "GYW0OPSRAP_19970120000_01D_30S_ATT.OBX",
            ],
            files.Select(Path.GetFileName));
        Assert.All(files.Select(File.ReadAllText).Select(EpochLines), lines =>
            Assert.Equal(
                (2881, "00 00 00", "00 00 00", 3),
                (lines.Count, lines[0].Time[11..], lines[^1].Time[11..], lines[^1].Satellites)));
        Assert.Equal(OrbexFile.Load(files[0]).Records.TakeLast(3), OrbexFile.Load(files[1]).Records.Take(3));

        byte[][] first = [.. files.Select(File.ReadAllBytes)];
        Gnssyaw.Run(["attitude", .. orbits.Reverse(), "-o", scratch["new"]]).Succeeded();
        Assert.Equal(first, files.Select(File.ReadAllBytes));
    }

    [Theory]
    [InlineData("5", "05S")]
    [InlineData("900", "15M")]
    [InlineData("450", "00U")]
    public void The_name_tells_the_step(string step, string sampling)
    {
        Gnssyaw.Run("attitude", Day("day.sp3", 0), "--step", step, "-o", scratch["new/"]).Succeeded();
        Assert.EndsWith($"_01D_{sampling}_ATT.OBX", Assert.Single(Directory.GetFiles(scratch["new"])), StringComparison.Ordinal);
    }

    [Fact]
    public void A_gap_has_an_empty_epoch_at_each_edge_and_a_comment()
    {
        int seen = 0;
        string flagged = Regex.Replace(File.ReadAllText(ReferenceData.Orbit("igs15651.sp3")), "(?m)^PG30.*$", record =>
            ++seen is >= 10 and <= 12 ? record.Value.PadRight(78)[..78] + "M" : record.Value);
        string text = Gnssyaw.Run("attitude", scratch.Write("m.sp3", flagged), "--sat", "G30").Succeeded().Output;
        var lines = EpochLines(text);
        int edge = lines.FindIndex(line => line.Satellites == 0);
        Assert.Equal(
            [("02 00 00", 1), ("02 00 30", 0), ("02 44 30", 0), ("02 45 00", 1)],
            lines[(edge - 1)..(edge + 3)].Select(line => (line.Time[11..], line.Satellites)));
        Assert.Contains("* Gap: G30 2010-01-04T02:00:30 to 2010-01-04T02:44:30", text, StringComparison.Ordinal);
        Assert.Equal("30.000", Header(text, "EPOCH_INTERVAL"));
    }

    [Fact]
    public void Days_decades_apart_give_their_records_and_two_empty_epochs()
    {
        var lines = EpochLines(
            Gnssyaw.Run("attitude", Day("a.sp3", 0), Day("b.sp3", 10_600), "--step", "900").Succeeded().Output);
        Assert.Equal(96 + 2 + 97, lines.Count);
        Assert.Equal([("1997 01 10 00 00 00", 0), ("2026 01 16 23 45 00", 0)], lines[96..98]);
    }

    [Fact]
    public void The_header_describes_the_records_and_their_source()
    {
        const string Name = "COD0MGXFIN_20230500000_01D_05M_ORB.SP3.gz";
        string text = Gnssyaw.Run("attitude", ReferenceData.Orbit(Name), "--sat", "C11").Succeeded().Output;
        Assert.Equal(("2023 02 19 18 50 00", "2023 02 19 18 50 00"), (EpochLines(text)[^1].Time, Header(text, "END_TIME")[..19]));
        Assert.Equal($"GnssYaw {typeof(Epoch).Assembly.GetName().Version!.ToString(3)}", Header(text, "CREATED_BY"));
        Assert.Contains($"* Orbit: {Name}, from AIUB", text, StringComparison.Ordinal);

        string late = Gnssyaw.Run("attitude", ReferenceData.Orbit(Name), "--sat", "C11,C12", "--from", "20:00").Succeeded()
            .Output;
        Assert.Contains("+SATELLITE/ID_AND_DESCRIPTION\n C12\n-", late, StringComparison.Ordinal);
    }

    [Fact]
    public void An_orbits_name_stays_text_in_the_header()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows allows no line break in a name.");
        string text = Gnssyaw.Run("attitude", Day("a\n-FILE\u00e9.sp3", 0), "--step", "3600").Succeeded().Output;
        Assert.Single(Regex.Matches(text, "(?m)^-FILE"));
        Assert.True(System.Text.Ascii.IsValid(text));
    }

    [Theory]
    [InlineData("0.0000000000000000")]
    [InlineData("NaN")]
    public void A_record_without_an_attitude_is_skipped_and_counted(string value)
    {
        string orbit = Day("day.sp3", 0), text = Gnssyaw.Run("attitude", orbit, "--step", "900").Succeeded().Output;
        string spoilt = new Regex("(?m)^( ATT G10 +4).*$").Replace(text, $"$1 {value} {value} {value} {value}", 1);
        var run = Gnssyaw.Run("compare", scratch.Write("a.obx", spoilt), "--orbit", orbit).Succeeded();
        Assert.Contains($"All {(3 * 97) - 1} records", run.Output, StringComparison.Ordinal);
        Assert.Matches("a.obx.* 1 ", Assert.Single(run.ErrorLines));
    }

    private static List<(string Time, int Satellites)> EpochLines(string orbex) =>
    [
        .. orbex.Split('\n').Where(line => line.StartsWith("## ", StringComparison.Ordinal))
            .Select(line => (line[3..22], int.Parse(line[35..], System.Globalization.CultureInfo.InvariantCulture))),
    ];

    private static string Header(string orbex, string key) => Regex.Match(orbex, $"(?m)^ {key} +(.*)$").Groups[1].Value;

    /// <summary>A daily file that ends at 23:45, so many days after the sample's.</summary>
    private string Day(string name, int days) =>
        scratch.Write(name, Sp3Text.Of(Samples.EclipseSeason, Samples.Day.AddSeconds(86_400.0 * days), 96));
}
