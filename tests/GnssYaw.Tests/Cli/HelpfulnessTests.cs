namespace GnssYaw.Tests;

/// <summary>Messages blame the right thing, and no option is ignored in silence.</summary>
public sealed class HelpfulnessTests : IDisposable
{
    private static readonly string Orbit = ReferenceData.Sample("eclipse-season.sp3");
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_slip_is_named()
    {
        Gnssyaw.Run("atitude", Orbit).Failed(2, "'atitude' is not a command", "Did you mean 'attitude'");
        Gnssyaw.Run("attitude", "--rates", scratch.Write("r.csv", YawRateFileTests.Version1), Orbit)
            .Failed(2, "Put ORBIT before --rates");
        Gnssyaw.Run("satellites", "--date", "1900-01-01").Failed(2, "outside the years 1950 to 2199");
    }

    [Fact]
    public void Satellites_may_be_listed_with_blanks() =>
        Assert.Equal(
            Gnssyaw.Run("events", Orbit, "--sat", "G10,G21").Succeeded(), Gnssyaw.Run("events", "--sat", "G10", "G21", Orbit));

    [Fact]
    public void A_missing_day_is_one_line_which_quiet_hides()
    {
        string[] days = [.. "0124".Select(day => ReferenceData.Orbit($"com1882{day}.sp3"))];
        var run = Gnssyaw.Run(["events", .. days]).Succeeded();
        Assert.Contains("A day is missing between com18822.sp3 and com18824.sp3", run.ErrorLines[0], StringComparison.Ordinal);

        // G04 alone has a gap of its own.
        Assert.Equal(
            "G04", Assert.Single(run.ErrorLines, line => line.Contains("has a gap", StringComparison.Ordinal)).Split(' ')[2]);
        Assert.Equal(run with { Error = "" }, Gnssyaw.Run(["events", .. days, "--quiet"]));
        Gnssyaw.Run(["events", .. days, "--quiet", "--strict"]).Failed(1, "A day is missing");
    }

    [Fact]
    public void A_comparison_opens_with_its_answer()
    {
        string product = ReferenceData.Data("attitude/COM21684");
        string[] args = ["compare", product + ".OBX.gz", "--orbit", product + ".EPH.gz"];
        string text = Gnssyaw.Run(args).Succeeded().Output;
        Assert.Matches(@"(?s)^Verdict: the file differs.*try --model code.*Worst satellites.*?\n.*?\nJ01 .*\nall +11232 ", text);
        Assert.All(text.Split('\n'), line => Assert.InRange(line.Length, 0, 120));
        Assert.StartsWith("Verdict: the file agrees", Gnssyaw.Run([.. args, "--model", "code"]).Output, StringComparison.Ordinal);

        // A row for each of the file's 117 satellites and 18 blocks, and no other.
        Assert.Equal(117 + 18, Gnssyaw.Run([.. args, "--format", "csv"]).Output.Count(letter => letter == '\n') - 1);
    }

    [Fact]
    public void Every_commands_help_ends_with_an_example()
    {
        string[] names =
        [
            .. Gnssyaw.Run("--help").Succeeded().Output.Split("Commands:")[1].Split("\n\n")[0]
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(line => line.Split(' ')[0]),
        ];
        Assert.Superset(new HashSet<string> { "attitude", "audit", "completion" }, names.ToHashSet());
        Assert.All(names, name =>
            Assert.Matches($@"\nExample:\r?\n.*gnssyaw {name}.*(\n  .*)*\s*$", Gnssyaw.Run(name, "--help").Output));
        Assert.Matches("(?s)z points to the Earth.*right-handed angle.*cycles", Gnssyaw.Run("corrections", "--help").Output);
    }

    [Theory]
    [InlineData("--yaw-bias has no effect", "seasons", "ORBIT", "--yaw-bias", "plus")]
    [InlineData("--rates has no effect", "satellites", "--date", "1997-01-09", "--sat", "G10", "--rates", "RATES")]
    [InlineData("Block IIF has no effect", "events", "ORBIT", "--iif-bias-angle")]
    [InlineData("yaw rate has no effect", "attitude", "ORBIT", "--model", "nominal", "--yaw-rate", "0.1")]
    [InlineData("measured rates have no effect", "events", "ORBIT", "--yaw-rate", "0.1", "--rates", "RATES")]
    public void An_option_that_cannot_act_gets_a_note_and_passes_strict(string note, params string[] args)
    {
        string rates = scratch.Write("r.csv", YawRateFileTests.Version1);
        var run = Gnssyaw.Run([.. args.Select(word => word.Replace("ORBIT", Orbit).Replace("RATES", rates)), "--strict"])
            .Succeeded();
        Assert.Matches($"note: .*{note}", Assert.Single(run.ErrorLines));
    }

    [Fact]
    public void The_shadow_edge_sets_the_seasons()
    {
        Row Season(string edge) =>
            Gnssyaw.Run("seasons", Orbit, "--sat", "G01", "--shadow-edge", edge, "--format", "csv").Rows[0];
        Assert.Equal(9, Season("9").Number("limit_deg"));

        // Beta falls by at most a degree a day.
        Assert.InRange(Season("9").Time("next_entry").SecondsSince(Season("13").Time("next_entry")) / 86_400, 4, 8);
    }

    [Theory]
    [InlineData("x.obx.Z")]
    [InlineData("x.csv.zip")]
    public void A_compression_that_is_not_written_gets_a_note(string name) =>
        Assert.Matches($"note: .*{name}.*\\.gz", Gnssyaw.Run("attitude", Orbit, "-o", scratch[name]).Succeeded().Error);

    [Fact]
    public void Strict_passes_a_gap_that_only_touches_the_span()
    {
        string[] args =
            ["attitude", ReferenceData.Orbit("COD0MGXFIN_20230500000_01D_05M_ORB.SP3.gz"), "--sat", "C11", "--strict", "--to"];
        Gnssyaw.Run([.. args, "18:50"]).Succeeded();
        Gnssyaw.Run([.. args, "18:51"]).Failed(1, "C11 has a gap");
    }

    [Fact]
    public void Strict_passes_BeiDous_orbit_normal_flight_under_the_code_profile()
    {
        string orbit = ReferenceData.Orbit("WUM0MGXFIN_20200010000_01D_15M_ORB.SP3.gz");
        var rows = Gnssyaw.Run("attitude", orbit, "--sat", "C01,C07,C10", "--model", "code", "--strict", "--format", "csv").Rows;
        Assert.All(rows, row => Assert.Equal("orbit-normal", row["regime"]));
    }
}
