using System.Text;
using GnssYaw.Estimation;

namespace GnssYaw.Tests;

public class RinexTests
{
    private static LineReader Reader(string text) => new(new MemoryStream(Encoding.ASCII.GetBytes(text)), "test");

    [Theory]
    [InlineData(2, false, 30)]
    [InlineData(3, false, 30)]
    [InlineData(4, false, 15)]
    [InlineData(2, true, 30)]
    [InlineData(3, true, 30)]
    [InlineData(4, true, 15)]
    [InlineData(3, true, 60)]
    public void Every_form_gives_the_same_observations_on_the_half_minute(int version, bool compact, int stepS)
    {
        var read = ObservationReader.Read(Reader(RinexText.Write(version, compact, stepS))).Observations;
        int[] kept = [.. Enumerable.Range(0, RinexText.Epochs).Where(epoch => epoch * stepS % 30 == 0)];
        Assert.Equal(
            kept.SelectMany(epoch => new[] { (epoch * stepS, 5), (epoch * stepS, 12) }),
            read.Select(seen => ((int)(seen.TagS - Samples.Day.GpsSeconds), (int)seen.Prn))
        );
        Assert.All(read, (seen, i) =>
        {
            double Given(int type) => RinexText.Value(kept[i / 2], i % 2 * 2, type) / 1000.0;
            Assert.Equal(Given(0) * 0.190293672798365, seen.Phase1M, 1e-6);
            Assert.Equal(Given(1) * 0.244210213424568, seen.Phase2M, 1e-6);
            Assert.Equal((Given(2), Given(3)), (seen.Code1M, seen.Code2M));

            // The flag of an epoch that is thinned out moves to the next one kept.
            Assert.Equal(i < 2 || (seen.Prn == 12 && kept[i / 2] == (stepS == 15 ? 4 : 3)), seen.LostLock);
        });
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(3, false)]
    [InlineData(3, true)]
    public void A_cut_off_epoch_is_refused(int version, bool compact)
    {
        string text = RinexText.Write(version, compact);
        Assert.Contains(
            "cut off",
            Assert
                .Throws<InputException>(() => ObservationReader.Read(Reader(text[..(text[..^1].LastIndexOf('\n') + 1)])))
                .Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Clocks_are_read_in_the_columns_of_3_00_and_of_3_04()
    {
        string wide =
            "3.04                 C                    G                      RINEX VERSION / TYPE\n"
            + "END OF HEADER\n".PadLeft(79)
            + "AS G10       1997 01 09 00 00  0.000000  2   -0.247897658704E-03  0.100000000000E-10\nAS G10       1997 01 09 00 00 30.000000  1   -0.247897758704E-03\n";
        ClockValue[] expected =
        [
            new(10, Samples.Day.GpsSeconds, -0.247897658704e-3),
            new(10, Samples.Day.GpsSeconds + 30, -0.247897758704e-3),
        ];
        Assert.Equal(expected, ClockReader.Read(Reader(RinexText.Clocks)));
        Assert.Equal(expected, ClockReader.Read(Reader(wide)));
        Assert.Throws<InputException>(() => ClockReader.Read(Reader(wide[..^5])));
    }
}
