using GnssYaw.Estimation;

namespace GnssYaw.Tests;

/// <summary>The verdicts on simulated products, whose maker is known.</summary>
public sealed class AuditVerdictTests : IDisposable
{
    private const string Everything = "standard kouba code nominal orbit-normal";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private static Row Verdict(params string[] args) => Assert.Single(Gnssyaw.Run(["audit", .. args, "--format", "csv"]).Rows);

    private static YawEvent InnerTurn(SimulatedProduct product, int place) =>
        product.Model().Events(product.Orbits[place].Satellite).First(turn => turn.Start > product.Start.AddSeconds(20_000));

    private string Orbit(SimulatedProduct product) => scratch.Write("day.sp3", product.Sp3());

    private void RulesNothingOut(string reason, params string[] args)
    {
        var row = Verdict([.. args, "--turns", scratch["turns.csv"]]);
        Assert.Equal((Everything, "", reason), (row["fits"], row["best"], row["reason"]));
        Assert.All(Turns(), turn => Assert.Equal(("unknown", ""), (turn["advice"], turn["step_cycles"])));
    }

    private List<Row> Turns() => Row.Parse(File.ReadAllText(scratch["turns.csv"]));

    [Theory]
    [InlineData("standard", "standard code", "standard")]
    [InlineData("code", "standard code", "standard")]
    [InlineData("kouba", "kouba", "kouba")]
    [InlineData("nominal", "nominal", "nominal")]
    [InlineData("orbit-normal", "orbit-normal", "orbit-normal")]
    public void The_maker_is_found_with_any_profile_that_has_the_same_attitude(string maker, string fits, string best)
    {
        var row = Verdict(Orbit(GalileoProduct.Of(maker) with { Clock = new(0.0005, 0.002) }), "--turns", scratch["turns.csv"]);
        Assert.Equal(("GAL-2", fits, best, ""), (row["block"], row["fits"], row["best"], row["reason"]));
        Assert.DoesNotContain(Turns(), turn => turn["advice"] == "drop");
    }

    [Fact]
    public void The_noise_is_the_clocks_own_without_the_reference()
    {
        // A walk of 4 mm and 1 mm at either end make 4.2 mm; the median of fifteen other clocks adds a little.
        Assert.InRange(Verdict(Orbit(GalileoProduct.Of("nominal"))).Number("noise_mm"), 4.0, 4.9);
    }

    [Fact]
    public void Turns_too_slight_to_leave_nominal_yaw_name_no_best()
    {
        var row = Verdict(Orbit(GalileoProduct.Of("nominal", betaDeg: 3.9)));
        Assert.StartsWith("standard kouba code nominal", row["fits"], StringComparison.Ordinal);
        Assert.Equal(("", "the profiles differ too little for these clocks"), (row["best"], row["reason"]));
    }

    [Fact]
    public void Noisy_clocks_rule_nothing_out() =>
        RulesNothingOut("clocks too noisy", Orbit(GalileoProduct.Of("nominal") with { Clock = new(0.002, 0.06) }));

    [Fact]
    public void A_day_without_turns_rules_nothing_out() =>
        RulesNothingOut("no noon or midnight turn", Orbit(GalileoProduct.Of("nominal", betaDeg: 20)));

    [Fact]
    public void An_orbit_without_clocks_rules_nothing_out_and_warns()
    {
        string orbit = scratch.Write("day.sp3", GalileoProduct.Of("nominal").Sp3(withClocks: false));
        RulesNothingOut("no clock values", orbit);
        Gnssyaw.Run("audit", orbit, "--strict").Failed(1, "hold no estimated clocks");
    }

    [Fact]
    public void Predicted_clocks_rule_nothing_out()
    {
        var lines = GalileoProduct.Of("nominal").Sp3().Split('\n')
            .Select(line => line is ['P', ..] ? line.PadRight(75) + "P" : line);
        RulesNothingOut("predicted clocks", scratch.Write("day.sp3", string.Join('\n', lines)));
    }

