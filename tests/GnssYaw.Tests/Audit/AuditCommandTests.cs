using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using GnssYaw.Estimation;

namespace GnssYaw.Tests;

/// <summary>The audit's outputs and failures, and its picture.</summary>
public sealed class AuditCommandTests : IDisposable
{
    private static readonly SimulatedProduct Product = GalileoProduct.Of("nominal");
    private static readonly string Sp3 = Product.Sp3(), Turning = Product.Orbits[0].Satellite.ToString();

    private readonly Scratch scratch = new();
    private readonly string orbit;

    public AuditCommandTests() => orbit = scratch.Write("day.sp3", Sp3);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_table_ends_with_a_model_that_gives_the_makers_attitude()
    {
        string last = Gnssyaw.Run("audit", orbit).Succeeded().Output.TrimEnd().Split('\n')[^1];
        Assert.Equal("--model standard,GAL-2=nominal", last);
        IEnumerable<string> Yaws(params string[] model) =>
            Gnssyaw.Run(["attitude", orbit, "--format", "csv", "--step", "600", .. model]).Rows.Select(row => row["yaw_deg"]);
        Assert.Equal(Yaws("--model", "nominal"), Yaws(last.Split(' ')));
    }

    [Fact]
    public void Csv_and_json_are_plain_tables()
    {
        var csv = Gnssyaw.Run("audit", orbit, "--format", "csv", "--turns", scratch["turns.csv"]).Succeeded();
        Assert.Matches(@"^block,turns,tested,noise_mm,fits,best,reason\nGAL-2,\d+,\d+,[\d.]+,nominal,nominal,\n\z", csv.Output);
        string[] turns = File.ReadAllLines(scratch["turns.csv"]);
        Assert.Equal("sat,svn,block,kind,start,end,beta_deg,step_cycles,sigma_cycles,advice,reason", turns[0]);

        var run = Gnssyaw.Run("audit", orbit, "--format", "json", "--turns", scratch["turns.json"]);
        using var json = JsonDocument.Parse(run.Output);
        using var jsonTurns = JsonDocument.Parse(File.ReadAllText(scratch["turns.json"]));
        Assert.Equal(turns.Length - 1, Assert.Single(json.RootElement.EnumerateArray()).GetProperty("turns").GetInt32());
        Assert.Equal(turns.Length - 1, jsonTurns.RootElement.GetArrayLength());
    }

    [Fact]
    public void Choosing_a_satellite_leaves_its_rows_as_they_were()
    {
        Gnssyaw.Run("audit", orbit, "--turns", scratch["all.csv"]).Succeeded();
        Gnssyaw.Run("audit", orbit, "--sat", Turning, "--turns", scratch["one.csv"]).Succeeded();
        var expected = File.ReadLines(scratch["all.csv"]).Where(line => line.StartsWith(Turning, StringComparison.Ordinal));
        Assert.Equal(expected, File.ReadLines(scratch["one.csv"]).Skip(1));
    }

