using System.Text.RegularExpressions;

namespace GnssYaw.Tests;

/// <summary>Precise orbits with positions under the wrong number, or with none.</summary>
public sealed class MixedUpOrbitTests : IDisposable
{
    private readonly Scratch scratch = new();

    private static string Day => File.ReadAllText(ReferenceData.Orbit("igs15651.sp3"));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Hours_of_another_satellites_orbit_are_named_and_only_they_are_assumed()
    {
        string text = Day;
        int from = text.IndexOf("*  2010  1  4  6  0", StringComparison.Ordinal);
        int to = text.IndexOf("*  2010  1  4 11  0", StringComparison.Ordinal);
        var run = G30(scratch.Write("a.sp3", text[..from] + Traded(text[from..to]) + text[to..]));
        Assert.Contains("G30 changes to the orbit of G10 at 2010-01-04T06:00", run.Error, StringComparison.Ordinal);
        Assert.Equal(
            [6, 7, 8, 9, 10],
            run.Rows.Where(row => row["quality"] == "assumed").Select(row => row.Time("time").ToDateTime().Hour));
    }

    [Fact]
    public void Numbers_that_trade_orbits_overnight_are_in_doubt_for_a_day_on_both_sides()
    {
        string[] others = [ReferenceData.Orbit("igs15650.sp3"), scratch.Write("a.sp3", Traded(Day))];
        Assert.DoesNotContain(G30(others).Rows, row => row["quality"] == "ok");
        Assert.Empty(G30(others[0], ReferenceData.Orbit("igs15651.sp3")).Error);
    }

    [Theory]
    [InlineData("           NaN")]
    [InlineData("**************")]
    [InlineData("     -Infinity")]
    public void A_position_without_a_number_is_skipped_and_counted(string field)
    {
        string text = Day;
        int epoch = text.IndexOf("*  2010  1  4  6  0", StringComparison.Ordinal);
        int record = text.IndexOf("PG10", epoch, StringComparison.Ordinal);
        string path = scratch.Write("a.sp3", text[..(record + 4)] + field + text[(record + 18)..]);
        Assert.Contains(OrbitSet.Load(path).Warnings, text => text.Contains("1 record without a number, of G10"));
        Assert.Equal(G30(ReferenceData.Orbit("igs15651.sp3")).Output, G30(path, "--strict").Output);
    }

    private static string Traded(string text) =>
        Regex.Replace(text, "(?m)^PG[13]0", record => record.Value == "PG10" ? "PG30" : "PG10");

    private static Gnssyaw G30(params string[] words) =>
        Gnssyaw.Run(["attitude", .. words, "--sat", "G30", "--step", "3600", "--format", "csv"]).Succeeded();
}
