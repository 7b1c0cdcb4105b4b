namespace GnssYaw.Tests;

public class CatalogTests
{
    public const string Sinex = """
        %=SNX 2.02 TST 97:020:00000 TST 78:053:00000 00:000:00000 P 00000 0
        +SATELLITE/IDENTIFIER
        *SVN_ COSPAR ID SatCat Block__________ Comment
         G040 1996-041A  23953 GPS-IIA         made up for a test

         G099                  GPS-XX          a block that nobody knows
        -SATELLITE/IDENTIFIER
        +SATELLITE/PRN
         G040 1996:198:00000 1997:009:43200 G10
         G099 1997:009:43200 0000:000:00000 G10
        -SATELLITE/PRN
        +SATELLITE/YAW_BIAS_RATE
         G040 1996:198:00000 2100:001:00000    Y   0.1111
         G099 1996:198:00000 2100:001:00000    N   0.0000
        -SATELLITE/YAW_BIAS_RATE
        %ENDSNX

        """;

    [Fact]
    public void The_built_in_rows_are_those_of_the_IGS_file_with_the_later_changes()
    {
        using var scratch = new Scratch();
        Gnssyaw
            .Run("catalog", "--metadata", ReferenceData.Data("metadata/igs_satellite_metadata.snx"), "-o", scratch["catalog.txt"])
            .Succeeded();
        var rows = SatelliteCatalog
            .Load(scratch["catalog.txt"])
            .Prns.ToDictionary(row => (row.Spacecraft.Svn, row.Satellite, row.From));
        foreach (var change in ReferenceData.Table("catalog-update.csv"))
        {
            var row = new PrnRow(
                SatelliteId.Parse(change["prn"]),
                change.Time("from"),
                change["to"] == "" ? Epoch.Never : change.Time("to"),
                new(change["svn"], change["block"])
            );
            rows[(row.Spacecraft.Svn, row.Satellite, row.From)] = row;
        }

        Assert.Equal(rows.Values.OrderBy(row => (row.Satellite, row.From)), SatelliteCatalog.BuiltIn.Prns);
    }

    [Fact]
    public void The_built_in_biases_and_rates_are_those_of_the_history() =>
        Assert.Equal(
            ReferenceData
                .Table("yaw-history.csv")
                .Where(row => row["block"] != "GPS-IIIA")
                .Select(row => (row["svn"], row.Time("from"), row["bias_mode"], row.Number("max_yaw_rate_deg_s"))),
        SatelliteCatalog.BuiltIn.Yaws.Select(row => (row.Svn, row.From, row.Bias.Name(), row.RateDegS)));

    [Fact]
    public void GAMITs_placeholders_do_not_reach_later_blocks()
    {
        var rows = Gnssyaw
            .Run(
                "satellites",
                "--date",
                "2021-10-13",
                "--metadata",
                ReferenceData.Data("metadata/igs_satellite_metadata_2185_plus.snx"),
                "--format",
                "csv"
            )
            .Rows;
        Assert.Equal(
            [("", "none")],
            rows.Where(row => row["block"] is "GPS-IIIA" or "GAL-2" or "BDS-3I")
                .Select(row => (row["max_rate_deg_s"], row["bias"]))
                .Distinct()
        );
    }

    [Fact]
    public void The_command_writes_the_embedded_file_again() =>
        Assert.Equal(
            File.ReadAllText(Path.Join(ReferenceData.RepositoryRoot, "src/GnssYaw/Catalog/catalog.txt")),
            Gnssyaw.Run("catalog").Succeeded().Output
        );

    [Theory]
    [InlineData("1995-03-30T12:00:00", "G31", "G031,GPS-IIA,gym95,0.0969,minus")]
    [InlineData("1995-03-31T03:00:00", "31", "G031,GPS-IIA,gym95,0.0969,plus")]
    [InlineData("2026-09-01", "g13", "G083,GPS-IIIA,auxiliary-sun,,none")]
    [InlineData("2016-09-01", "C14", "C015,BDS-2M,orbit-normal-season,,none")]
    [InlineData("2016-11-01", "C14", "C015,BDS-2M,cosine,,none")]
    public void Spacecraft_are_found_by_date(string date, string sat, string expected) =>
        Assert.Contains(
            expected,
            Gnssyaw.Run("satellites", "--date", date, "--sat", sat, "--format", "csv").Rows.Single().ToString(),
            StringComparison.Ordinal
        );

    [Fact]
    public void Metadata_can_hand_a_PRN_over_within_the_day_to_an_unknown_block()
    {
        using var scratch = new Scratch();
        var run = Gnssyaw.Run(
            "attitude",
            ReferenceData.Sample("eclipse-season.sp3"),
            "--metadata",
            scratch.Write("m.snx", Sinex),
            "--sat",
            "G10",
            "--format",
            "csv"
        );
        var (early, late) = (
            run.Rows.FindAll(row => row.Time("time") < Samples.Day.AddSeconds(43_200)),
            run.Rows.FindAll(row => row.Time("time") >= Samples.Day.AddSeconds(43_200))
        );
        Assert.Equal(["G040"], early.Select(row => row["svn"]).Distinct());
        Assert.Contains(early, row => row["regime"] == "shadow" && row.Number("yaw_rate_deg_s") == -0.1111);
        Assert.Equal(
            [("G099", "GPS-XX", "nominal", "assumed")],
            late.Select(row => (row["svn"], row["block"], row["regime"], row["quality"])).Distinct()
        );
        Assert.Contains("G10 is borrowed or unknown", Assert.Single(run.ErrorLines), StringComparison.Ordinal);
    }

    [Fact]
    public void Two_spacecraft_on_one_PRN_and_rates_that_fit_no_turn_get_a_warning()
    {
        using var scratch = new Scratch();
        string[] events = ["events", ReferenceData.Sample("eclipse-season.sp3"), "--strict", "--sat", "G10"];
        string overlapping = scratch.Write("m.snx", Sinex.Replace("G099 1997:009:43200", "G099 1997:009:00000"));
        Gnssyaw.Run([.. events, "--metadata", overlapping]).Failed(1, "G10 to two spacecraft");
        Gnssyaw.Run([.. events, "--rates", scratch.Write("a.csv", YawRateFileTests.Version1)]).Succeeded();
        string otherYear = scratch.Write("b.csv", YawRateFileTests.Version1.Replace("1997", "1998"));
        Gnssyaw.Run([.. events, "--rates", otherYear]).Failed(1, "No measured rate applies");
    }

    [Fact]
    public void A_date_well_past_the_catalog_gets_one_warning_that_says_how_to_update()
    {
        Assert.Contains(
            "--metadata",
            Assert.Single(Gnssyaw.Run("satellites", "--date", "2031-01-01").Succeeded().ErrorLines),
            StringComparison.Ordinal
        );
        Assert.Empty(Gnssyaw.Run("satellites", "--date", "2026-10-01").Succeeded().ErrorLines);
    }
}
