using System.Text;
using GnssYaw.Estimation;

namespace GnssYaw.Tests;

public class ClockFileTests
{
    private const string Header = """
             3.00           C                   M                   RINEX VERSION / TYPE
                                                                    END OF HEADER

        """;

    private const string First = "AS G10  1997  1  9  0  0  0.000000  1   -0.247897658704E-03\n";

    private static readonly SatelliteId G10 = new('G', 10);
    private static readonly double DayS = Samples.Day.GpsSeconds;

    private static ClockFile Read(string text, double leastStepS = 0)
    {
        using var reader = new LineReader(new MemoryStream(Encoding.UTF8.GetBytes(text)), "x.clk");
        return new RinexClockReader(reader, leastStepS).Read();
    }

    [Fact]
    public void Version_304_is_read_in_its_own_time_system()
    {
        var file = Read("""
            3.04                 C                    M                      RINEX VERSION / TYPE
               BDT                                                           TIME SYSTEM ID
                                                                             END OF HEADER
            AR ABCD00XYZ 1997 01 09 00 00 00.000000  2    0.100000000000E-06  0.100000000000E-10
            AS C20       1997 01 09 00 00 00.000000  4    0.125000000000E-03  0.100000000000E-10
               -0.100000000000E-12  0.100000000000E-12
            AS S29       1997 01 09 00 00 00.000000  1    0.100000000000E-03
            AS E 5       1997 01 09 00 00 30.000000  1   -2.500000000000D-11
            AS E06       1997 01 09 00 00 30.000000  1    0.999999999999E+06

            """);
        Assert.Equal([new(DayS + 14, 0.125e-3)], file.Nodes[new SatelliteId('C', 20).Index]);
        Assert.Equal([new(DayS + 44, -2.5e-11)], file.Nodes[new SatelliteId('E', 5).Index]);
        Assert.Collection(file.Warnings, first => Assert.Contains("S29", first), second => Assert.Contains("missing", second));
    }

    [Theory]
    [InlineData("NaN")]
    [InlineData("*******************")]
    public void A_clock_without_a_number_is_missing(string value)
    {
        var file = Read($"{Header}{First}AS G10  1997  1  9  0  0 30.000000  1   {value}\n");
        Assert.Single(file.Nodes[G10.Index]!);
        Assert.Matches("1 clock offsets .* missing", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("AS G10  1997  1  9  0  0 30.000000  1   -0.2478976", "x.clk:4: the file is cut off")]
    [InlineData("AS G1", "x.clk:4: the file is cut off")]
    [InlineData("AS G10  1997 13  9  0  0 30.000000  1   -0.247897658704E-03\n", "is not a date")]
    [InlineData("AS G10  1997  1  9  0  0 30.000000  1   -0,247897658704E-03\n", "x.clk:4: the clock offset")]
    [InlineData("AS G10  1997  1  9  0  0 30.000000  1\n", "x.clk:4: the clock offset")]
    [InlineData("AS G10  1997  1  9  0  0  0.000000  1   -0.247897658705E-03\n", "G10 has two different clock offsets")]
    [InlineData("<html>\n", "x.clk:4: '<html>' is not a clock record")]
    [InlineData(Header, "x.clk:4: a second clock file")]
    public void Damage_is_refused_with_its_cause(string more, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Read(Header + First + more)).Message);

    [Fact]
    public void Records_are_put_in_order_and_thinned_out()
    {
        string Record(int second) => $"AS G10  1997  1  9  0 {second / 60,2} {second % 60,2}.000000  1    0.1{second:D3}E-03\n";
        IEnumerable<double> Seconds(ClockFile file) => file.Nodes[G10.Index]!.Select(node => node.TimeS - DayS);
        Assert.Equal([0, 30, 60], Seconds(Read(Header + Record(60) + Record(0) + Record(30) + Record(0))));
        string everyFiveSeconds = string.Concat(Enumerable.Range(1, 20).Select(i => Record(5 * i)));
        Assert.Equal([5, 30, 60, 90], Seconds(Read(Header + everyFiveSeconds, 30)));
    }

    [Fact]
    public void Sp3_clocks_restart_at_files_events_and_gaps_and_leave_out_forecasts()
    {
        OrbitFile Day(int day, Func<int, string, string> change)
        {
            string text = Sp3Text.Of([Samples.EclipseSeason[1]], Samples.Day.AddSeconds(day * 86_400), 97, clockUs: (_, i) => i);
            int epoch = 0;
            text = string.Join('\n', text.Split('\n').Select(line => line.StartsWith('P') ? change(epoch++, line) : line));
            using var reader = new LineReader(new MemoryStream(Encoding.UTF8.GetBytes(text)), $"day{day}");
            return OrbitFile.Read(reader);
        }

        var first = Day(
            0, (i, line) => i switch { 10 => line.PadRight(74) + "E", 20 => line[..46] + " 999999.999999", _ => line });
        var second = Day(1, (i, line) => i >= 48 ? line.PadRight(75) + "P" : line);
        var clocks = ClockSet.Of([second, first]);
        var series = Assert.Single(clocks.All);
        Assert.Equal([0, 10, 21, 97], series.TimesS.Where((_, i) => series.Restarts[i]).Select(timeS => (timeS - DayS) / 900));
        Assert.Equal(DayS + (143 * 900), series.TimesS[^1]);
        Assert.Equal((false, true), (clocks.IsPredicted(G10, DayS + 900), clocks.IsPredicted(G10, DayS + (150 * 900))));
        Assert.Equal(2.25e-6, series.At(DayS + 2025).OffsetS, 1e-15);
        Assert.Equal(225, series.At(DayS + 2025).DistanceS);

        // The two files differ at the midnight that they share, and only there.
        Assert.Empty(clocks.Rivals.Describe("clocks"));
    }

    [Fact]
    public void A_real_clock_file_agrees_with_the_clock_column_of_its_orbit()
    {
        var fine = new ClockSet([ClockFile.Read(ReferenceData.Data("clocks/COD0MGXFIN_20240900000_01D_30S_CLK_short.CLK.gz"))]);
        var coarse = ClockSet.Of([OrbitFile.Read(ReferenceData.Orbit("COD0MGXFIN_20240900000_01D_05M_ORB.SP3.gz"))]);
        var apartS = new List<double>();
        foreach (var series in coarse.All)
        {
            foreach (double timeS in series.TimesS)
            {
                if (fine[series.Satellite]?.At(timeS) is (var offsetS, 0))
                    apartS.Add(Math.Abs(offsetS - series.At(timeS).OffsetS));
            }
        }

        Assert.True(apartS.Count > 2500);

        // The two files themselves are up to 5 ps apart.
        Assert.InRange(apartS.Max(), 0, 6e-12);
    }
}