    [Fact]
    public void A_chosen_model_plays_no_part_and_a_note_says_so()
    {
        var run = Gnssyaw.Run("audit", orbit, "--model", "code,GAL=nominal").Succeeded();
        Assert.Equal(Gnssyaw.Run("audit", orbit).Output, run.Output);
        Assert.Contains("plays no part", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Wrong_files_are_refused_and_nothing_is_written()
    {
        string clocks = Product.RinexClocks(900), turns = scratch["turns.csv"];
        string later = scratch.Write("later.clk", Product.RinexClocks(900, day: 3)), cut = scratch.Write("cut.clk", clocks[..^8]);
        Gnssyaw.Run("audit", orbit, "--clock", later, "--turns", turns).Failed(1, "later.clk", "of the same days");
        Gnssyaw.Run("audit", orbit, "--clock", cut, "--turns", turns).Failed(1, "cut.clk", "cut off");
        Gnssyaw.Run("audit", orbit, "--clock", orbit, "--turns", turns).Failed(1, "day.sp3", "expected satellite clocks");
        Gnssyaw.Run("audit", orbit, "--orbex", cut, "--turns", turns).Failed(1, "cut.clk", "ORBEX");
        Gnssyaw.Run("audit", orbit, "--clock", later, "--turns", later).Failed(1, "later.clk", "input");
        Gnssyaw.Run("report", orbit, "--clock", later, "-o", scratch["day.html"]).Failed(1, "later.clk", "of the same days");
        Assert.Equal(["cut.clk", "day.sp3", "later.clk"], scratch.Names);
    }

    [Fact]
    public void The_library_reports_each_day_and_stops_when_cancelled()
    {
        using var source = new CancellationTokenSource();
        var orbits = OrbitArchive.Open([orbit, scratch.Write("1.sp3", Product.Sp3(1))], null, source.Token);
        var seen = new List<WorkProgress>();
        ClockAudit.Run(orbits, null, new Listener(seen.Add), source.Token);
        Assert.Equal([new("auditing clocks", 0, 2), new("auditing clocks", 1, 2)], seen);
        var cancelling = new Listener(_ => source.Cancel());
        Assert.Throws<OperationCanceledException>(() => ClockAudit.Run(orbits, null, cancelling, source.Token));
    }

    [Fact]
    public void The_plot_has_a_panel_for_each_turn_with_every_profile_and_the_audits_advice()
    {
        Gnssyaw.Run("audit", orbit, "--sat", Turning, "--turns", scratch["turns.csv"]).Succeeded();
        var turns = Row.Parse(File.ReadAllText(scratch["turns.csv"]));
        string svg = Gnssyaw.Run("plot", orbit, "--sat", Turning, "--clock", "--title", "<b>&", "-o", "-").Succeeded().Output;
        var texts = XDocument.Parse(svg).Descendants("{http://www.w3.org/2000/svg}text").Select(node => node.Value).ToList();
        Assert.Contains("<b>&", texts);
        string[] keys = ["standard, code", "kouba", "nominal", "orbit-normal"];
        Assert.All(keys, key => Assert.Equal(turns.Count, texts.Count(key.Equals)));
        Assert.Equal(
            turns.Select(turn => $"{turn["step_cycles"].Replace('-', '−')} ± {turn["sigma_cycles"]}"),
            texts.Select(text => Regex.Match(text, @"^Use: step (.*) cycles").Groups[1].Value).Where(step => step != ""));
    }

    [Fact]
    public void The_drawn_clock_lies_on_the_makers_curve_which_is_its_wind_up()
    {
        var product = Product with { Clock = new(0.0005, 0.0005) };
        var model = new AttitudeModel(OrbitSet.Load(scratch.Write("quiet.sp3", product.Sp3())));
        var satellite = product.Orbits[0].Satellite;
        var clock = new TurnClocks(model, [satellite], model.Orbits.Start, model.Orbits.End, []).Readable[1];
        double[] curveM = clock.Curves.Single(curve => curve.Profiles.Contains(ModelProfile.Nominal)).ValuesM;
        double[] expectedM = WindUp.SignalM(product.Model(), product.Model(ModelProfile.Nominal), satellite, clock.TimesS);
        Assert.True(expectedM.Max() - expectedM.Min() > 0.015);
        Assert.All(expectedM.Index(), point => Assert.Equal(point.Item - expectedM[0], curveM[point.Index] - curveM[0], 1e-4));
        Assert.All(curveM.Index(), point => Assert.Equal(point.Item, clock.ClockM[point.Index], 0.003));
    }

    [Fact]
    public void The_report_draws_clocks_only_where_there_are_some()
    {
        int Clocks(params string[] args) =>
            Regex.Count(Gnssyaw.Run(["report", .. args, "-o", "-"]).Succeeded().Output, "aria-label=\"The clock through");
        string bare = scratch.Write("bare.sp3", Product.Sp3(withClocks: false));
        int tested = (int)Gnssyaw.Run("audit", orbit, "--format", "csv").Rows[0].Number("tested");
        Assert.Equal((tested, 0), (Clocks(orbit), Clocks(bare)));
        Assert.Equal(tested, Clocks(bare, "--clock", scratch.Write("day.clk", Product.RinexClocks(300))));
    }

    [Fact]
    public void A_plot_of_a_clock_that_cannot_be_read_says_why()
    {
        string bare = scratch.Write("bare.sp3", Product.Sp3(withClocks: false)), idle = Product.Orbits[^1].Satellite.ToString();
        Gnssyaw.Run("plot", bare, "--sat", Turning, "--clock", "-o", "-").Failed(1, Turning, "no clock values");
        Gnssyaw.Run("plot", orbit, "--sat", idle, "--clock", "-o", "-").Failed(1, idle, "no noon or midnight turn");
    }

    private sealed class Listener(Action<WorkProgress> heard) : IProgress<WorkProgress>
    {
        public void Report(WorkProgress value) => heard(value);
    }
}
