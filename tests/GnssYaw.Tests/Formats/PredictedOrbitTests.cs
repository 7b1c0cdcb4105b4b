using System.Text.RegularExpressions;

namespace GnssYaw.Tests;

/// <summary>Overlapping ultra-rapid orbits: a day observed, then a day predicted.</summary>
public sealed class PredictedOrbitTests : IDisposable
{
    private static readonly SimulatedOrbit Truth = Samples.EclipseSeason[1];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(6, 900)]
    [InlineData(24, 900)]
    [InlineData(6, 300)]
    public void Observed_and_later_positions_replace_predicted_ones(int laterByHours, int laterIntervalS)
    {
        string first = UltraRapid("z.sp3", 0, predictionOffM: 5000), later = UltraRapid("a.sp3", laterByHours, 0, laterIntervalS);
        var read = OrbitSet.Load(first, later);
        var arc = Assert.Single(read.ArcsOf(Truth.Satellite));
        Assert.All(Check.Epochs(arc.Start, arc.End, 700), time =>
            Check.Vector(Truth.StateAt(time.GpsSeconds).PositionM, arc.StateAt(time).PositionM, 1));
        var note = Assert.Single(read.Notes);
        Assert.Equal(("96 predicted positions give way to observed or later ones.", false), (note.Text, note.IsWarning));
    }

    [Fact]
    public void A_prediction_still_fills_a_day_that_nothing_observes()
    {
        var read = OrbitSet.Load(UltraRapid("a.sp3", 0, 0), UltraRapid("b.sp3", 48, 0));
        Assert.Single(read.ArcsOf(Truth.Satellite));
        Assert.Empty(read.Notes);
    }

    [Fact]
    public void Equally_recent_predictions_that_disagree_get_a_warning_for_their_span()
    {
        var note =
            Assert.Single(OrbitSet.Load(UltraRapid("a.sp3", 0, 5000), UltraRapid("b.sp3", 0, 0)).Notes, note => note.IsWarning);
        Assert.Matches(@"disagree by up to 5\.0 km; that of .*b\.sp3 is used", note.Text);
        Assert.Equal((Truth.Satellite, Samples.Day.GpsSeconds + 86_400), (note.Satellite, note.FromS));
    }

    private string UltraRapid(string name, int startHour, double predictionOffM, int intervalS = 900)
    {
        int perDay = 86_400 / intervalS, epoch = 0;
        var start = Samples.Day.AddSeconds(startHour * 3600);
        var ahead = Truth with { LatitudeRad = Truth.LatitudeRad + (predictionOffM / Truth.AxisM) };
        var predicted = Regex.Matches(Sp3Text.Of([ahead], start, 2 * perDay, intervalS), "^PG.*", RegexOptions.Multiline);
        string Position(Match observed) => epoch++ < perDay ? observed.Value : predicted[epoch - 1].Value.PadRight(79) + "P";
        string text = Sp3Text.Of([Truth], start, 2 * perDay, intervalS);
        return scratch.Write(name, Regex.Replace(text, "^PG.*", Position, RegexOptions.Multiline));
    }
}
