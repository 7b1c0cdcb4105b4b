namespace GnssYaw.Tests;

/// <summary>Catalogs as users edit them. In the sample, G10 is SVN 40, of Block IIA.</summary>
public sealed class EditedCatalogTests : IDisposable
{
    private static readonly string Orbit = ReferenceData.Sample("eclipse-season.sp3");
    private static readonly string[] BuiltIn = Gnssyaw.Run("catalog").Output.TrimEnd().Split('\n');
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("yaw G040 1997-01-01 1997-02-01 plus 0.12 mine", "the row never applies", "Move it up")]
    [InlineData("yaw G40 1997-01-01 1997-02-01 plus 0.12 mine", "no spacecraft is called G40", "nearest is G040")]
    [InlineData("fixed G40 1997-01-01 1997-02-01 0 mine", "no spacecraft is called G40", "nearest is G040")]
    [InlineData("steers G040 1997-01-01 GPS-2F mine", "block GPS-2F is unknown", "nearest is GPS-IIF")]
    [InlineData("prn G10 G040 GPS-2A 1997-01-01 -", "block GPS-2A is unknown", "nearest is GPS-IIA")]
    [InlineData("fixed G040 1997-02-01 1997-01-01 0 mine", "ends before it starts", "Correct its dates")]
    public void A_row_that_cannot_act_as_meant_gets_a_warning_with_its_line(string row, string cause, string advice)
    {
        string catalog = With(row), warning = Gnssyaw.Run("events", Orbit, "--metadata", catalog).Succeeded().ErrorLines[0];
        Assert.Matches($"warning: .*mine.txt:{BuiltIn.Length}: .*{cause}.*{advice}", warning);
        Gnssyaw.Run("events", Orbit, "--metadata", catalog, "--strict").Failed(1, cause);
    }

    [Fact]
    public void A_row_after_the_end_gets_a_warning_with_its_line()
    {
        string catalog = scratch.Write(
            "mine.txt", string.Join('\n', [.. BuiltIn, "yaw G040 1997-01-01 1997-02-01 plus 0.12 mine\n"]));
        Assert.Matches(
            $"mine.txt:{BuiltIn.Length + 1}: .*after 'end'",
            Assert.Single(Gnssyaw.Run("events", Orbit, "--metadata", catalog).Succeeded().ErrorLines));
    }

    [Fact]
    public void A_fault_in_another_spacecrafts_row_is_only_a_note() =>
        Assert.Matches(
            "note: .*never applies",
            Gnssyaw.Run("events", Orbit, "--strict", "--metadata", With("yaw G030 2010-01-01 2010-02-01 plus 0.098 mine"))
                .Succeeded().Error);

    [Fact]
    public void The_first_yaw_row_counts_and_the_last_prn_row()
    {
        List<string> lines = [.. BuiltIn];
        int firstYaw = lines.FindIndex(line => line.StartsWith("yaw ", StringComparison.Ordinal));
        lines.Insert(firstYaw, "yaw G040 1997-01-01 1997-02-01 plus 0.12 mine");
        lines.Insert(lines.Count - 1, "prn G21 G063 GPS-IIF 1997-01-01 1997-02-01");
        string catalog = scratch.Write("mine.txt", string.Join('\n', lines));
        var rows = Gnssyaw.Run("satellites", "--date", "1997-01-09", "--sat", "G10,G21", "--metadata", catalog, "--format", "csv")
            .Rows;
        Assert.Equal((0.12, "G063"), (rows[0].Number("max_rate_deg_s"), rows[1]["svn"]));
    }

    [Fact]
    public void An_unknown_block_is_assumed() =>
        Assert.All(Attitude(With("prn G10 G040 GPS-2A 1997-01-01 -")), row =>
            Assert.Equal(("assumed", row["yaw_nominal_deg"]), (row["quality"], row["yaw_deg"])));

    [Theory]
    [InlineData("standard")]
    [InlineData("kouba")]
    [InlineData("nominal")]
    public void A_commanded_yaw_wins_over_the_law_for_its_period(string profile)
    {
        var plain = Attitude(With("# nothing"), "--model", profile);
        var commanded = Attitude(With("fixed G040 1997-01-09T01:00:00 1997-01-09T05:00:00 -90 a manoeuvre"), "--model", profile);
        Assert.Equal(plain.Count, commanded.Count);
        foreach (var (before, row) in plain.Zip(commanded))
        {
            if (row.Time("time") >= Epoch.Parse("1997-01-09T01:00") && row.Time("time") < Epoch.Parse("1997-01-09T05:00"))
                Assert.Equal((-90, 0, "ok"), (row.Number("yaw_deg"), row.Number("yaw_rate_deg_s"), row["quality"]));
            else
                Check.Angle(before.Number("yaw_deg"), row.Number("yaw_deg"), 1e-4, row);
        }
    }

    [Fact]
    public void A_row_may_be_open_at_its_start_and_the_header_names_a_commanded_yaw()
    {
        string catalog = With("fixed G040 - 1997-01-09T05:00:00 90 mine");
        Assert.Equal(90, Attitude(catalog)[0].Number("yaw_deg"));
        Assert.Contains(
            "* Commanded: G10 1997-01-09T00:00:00 to 1997-01-09T05:00:00 holds a yaw of 90.0 deg",
            Gnssyaw.Run("attitude", Orbit, "--step", "900", "--strict", "--metadata", catalog).Succeeded().Output,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_commanded_period_is_an_event_and_reaches_the_quaternions()
    {
        string catalog = With("fixed G040 1997-01-09T01:00:00 1997-01-09T05:00:00 0 a switch");
        var period = Gnssyaw.Run("events", Orbit, "--sat", "G10", "--metadata", catalog, "--format", "csv").Rows[0];
        Assert.Equal(
            ("orbit-normal", "1997-01-09T01:00:00", "1997-01-09T05:00:00"), (period["kind"], period["start"], period["end"]));

        Gnssyaw.Run(
            "attitude", Orbit, "--sat", "G10", "--metadata", catalog, "--from", "01:00", "--to", "04:59", "-o", scratch["a.obx"]);
        var orbit = Samples.EclipseSeason.Single(orbit => orbit.Satellite.Number == 10);
        Assert.All(OrbexFile.Load(scratch["a.obx"]).Records, record =>
        {
            var (positionM, velocityMS) = orbit.StateAt(record.Time.GpsSeconds);
            Check.Vector(velocityMS.Cross(positionM).Unit, record.Quaternion.ToAxes().Y, 1e-4);
        });
        Assert.Contains(
            "fixed G040 1997-01-09T01:00:00", Gnssyaw.Run("catalog", "--metadata", catalog).Output, StringComparison.Ordinal);
    }

    private static List<Row> Attitude(string catalog, params string[] options) =>
        Gnssyaw.Run(["attitude", Orbit, "--sat", "G10", "--step", "300", "--format", "csv", "--metadata", catalog, .. options])
            .Rows;

    private string With(string row) => scratch.Write("mine.txt", string.Join('\n', [.. BuiltIn[..^1], row, "end\n"]));
}