    [Theory]
    [InlineData(300, 3, 1)]
    [InlineData(300, 3, 3)]
    [InlineData(300, 2, 3)]
    [InlineData(300, 6, 7)]
    [InlineData(300, 12, 1)]
    [InlineData(30, 10, 1)]
    [InlineData(30, 30, 3)]
    public void Interpolated_clocks_rule_nothing_out(double stepS, int factor, int degree)
    {
        void FillIn(SatelliteId satellite, double[] timesS, double[] clockM)
        {
            double[] coarseM = [.. clockM.Where((_, i) => i % factor == 0)];
            for (int i = 0; i < clockM.Length; i++)
            {
                int first = Math.Clamp((i / factor) - (degree / 2), 0, coarseM.Length - degree - 1);
                double[] places = [.. Enumerable.Range(first, degree + 1).Select(place => (double)place)];
                clockM[i] = MathNet.Numerics.Interpolate.Polynomial(places, coarseM.Skip(first).Take(degree + 1))
                    .Interpolate(i / (double)factor);
            }
        }

        var product = GalileoProduct.Of("nominal") with { Change = FillIn };
        string[] clocks = stepS == 300 ? [] : ["--clock", scratch.Write("day.clk", product.RinexClocks(stepS))];
        RulesNothingOut("interpolated clocks", [Orbit(product), .. clocks]);
    }

