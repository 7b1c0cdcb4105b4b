using System.Globalization;
using System.IO.Compression;
using System.Text.Json;

namespace GnssYaw.Tests;

public sealed class CommandLineTests : IDisposable
{
    private static readonly string Orbit = ReferenceData.Sample("eclipse-season.sp3");
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_sample_is_what_the_simulator_generates() => Assert.Equal(Samples.EclipseSeasonSp3, File.ReadAllText(Orbit));

    [Theory]
    [InlineData(
        "attitude",
        "time,sat,svn,block,regime,quality,beta_deg,mu_deg,yaw_nominal_deg,yaw_deg,yaw_rate_deg_s,dyaw_drate_s,sigma_deg"
    )]
    [InlineData(
        "events",
        "sat,svn,block,kind,start,end,shadow_entry,shadow_exit,beta_deg,max_rate_deg_s,recovery,max_yaw_error_deg,quality"
    )]
    public void The_extension_picks_the_format_and_JSON_has_the_CSV_names(string command, string header)
    {
        Gnssyaw.Run(command, Orbit, "-o", scratch["a.CSV.gz"]).Succeeded();
        Gnssyaw.Run(command, Orbit, "-o", scratch["a.json"]).Succeeded();
        using var csv = new StreamReader(new GZipStream(File.OpenRead(scratch["a.CSV.gz"]), CompressionMode.Decompress));
        string[] lines = csv.ReadToEnd().TrimEnd().Split('\n');
        var objects = JsonDocument.Parse(File.ReadAllText(scratch["a.json"])).RootElement.EnumerateArray().ToList();
        Assert.Equal(header, lines[0]);
        Assert.Equal(header, string.Join(',', objects[0].EnumerateObject().Select(property => property.Name)));
        Assert.Equal(
            lines[1..],
            objects.Select(row => string.Join(',', row.EnumerateObject().Select(property => property.Value.ToString())))
        );
    }

    [Fact]
    public void A_window_and_a_step_pick_rows_of_the_whole_run()
    {
        var all = Gnssyaw.Run("attitude", Orbit, "--format", "csv").Rows.ConvertAll(row => row.ToString());
        var some = Gnssyaw
            .Run(
                "attitude",
                Orbit,
                "--format",
                "csv",
                "--from",
                "1997-01-09 02:00",
                "--to",
                "1997-009T03:00:00",
                "--step",
                "600",
                "--sat",
                "g10,21"
            )
            .Rows;
        Assert.Equal((3 * 2881, 14), (all.Count, some.Count));
        Assert.Subset(all.ToHashSet(), some.Select(row => row.ToString()).ToHashSet());
    }

    [Fact]
    public void The_end_may_reach_one_interval_past_the_orbit()
    {
        var rows = Gnssyaw
            .Run(
                "attitude",
                Orbit,
                "--format",
                "csv",
                "--sat",
                "G01",
                "--from",
                "1997-01-10",
                "--to",
                "1997-01-10T00:15:00",
                "--step",
                "899.5"
            )
            .Rows;
        Assert.Equal(
            [("1997-01-10T00:00:00", "ok"), ("1997-01-10T00:14:59.5", "extrapolated")],
            rows.Select(row => (row["time"], row["quality"]))
        );
    }

    [Theory]
    [InlineData(1, "no such file", "missing.sp3")]
    [InlineData(1, "no file matches", "missing*.sp3")]
    [InlineData(1, "G11 is not in the orbit", "--sat", "G11")]
    [InlineData(1, "system E is not in the orbit", "--sat", "E")]
    [InlineData(1, "outside the orbit", "--from", "1997-01-08")]
    [InlineData(1, "outside the orbit", "--to", "1997-01-10T00:15:01")]
    [InlineData(2, "--step '0'", "--step", "0")]
    [InlineData(2, "--step '1,5'", "--step", "1,5")]
    [InlineData(2, "--yaw-rate 'NaN'", "--yaw-rate", "NaN")]
    [InlineData(2, "--sat 'X1'", "--sat", "X1")]
    [InlineData(2, "no PRN", "--sat", "G010")]
    [InlineData(2, "is not a time", "--from", "yesterday")]
    [InlineData(2, "Swap them", "--from", "1997-01-09T02:00", "--to", "1997-01-09T01:00")]
    [InlineData(2, "none of standard", "--model", "best")]
    [InlineData(2, "Unknown option '--stepp'", "--stepp", "30")]
    [InlineData(2, "--step", "--step")]
    public void A_mistake_gets_one_line_and_leaves_an_earlier_output_alone(int status, string message, params string[] args)
    {
        Gnssyaw.Run(["attitude", Orbit, "-o", scratch.Write("out.obx", "earlier"), .. args]).Failed(status, message);
        Assert.Equal("earlier", File.ReadAllText(scratch[Assert.Single(scratch.Names)]));
    }

