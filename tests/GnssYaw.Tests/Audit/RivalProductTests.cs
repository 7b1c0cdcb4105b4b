using System.Globalization;
using System.Text.RegularExpressions;
using GnssYaw.Estimation;
using static System.FormattableString;

namespace GnssYaw.Tests;

/// <summary>Two files for the same satellites and hours. The verdict can be of only one, and the user must learn which.</summary>
public sealed class RivalProductTests : IDisposable
{
    private static readonly SimulatedProduct Nominal = GalileoProduct.Of("nominal"), Standard = GalileoProduct.Of("standard");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_verdict_is_of_the_orbit_file_that_the_warning_names(bool nominalIsFirst)
    {
        string first = scratch.Write("a.sp3", (nominalIsFirst ? Nominal : Standard).Sp3());
        string second = scratch.Write("z.sp3", (nominalIsFirst ? Standard : Nominal).Sp3());
        var run = Gnssyaw.Run("audit", second, first, "--format", "csv");
        Assert.Equal(nominalIsFirst, Assert.Single(run.Rows)["fits"] == "nominal");
        Assert.Matches("warning: The clocks of .*a.sp3 are used, .*z.sp3", Assert.Single(run.ErrorLines));
        Assert.NotEqual(0, Gnssyaw.Run("audit", first, second, "--strict").Status);

        var plot = Gnssyaw.Run("plot", first, second, "--sat", $"{Nominal.Orbits[0].Satellite}", "--clock", "-o", "-");
        Assert.Matches("The clocks of .*a.sp3 are used, .*z.sp3", plot.Succeeded().Error);
    }

    [Theory]
    [InlineData("a.clk")]
    [InlineData("z.clk")]
    public void Of_clock_files_that_start_together_the_finer_is_used(string coarseName)
    {
        string orbit = scratch.Write("day.sp3", Nominal.Sp3(withClocks: false));
        string fine = scratch.Write("m.clk", Nominal.RinexClocks(300));
        string coarse = scratch.Write(coarseName, Standard.RinexClocks(900));
        var run = Gnssyaw.Run("audit", orbit, "--clock", coarse, fine).Succeeded();
        Assert.Equal(Gnssyaw.Run("audit", orbit, "--clock", fine).Output, run.Output);
        Assert.Matches($"The clocks of .*m.clk are used, .*{coarseName}", Assert.Single(run.ErrorLines));
    }

    [Fact]
    public void A_copy_and_the_next_day_are_no_rivals()
    {
        string day = Nominal.Sp3();
        string[] orbits = [scratch.Write("0.sp3", day), scratch.Write("copy.sp3", day), scratch.Write("1.sp3", Nominal.Sp3(1))];
        string orbex = Orbex("0.obx", "nominal", orbits[0]), next = Orbex("1.obx", "nominal", orbits[2]);
        string copy = scratch.Write("copy.obx", File.ReadAllText(orbex));
        Assert.Empty(Gnssyaw.Run(["audit", .. orbits, "--orbex", orbex, copy, next]).Succeeded().ErrorLines);
    }

    [Fact]
    public void Attitudes_that_differ_only_at_the_midnight_they_share_are_no_rivals()
    {
        string[] orbits = [scratch.Write("0.sp3", Nominal.Sp3()), scratch.Write("1.sp3", Nominal.Sp3(1))];
        string first = Orbex("0.obx", "nominal", orbits[0]), next = Orbex("1.obx", "orbit-normal", orbits[1]);
        var run = Gnssyaw.Run(["audit", .. orbits, "--orbex", first, next]).Succeeded();
        Assert.DoesNotContain("The attitudes of", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("nominal", "standard", "nominal orbex")]
    [InlineData("standard", "nominal", "nominal")]
    public void The_attitude_that_is_tried_is_of_the_file_that_the_warning_names(string first, string second, string fits)
    {
        string orbit = scratch.Write("day.sp3", Nominal.Sp3());
        var run = Gnssyaw.Run(
            "audit", orbit, "--format", "csv", "--orbex", Orbex("first.obx", first, orbit), Orbex("second.obx", second, orbit));
        Assert.Equal(fits, Assert.Single(run.Rows)["fits"]);
        Assert.Matches("The attitudes of .*first.obx are used, .*second.obx", Assert.Single(run.ErrorLines));
    }

    [Fact]
    public void An_estimate_notes_whose_clocks_hold_its_network()
    {
        // The other product has a reference of its own, a microsecond away.
        static string Shifted(string line) =>
            Invariant($"{line[..46]}{double.Parse(line[46..60], CultureInfo.InvariantCulture) + 1,14:F6}{line[60..]}");
        string[] lines = File.ReadAllLines(ReferenceData.Orbit("igs15651.sp3"));
        var shifted = lines.Select(line => line.StartsWith('P') && !line.Contains("999999.") ? Shifted(line) : line);
        var orbits = OrbitSet.Load(
            scratch.Write("a.sp3", string.Join('\n', lines)), scratch.Write("z.sp3", string.Join('\n', shifted)));
        var day = TrackingDay.Of("2010-004");
        var notes = RateEstimator.FromFiles(day.Stations, orbits, day.Antennas).Notes;
        Assert.Single(notes, note => Regex.IsMatch(note, "The clocks of .*a.sp3 are used, .*z.sp3"));
    }

    private string Orbex(string name, string model, string orbit)
    {
        Gnssyaw.Run("attitude", orbit, "--model", model, "-o", scratch[name]).Succeeded();
        return scratch[name];
    }
}
