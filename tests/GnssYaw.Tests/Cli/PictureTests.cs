using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace GnssYaw.Tests;

public sealed class PictureTests : IDisposable
{
    private static readonly string Orbit = ReferenceData.Sample("eclipse-season.sp3");
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private static string Picture(params string[] args) => Gnssyaw.Run([.. args, "-o", "-"]).Succeeded().Output;

    [Fact]
    public void The_report_leads_with_the_answer_and_has_a_plot_for_every_row()
    {
        var events = Gnssyaw.Run("events", Orbit, "--format", "csv").Rows;
        string page = Picture("report", Orbit);
        Assert.Contains(
            $"2 of 3 satellites make {events.Count} turns. Distrust {events.Count(row => row["quality"] == "ambiguous")} spans.",
            page,
            StringComparison.Ordinal
        );
        Assert.Equal(events.Count, Regex.Count(page, "<figure id="));
        Assert.All(
            Regex.Matches(page, "href=\"([^\"]*)\"").Select(link => link.Groups[1].Value).Where(link => link != "data:,"),
            link => Assert.Contains($"id=\"{link[1..]}\"", page, StringComparison.Ordinal)
        );
        Assert.DoesNotMatch("NaN|Infinity|src=|https?:", page);
    }

    [Fact]
    public void A_day_without_turns_says_so()
    {
        string page = Picture("report", Orbit, "--sat", "G01");
        Assert.Contains("No turns", page, StringComparison.Ordinal);
        Assert.DoesNotContain("<figure", page, StringComparison.Ordinal);
    }

    [Fact]
    public void Markup_from_files_appears_as_text()
    {
        string orbit = scratch.Write(
            OperatingSystem.IsWindows() ? "a.sp3" : "<img a='1'>.sp3",
            Samples.EclipseSeasonSp3.Replace("SIMULATED", "</script><img b=\"2\">")
        );
        string[] args =
        [
            orbit,
            "--metadata",
            scratch.Write(
                "m.snx",
                CatalogTests.Sinex.Replace("GPS-XX   ", "<img\u0001c=3>").Replace("1997:009:43200", "1997:001:00000")
            ),
            "--title",
            "<img d>&",
        ];
        string page = Picture(["report", .. args]);
        Assert.DoesNotContain("<img", page, StringComparison.Ordinal);
        Assert.All(["&lt;/script&gt;&lt;img b=&quot;2&quot;&gt;", "&lt;img?c=3&gt;", "&lt;img d&gt;&amp;"], text =>
            Assert.Contains(text, page, StringComparison.Ordinal)
        );
        Assert.Contains(
            "<img?c=3>",
            XDocument.Parse(Picture(["plot", .. args[..3], "--sat", "G10"])).Root!.Value,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_curve_is_the_models_yaw_and_never_crosses_the_wrap()
    {
        var svg = XDocument.Parse(Picture("plot", Orbit, "--sat", "G21")).Root!;
        double Frame(string name) =>
            (double)
                svg.Elements().Single(e => e.Name.LocalName == "rect" && (string?)e.Attribute("fill") == "none").Attribute(name)!;
        string[] pieces = (
            (string)svg.Elements().First(e => (string?)e.Attribute("stroke") == Pictures.Ink.Blue).Attribute("d")!
        ).Split('M', StringSplitOptions.RemoveEmptyEntries);
        var model = new AttitudeModel(OrbitSet.Load(Orbit));
        Assert.True(pieces.Length >= 4);
        foreach (string piece in pieces)
        {
            double[][] points =
            [
                .. piece
                    .Split('L')
                    .Select(point =>
                        point.Split(' ').Select(number => double.Parse(number, CultureInfo.InvariantCulture)).ToArray()
                    ),
            ];

            // A tenth of a pixel is 13 s, or 1.7 degrees. A line across the wrap would be 180 degrees off at its middle.
            Assert.All(points.Zip(points.Skip(1), (a, b) => (X: (a[0] + b[0]) / 2, Y: (a[1] + b[1]) / 2)), middle =>
                Check.Angle(
                    model.At(new('G', 21), Samples.Day.AddSeconds(86_400 * (middle.X - Frame("x")) / Frame("width"))).YawDeg,
                    180 - (360 * (middle.Y - Frame("y")) / Frame("height")),
                    8
                )
            );
        }

        Assert.All(["Yaw (deg)", "GPS time", "other branch", "nominal", "Earth's shadow"], label =>
            Assert.Contains(label, svg.Value, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Overlays_show_their_differences()
    {
        string orbex = scratch.Write("a.obx", CompareTests.Orbex((sample, _) => sample.State.AxesAt(sample.YawDeg + 3)));
        string observed = scratch.Write("yaw.csv", "time,sat,yaw_observed_deg,sigma_deg\n1997-01-09T02:00:00,G10,50,4\n");
        Assert.Contains("ORBEX: rms 3.0&#176;, worst 3.0&#176;", Picture("report", Orbit, orbex), StringComparison.Ordinal);
        Assert.Contains("observed: rms", Picture("report", Orbit, "--observed", observed), StringComparison.Ordinal);
        Assert.Contains(
            "catalog&#39;s rate: rms",
            Picture("report", Orbit, "--rates", scratch.Write("rates.csv", YawRateFileTests.Version1)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Figure_1_of_the_simulated_season_shows_the_jump()
    {
        string text = XDocument
            .Parse(Picture("plot", ReferenceData.Sample("simulated-1995-rates.csv"), "--title", "Simulated"))
            .Root!.Value;
        var panels = Regex.Matches(text, @"SVN (G\d+)β > 0: ([\d.]+), β < 0: ([\d.]+) deg/s; ratio (\d\.\d\d)");
        Assert.Equal(["G028", "G031", "G036", "G037"], panels.Select(panel => panel.Groups[1].Value));
        Assert.All(panels, panel =>
        {
            double Number(int group) => double.Parse(panel.Groups[group].Value, CultureInfo.InvariantCulture);
            Assert.Equal(1.3, Number(4), 0.02);
            Assert.Equal(panel.Groups[1].Value == "G031", Number(2) > Number(3));
        });
    }

    [Fact]
    public void What_cannot_be_drawn_gets_one_line()
    {
        Gnssyaw.Run("plot", Orbit, "-o", scratch["a.svg"]).Failed(2, "--sat");
        Gnssyaw.Run("plot", Orbit, "--sat", "G10", "-o", scratch["a.png"]).Failed(2, ".svg");
        Gnssyaw
            .Run("report", ReferenceData.Sample("simulated-1995-rates.csv"), "-o", scratch["a.html"])
            .Failed(1, "not an orbit");
        Assert.Empty(scratch.Names);
    }
}
