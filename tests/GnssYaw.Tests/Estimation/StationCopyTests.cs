using System.Text.RegularExpressions;
using GnssYaw.Estimation;

namespace GnssYaw.Tests;

/// <summary>
/// Onsala twice on 2010-004, with the poorer copy's path before and after the better one's. SVN 30's turn needs all three
/// stations, so it shows which copy was used.
/// </summary>
public sealed class StationCopyTests : IDisposable
{
    private const string Better = "m.10o";

    private readonly Scratch scratch = new();

    private static TrackingDay Day => TrackingDay.Of("2010-004");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("a.10o")]
    [InlineData("z.10o")]
    public void A_cut_off_copy_gives_way_to_the_whole_one(string name)
    {
        string whole = Onsala();
        var estimate = Run(whole, name, whole[..(whole.Length / 3)]);
        Assert.Equal(Day.Whole.Rates, estimate.Rates);
        Assert.Collection(
            estimate.Warnings,
            warning => Assert.Matches($"used in part: .*{name}.*cut off", warning),
            warning => Assert.Matches($"left out: .*{name}: it repeats .*{Better}", warning));
    }

    [Theory]
    [InlineData("a.10o")]
    [InlineData("z.10o")]
    public void A_copy_with_fewer_satellites_gives_way(string name)
    {
        var estimate = Run(Onsala(), name, WithoutG30(Onsala()));
        Assert.Equal(Day.Whole.Rates, estimate.Rates);
        Assert.Matches($"left out: .*{name}: it repeats .*{Better}", Assert.Single(estimate.Warnings));
    }

    [Fact]
    public void A_copy_with_fewer_satellites_gives_way_even_if_it_starts_earlier()
    {
        string[] parts = Regex.Split(Onsala(), "(?m)^(?= 10  1  4)");
        string lackingFirstEpoch = parts[0] + string.Concat(parts[2..]);
        var row = TrackingDay.Turn(Run(lackingFirstEpoch, "a.10o", WithoutG30(Onsala())), "G30", "2010-01-04T02:30");
        var clean = TrackingDay.Turn(Day.Whole, "G30", "2010-01-04T02:30");
        Assert.Equal((3, Quality.Ok), (row.Stations, row.Quality));
        Assert.Equal(clean.MaxRateDegS, row.MaxRateDegS, clean.SigmaDegS / 10);
    }

    private static string Onsala() => TrackingDay.Unzip(Day.Stations[1]);

    /// <summary>SBAS satellites are not read.</summary>
    private static string WithoutG30(string text) => text.Replace("G30", "S30", StringComparison.Ordinal);

    private Estimate Run(string better, string poorerName, string poorer) =>
        Day.Run([Day.Stations[0], Day.Stations[2], scratch.Write(Better, better), scratch.Write(poorerName, poorer)]);
}