    [Fact]
    public void Too_many_records_are_refused_at_once()
    {
        var orbits = SimulatedOrbit.Constellation(
            [.. Enumerable.Range(1, 24).Select(number => new SatelliteId('G', number))],
            Samples.Day,
            5
        );
        Gnssyaw
            .Run("attitude", scratch.Write("a.sp3", Sp3Text.Of(orbits, Samples.Day, 97)), "--step", "0.001")
            .Failed(1, "limit of 1000000000");
    }

    [Fact]
    public void An_input_is_never_overwritten_even_through_a_link()
    {
        string input = scratch.Write("orbit.sp3", Samples.EclipseSeasonSp3);
        Gnssyaw
            .Run("attitude", scratch.Folder, "-o", Path.Join(scratch.Folder, ".", "orbit.sp3"))
            .Failed(1, "overwrite an input");
        if (!OperatingSystem.IsWindows())
            Gnssyaw
                .Run(
                    "attitude",
                    input,
                    "-o",
                    Path.Join(Directory.CreateSymbolicLink(scratch["link"], scratch.Folder).FullName, "orbit.sp3")
                )
                .Failed(1, "overwrite an input");
        Assert.Equal(Samples.EclipseSeasonSp3, File.ReadAllText(input));
    }

    [Fact]
    public void An_unwritable_output_or_a_full_disk_gets_one_line()
    {
        Gnssyaw.Run("attitude", Orbit, "-o", scratch["no/folder.obx"]).Failed(1, "folder does not exist");
        Gnssyaw.Run("events", Orbit, "-o", scratch.Folder).Failed(1, "not a file name");
        if (OperatingSystem.IsLinux())
            Gnssyaw.Run("attitude", Orbit, "-o", "/dev/full").Failed(1, "/dev/full", "No space left");
    }

    [Fact]
    public void Folders_and_wildcards_stand_for_their_orbit_files()
    {
        scratch.Write("b.dat", Sp3Tests.Gzip(File.ReadAllBytes(Orbit)));
        scratch.Write("notes.txt", "Not an orbit.");
        string expected = Gnssyaw.Run("events", Orbit).Succeeded().Output;
        Assert.Equal(
            (expected, expected),
            (Gnssyaw.Run("events", scratch.Folder).Output, Gnssyaw.Run("events", scratch["?.d*"]).Output)
        );
        scratch.Write("c.sp3", "<html>Please log in</html>");
        Gnssyaw.Run("events", scratch.Folder).Failed(1, "c.sp3", "web page");
    }

    [Fact]
    public void A_satellite_that_the_catalog_lacks_is_nominal_assumed_and_named()
    {
        string orbit = scratch.Write("a.sp3", Samples.EclipseSeasonSp3.Replace("G10", "G77"));
        var run = Gnssyaw.Run("attitude", orbit, "--sat", "G77", "--format", "csv");
        Assert.All(run.Rows, row =>
            Assert.Equal(("", "assumed", row["yaw_nominal_deg"]), (row["svn"], row["quality"], row["yaw_deg"]))
        );
        Assert.Contains("no spacecraft for G77", Assert.Single(run.ErrorLines), StringComparison.Ordinal);
        Gnssyaw.Run("attitude", orbit, "--strict", "-o", scratch["a.obx"]).Failed(1, "G77", "--strict");
        Assert.Equal(["a.sp3"], scratch.Names);

        string header = Gnssyaw.Run("attitude", orbit, "--model", "kouba").Succeeded().Output.Split("+EPHEMERIS")[0];
        Assert.All(["profile kouba", "catalog of 2026-09-02", "Assumed: G77", "Doubtful: G21"], part =>
            Assert.Contains(part, header, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_block_name_stays_text_in_CSV()
    {
        string metadata = scratch.Write("m.snx", CatalogTests.Sinex.Replace("GPS-XX   ", "=A1,\"x\"  "));
        Assert.Contains(
            ",\"'=A1,\"\"x\"\"\",",
            Gnssyaw.Run("attitude", Orbit, "--metadata", metadata, "--format", "csv").Succeeded().Output,
            StringComparison.Ordinal
        );
        Assert.Contains(
            ",\"'=A1,\"\"x\"\"\",",
            Gnssyaw.Run("satellites", "--date", "1997-01-10", "--metadata", metadata, "--format", "csv").Succeeded().Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Output_is_the_same_under_another_locale()
    {
        string[][] runs = [["attitude", Orbit, "--step", "600.5", "--yaw-rate", "0.11"], ["events", Orbit], ["catalog"]];
        string[] expected = [.. runs.Select(args => Gnssyaw.Run(args).Succeeded().Output)];
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign, odd.DateTimeFormat.TimeSeparator) = (
            ",",
            "\u2212",
            "."
        );
        CultureInfo.CurrentCulture = odd;
        Assert.Equal(expected, runs.Select(args => Gnssyaw.Run(args).Output));
    }
}
