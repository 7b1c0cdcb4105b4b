using System.Text.RegularExpressions;

namespace GnssYaw.Tests;

/// <summary>The ranges come from an independent prototype that ran on the same files.</summary>
public class RealTrackingTests
{
    private static Gnssyaw Estimate(string day, params string[] more) => Gnssyaw.Run(
    [
        "estimate", ReferenceData.Data($"tracking/{day}/obs"), .. more, "--orbit", ReferenceData.Data($"tracking/{day}"),
        "--antex", TrackingDay.Of(day).AntexPath,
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
        var run = Estimate("2010-004", cutOff, "--observed", scratch["yaw.csv"]);
        Assert.Contains(Row.Parse(File.ReadAllText(scratch["yaw.csv"])), yaw => yaw["sat"] == "G30");
        var row = Turn(run.Rows, "G030", "2010-01-04T02:1");
        Assert.Equal(("reverse", "ok", "3"), (row["recovery"], row["quality"], row["stations"]));
        Assert.InRange(row.Number("max_rate_deg_s"), 0.094, 0.109);
        Assert.Collection(
            run.ErrorLines,
            line => Assert.Matches("Station used in part: .*bad.10o.gz.*cut off", line),
            line => Assert.Matches("Station left out: .*bad.10o.gz: it repeats .*gras0040", line));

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
            string text = TrackingDay.Unzip(path), name = Path.GetFileName(path)[..4];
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
        Assert.Equal((6, 1), (Regex.Count(run.Error, "[ab].10o: it repeats .*c.10o"), Regex.Count(run.Error, "junk0040")));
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

    /// <summary>The rates and sigmas that release 0.1.0 gave.</summary>
    [Theory]
    [InlineData("2008-148", "G25", "2008-05-27T10:30", 0.112, 0.013, Recovery.None, Quality.Weak)]
    [InlineData("2010-004", "G30", "2010-01-04T02:30", 0.0977, 0.0030, Recovery.Reverse, Quality.Ok)]
    [InlineData("2011-284", "G09", "2011-10-11T03:00", 0.112, 0.026, Recovery.Continue, Quality.Weak)]
    [InlineData("2011-285", "G09", "2011-10-12T03:00", 0.115, 0.010, Recovery.Continue, Quality.Weak)]
    [InlineData("2020-001", "G26", "2020-01-01T05:55", 0.0994, 0.0016, Recovery.None, Quality.Ok)]
    [InlineData("2020-001", "G26", "2020-01-01T17:55", 0.1012, 0.0013, Recovery.None, Quality.Ok)]
    public void The_first_releases_rates_hold(
        string day,
        string satellite,
        string time,
        double rateDegS,
        double sigmaDegS,
        Recovery recovery,
        Quality quality
    )
    {
        var row = TrackingDay.Turn(TrackingDay.Of(day).Whole, satellite, time);
        Check.Report(
            $"{satellite} {row.Start.RoundedToSecond()}: {row.Stations} stations, {row.MaxRateDegS:F4} +- {row.SigmaDegS:F4}, "
                + $"{row.Recovery} by {row.RecoverySigmas:F1}, misfit {row.MisfitNominal:F2} -> {row.Misfit:F2}"
        );
        Assert.Equal(rateDegS, row.MaxRateDegS, sigmaDegS);
        Assert.Equal((recovery, quality), (row.Recovery, row.Quality));
        Assert.True(row.Misfit < row.MisfitNominal / 2);
    }

    [Fact]
    public void Five_stations_close_together_are_too_few() =>
        Assert.All(TrackingDay.Of("2008-148").Whole.Rates, row => Assert.Equal(Quality.Weak, row.Quality));

    [Fact]
    public void G26s_shadow_fits_and_its_turns_are_seen()
    {
        var estimate = TrackingDay.Of("2020-001").Whole;
        var shadow = TrackingDay.Turn(estimate, "G26", "2020-01-01T11:40");
        Assert.True(double.IsNaN(shadow.MaxRateDegS) && shadow.Misfit < shadow.MisfitNominal / 2);
        var turning = estimate.ObservedYaw
            .Where(yaw => $"{yaw.Satellite}" == "G26" && yaw.Quality == Quality.Ok)
            .Where(yaw => Check.Apart(yaw.ModelYawDeg, yaw.NominalYawDeg) > 25)
            .ToList();
        Assert.True(turning.Count > 100);
        Assert.InRange(turning.Average(yaw => Check.Apart(yaw.YawDeg, yaw.ModelYawDeg)), 0, 10);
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
