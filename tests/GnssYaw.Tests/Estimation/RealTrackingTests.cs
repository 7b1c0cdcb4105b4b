using System.IO.Compression;
using System.Text.RegularExpressions;

namespace GnssYaw.Tests;

/// <summary>The ranges come from an independent prototype that ran on the same files.</summary>
public class RealTrackingTests
{
    private static Gnssyaw Estimate(string day, params string[] more) => Gnssyaw.Run(
    [
        "estimate", ReferenceData.Data($"tracking/{day}/obs"), .. more, "--orbit", ReferenceData.Data($"tracking/{day}"),
        "--antex", ReferenceData.Data(day == "2020-001" ? "antex/igs14_sats_only.atx.gz" : "antex/igs08_1648.atx.gz"),
    ]);

    private static Row Turn(List<Row> rows, string svn, string start) =>
        rows.Single(row => row["svn"] == svn && row["start"].StartsWith(start, StringComparison.Ordinal));

    [Fact]
    public void SVN_30_reversed_where_the_catalog_has_it_continue_and_its_rate_file_says_so()
    {
        using var scratch = new Scratch();
        string cutOff = scratch.Write(
            "bad.10o.gz",
            File.ReadAllBytes(ReferenceData.Data("tracking/2010-004/obs/gras0040.10o.gz"))[..50_000]
        );
        var run = Estimate("2010-004", cutOff);
        var row = Turn(run.Rows, "G030", "2010-01-04T02:1");
        Assert.Equal(("reverse", "ok", "3"), (row["recovery"], row["quality"], row["stations"]));
        Assert.InRange(row.Number("max_rate_deg_s"), 0.094, 0.109);
        Assert.Matches("Station used in part: .*bad.10o.gz.*cut off", Assert.Single(run.ErrorLines));

        (string, string) Modelled(params string[] more) =>
            Turn(
                Gnssyaw.Run(["events", ReferenceData.Orbit("igs15651.sp3"), "--format", "csv", .. more]).Rows,
                "G030",
                "2010-01-04T02:1"
            )
                is var found
                ? (found["recovery"], found["quality"])
                : default;
        Assert.Equal(
            (("continue", "ambiguous"), ("reverse", "ok")),
            (Modelled(), Modelled("--rates", scratch.Write("rates.csv", run.Output)))
        );
    }

    [Fact]
    public void Copies_pieces_and_junk_in_a_folder_change_nothing_and_are_named()
    {
        using var scratch = new Scratch();
        foreach (string path in Directory.GetFiles(ReferenceData.Data("tracking/2010-004/obs")))
        {
            using var reader = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
            string text = reader.ReadToEnd(), name = Path.GetFileName(path)[..4];
            string[] parts = Regex.Split(
                text,
                @"(?<=END OF HEADER *\n)|^(?= 10 [ 0]1 [ 0]4 [ 0][15] [ 0]0 [ 0]0\.)",
                RegexOptions.Multiline
            );
            Assert.Equal(4, parts.Length);

            // The hours of the turn are in a file of their own, and the rest is out of order.
            scratch.Write($"{name}a.10o", parts[0] + parts[3] + parts[1]);
            scratch.Write($"{name}b.10o", parts[0] + parts[2]);
            scratch.Write(
                $"{name}c.10o",
                Regex.Replace(text, "^.{9}(?=.{51}MARKER NAME)", $"{name}00XXX", RegexOptions.Multiline)
            );
        }

        scratch.Write("junk0040.10d", "Not Found");
        var run = Gnssyaw.Run(
            "estimate",
            scratch.Folder,
            "--orbit",
            ReferenceData.Data("tracking/2010-004"),
            "--antex",
            ReferenceData.Data("antex/igs08_1648.atx.gz")
        );
        var (expected, actual) = (
            Turn(Estimate("2010-004").Rows, "G030", "2010-01-04T02:1"),
            Turn(run.Rows, "G030", "2010-01-04T02:1")
        );
        Assert.Equal(("3", "reverse"), (actual["stations"], actual["recovery"]));
        Assert.Equal(expected.Number("sigma_deg_s"), actual.Number("sigma_deg_s"), 2e-4);
        Assert.Equal((3, 1), (Regex.Count(run.Error, "[bc].10o: it repeats"), Regex.Count(run.Error, "junk0040")));
    }

    [Fact]
    public void The_papers_way_measures_no_direction_and_a_looser_rate()
    {
        var (all, blind) = (
            Turn(Estimate("2010-004").Rows, "G030", "2010-01-04T02:1"),
            Turn(Estimate("2010-004", "--drop-post-shadow").Rows, "G030", "2010-01-04T02:1")
        );
        Assert.Equal("", blind["recovery"]);
        Assert.True(blind.Number("sigma_deg_s") > all.Number("sigma_deg_s"));
    }

    [Theory]
    [InlineData("2011-284", "2011-10-11T02")]
    [InlineData("2011-285", "2011-10-12T02")]
    public void SVN_39_continued(string day, string start)
    {
        var row = Turn(Estimate(day).Rows, "G039", start);
        Assert.Equal("continue", row["recovery"]);
        Assert.True(row.Number("misfit") < row.Number("misfit_nominal") / 2);
    }

    [Fact]
    public void Five_stations_close_together_are_too_few() =>
        Assert.All(Estimate("2008-148").Rows, row => Assert.Equal("weak", row["quality"]));

    [Fact]
    public void Both_noon_turns_of_G26_are_measured_and_seen()
    {
        using var scratch = new Scratch();
        var rows = Estimate("2020-001", "--observed", scratch["yaw.csv"], "--sat", "G26").Rows;
        Assert.All([Turn(rows, "G071", "2020-01-01T05"), Turn(rows, "G071", "2020-01-01T17")], row =>
        {
            Assert.InRange(row.Number("max_rate_deg_s"), 0.095, 0.115);
            Assert.True(row["quality"] == "ok" && row.Number("misfit") < row.Number("misfit_nominal") / 2);
        });
        var shadow = Turn(rows, "G071", "2020-01-01T11");
        Assert.True(shadow["max_rate_deg_s"] == "" && shadow.Number("misfit") < shadow.Number("misfit_nominal") / 2);

        var turning = Row.Parse(File.ReadAllText(scratch["yaw.csv"]))
            .FindAll(row =>
                row["quality"] == "ok" && Check.Apart(row.Number("yaw_model_deg"), row.Number("yaw_nominal_deg")) > 25
            );
        Assert.True(turning.Count > 100);
        Assert.InRange(turning.Average(row => Check.Apart(row.Number("yaw_observed_deg"), row.Number("yaw_model_deg"))), 0, 10);
    }

    [Fact]
    public void One_station_or_another_days_orbit_gets_one_line()
    {
        string[] antex = ["--antex", ReferenceData.Data("antex/igs08_1648.atx.gz")];
        Gnssyaw
            .Run([
                "estimate",
                ReferenceData.Data("tracking/2011-284/obs/brus*"),
                "--orbit",
                ReferenceData.Data("tracking/2011-284"),
                .. antex,
            ])
            .Failed(1, "only 1 usable station");
        Gnssyaw
            .Run([
                "estimate",
                ReferenceData.Data("tracking/2011-284/obs"),
                "--orbit",
                ReferenceData.Orbit("emr08874.sp3"),
                .. antex,
            ])
            .Failed(1, "outside the orbit");
    }
}
