using GnssYaw.Estimation;

namespace GnssYaw.Tests;

/// <summary>What each release wrote opens whole, and the options that it had are still taken.</summary>
public class ReleasedFileTests
{
    private static string Released(string name) => ReferenceData.Released("0.1.0/" + name);

    [Fact]
    public void Every_row_of_the_catalog_is_kept()
    {
        static string[] Rows(string text) =>
        [
            .. text.Split('\n').Where(line => line.Length > 0 && line[0] != '#')
                .Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries))),
        ];

        var run = Gnssyaw.Run("catalog", "--metadata", Released("catalog.txt"), "--strict").Succeeded();
        Assert.Equal(Rows(File.ReadAllText(Released("catalog.txt"))), Rows(run.Output));
        Assert.Equal("", run.Error);
    }

    [Fact]
    public void Every_cell_of_the_yaw_rates_is_kept()
    {
        string[] old = File.ReadAllLines(Released("rates.csv"));
        using var text = new StringWriter();
        YawRateFile.Write(text, YawRateFile.Load(Released("rates.csv")));
        Assert.Equal(old[2..].Select(line => line + ",,,,"), text.ToString().TrimEnd().Split('\n')[2..]);
    }

    [Fact]
    public void The_yaw_rates_still_steer_the_model()
    {
        string orbit = ReferenceData.Orbit("igs15651.sp3");
        var turn = Gnssyaw.Run("events", orbit, "--sat", "G30", "--rates", Released("rates.csv"), "--format", "csv", "--strict")
            .Rows[0];
        Assert.Equal(0.097655, turn.Number("max_rate_deg_s"), 0.00005);
        Assert.Equal(("reverse", "ok"), (turn["recovery"], turn["quality"]));
    }

    [Fact]
    public void Every_cell_of_the_observed_yaw_is_kept()
    {
        using var written = new MemoryStream();
        ObservedYawFile.Write(written, ObservedYawFile.Load(Released("observed.csv")), TableFormat.Csv);
        string[] old = File.ReadAllLines(Released("observed.csv"));
        string[] again = System.Text.Encoding.UTF8.GetString(written.ToArray()).TrimEnd().Split('\n');
        Assert.Equal(old, again.Select(line => string.Join(',', line.Split(',')[..8])));
    }

    [Fact]
    public void Every_option_is_still_there()
    {
        string[] lines = File.ReadAllLines(Released("options.txt"));
        Assert.Equal(10, lines.Length);
        foreach (string[] words in lines.Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)))
        {
            string help = Gnssyaw.Run(words[0], "--help").Succeeded().Output;
            Assert.All(words[1..], option => Assert.Matches($"(?m)^  (-o, )?{option} ", help));
        }
    }
}