    [Theory]
    [InlineData(5, "nominal")]
    [InlineData(30, "nominal")]
    [InlineData(45, "nominal")]
    [InlineData(120, "nominal")]
    [InlineData(600, "nominal")]
    [InlineData(900, "nominal")]
    [InlineData(1800, Everything)]
    public void Rinex_clocks_of_any_step_replace_those_of_the_orbit(double stepS, string fits)
    {
        var product = GalileoProduct.Of("nominal") with { Clock = new(0.0005, 0.002) };
        string clocks = scratch.Write("day.clk", product.RinexClocks(stepS));
        var row = Verdict(Orbit(GalileoProduct.Of("standard")), "--clock", clocks);
        Assert.Equal(fits, row["fits"]);
        Assert.Equal(stepS > 900, row["reason"].StartsWith("clock values over 15 minutes apart", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(2.5)]
    public void A_law_that_no_profile_has_fits_none(double timesNominal)
    {
        string orbit = Orbit(GalileoProduct.Of("standard").With(timesNominal, ModelProfile.Nominal));
        var row = Verdict(orbit);
        Assert.Equal(("", "", "no profile fits"), (row["fits"], row["best"], row["reason"]));
        Assert.Contains("No profile fits the clocks of GAL-2", Gnssyaw.Run("audit", orbit).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_maker_that_always_turns_the_other_way_fits_no_profile()
    {
        var row = Verdict(Orbit(GalileoProduct.Of("standard").Opposing(_ => true)), "--turns", scratch["turns.csv"]);
        Assert.Equal(("", "no profile fits"), (row["fits"], row["reason"]));
        Assert.All(Turns().Where(turn => turn["step_cycles"] != ""), turn => Assert.Equal("drop", turn["advice"]));
    }

    [Fact]
    public void One_opposed_turn_is_dropped_and_leaves_the_verdict_alone()
    {
        var product = GalileoProduct.Of("nominal");
        var opposed = InnerTurn(product, 1);
        product = product.Opposing(turn => (turn.Satellite, turn.Start) == (opposed.Satellite, opposed.Start));
        Assert.Equal("nominal", Verdict(Orbit(product), "--turns", scratch["turns.csv"])["fits"]);
        var dropped = Assert.Single(Turns(), turn => turn["advice"] == "drop");
        Assert.Equal((opposed.Satellite.ToString(), "the clock steps by a whole cycle"), (dropped["sat"], dropped["reason"]));
        Assert.Equal(0, dropped.Time("start").SecondsSince(opposed.Start), 2.0);

        // With the Sun north of the plane, nominal yaw, atan2(-tan β, sin μ), falls at noon and rises at midnight.
        double cycles = opposed.Kind == TurnKind.Noon ? -1 : 1;
        Assert.Equal(cycles, dropped.Number("step_cycles"), 3 * dropped.Number("sigma_cycles"));
    }

    [Fact]
    public void A_jump_of_metres_in_a_turn_is_dropped_and_leaves_the_verdict_alone()
    {
        var product = GalileoProduct.Of("nominal");
        var hit = InnerTurn(product, 0);
        void Jump(SatelliteId satellite, double[] timesS, double[] clockM)
        {
            for (int i = 0; i < timesS.Length; i++)
                clockM[i] += satellite == hit.Satellite && timesS[i] > hit.StartS + 1000 ? 3 : 0;
        }

        Assert.Equal("nominal", Verdict(Orbit(product with { Change = Jump }), "--turns", scratch["turns.csv"])["fits"]);
        var dropped = Assert.Single(Turns(), turn => turn["advice"] == "drop");
        Assert.Equal("the clock moves as no candidate explains", dropped["reason"]);
    }

    [Theory]
    [InlineData("nominal", "30", "nominal orbex")]
    [InlineData("nominal", "900", "nominal orbex")]
    [InlineData("standard", "30", "nominal")]
    [InlineData("standard", "300", "nominal")]
    [InlineData("standard", "900", "nominal")]
    public void An_orbex_file_fits_only_the_clocks_that_were_made_with_it(string model, string step, string fits)
    {
        string orbit = Orbit(GalileoProduct.Of("nominal") with { Clock = new(0.0005, 0.002) });
        Gnssyaw.Run("attitude", orbit, "--model", model, "--step", step, "-o", scratch["day.obx"]).Succeeded();
        Assert.Equal(fits, Verdict(orbit, "--orbex", scratch["day.obx"])["fits"]);
    }

    [Fact]
    public void An_orbex_file_without_these_satellites_is_not_judged()
    {
        var product = GalileoProduct.Of("nominal");
        string orbit = Orbit(product);
        Gnssyaw.Run("attitude", orbit, "--sat", product.Orbits[^1].Satellite.ToString(), "-o", scratch["day.obx"]).Succeeded();
        var row = Verdict(orbit, "--orbex", scratch["day.obx"]);
        Assert.Equal(("nominal orbex", "the ORBEX file does not cover these turns"), (row["fits"], row["reason"]));
    }

    [Fact]
    public void A_maker_that_changes_its_law_gets_no_best_and_a_warning_with_the_days()
    {
        string Day(int day) => scratch.Write($"{day}.sp3", GalileoProduct.Of(day < 3 ? "nominal" : "standard", -2).Sp3(day));
        string[] days = [Day(0), Day(1), Day(2), Day(3)];
        var run = Gnssyaw.Run(["audit", .. days, "--format", "csv"]);
        Assert.Equal("", Assert.Single(run.Rows)["best"]);
        Assert.Matches("warning: For GAL-2 the days disagree: .* to 2024-04-02", run.Error);
        Assert.Equal("nominal", Verdict(days[..3])["best"]);
    }

    [Fact]
    public void A_law_that_kept_to_nominal_yaw_is_not_named_in_its_place()
    {
        var product = GalileoProduct.Of("nominal", betaDeg: 2.4) with { Clock = new(0.0002, 0.0006) };
        var run = Gnssyaw.Run("audit", Orbit(product));
        Assert.Matches("kouba nominal +nominal", run.Output);
        Assert.EndsWith("--model standard,GAL-2=nominal\n", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Days_add_up_whether_they_are_held_together_or_read_in_turn()
    {
        var product = GalileoProduct.Of("nominal", betaDeg: -2);
        List<string> orbits = [.. Enumerable.Range(0, 4).Select(day => scratch.Write($"{day}.sp3", product.Sp3(day)))];
        string Clocks(int day) => scratch.Write($"{day}.clk", product.RinexClocks(300, day));
        var options = new AuditOptions { ClockPaths = [Clocks(3), Clocks(1), Clocks(2), Clocks(0)] };
        var cancellation = TestContext.Current.CancellationToken;
        var together = ClockAudit.Run(OrbitArchive.Open(orbits, null, cancellation), null, null, cancellation);
        var inTurn = ClockAudit.Run(new(orbits, positionsPerWindow: 5000, null, cancellation), null, null, cancellation);
        var fromRinex = ClockAudit.Run(OrbitArchive.Open(orbits, null, cancellation), options, null, cancellation);
        Assert.Equal(together.TurnTable().ToString(), inTurn.TurnTable().ToString());
        Assert.Equal(Gnssyaw.Run(["events", .. orbits, "--format", "csv"]).Rows.Count, together.Turns.Count);
        Assert.All([together, inTurn, fromRinex], audit => Assert.Equal("standard,GAL-2=nominal", audit.Model));
        Assert.DoesNotContain(together.Turns.Concat(fromRinex.Turns), turn => turn.Advice == TurnAdvice.Drop);
    }
}
