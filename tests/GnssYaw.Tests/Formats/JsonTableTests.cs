using System.Text;

namespace GnssYaw.Tests;

/// <summary>Our own JSON, taken back wherever the CSV is.</summary>
public class JsonTableTests
{
    /// <summary>The rows of <see cref="YawRateFileTests.Version1"/>.</summary>
    private const string Rates = """
        [
          { "sat": "G10", "svn": "G040", "kind": "midnight", "start": "1997-01-09T01:32:00", "end": "1997-01-09T02:45:30",
            "beta_deg": 2.450, "max_rate_deg_s": 0.101000, "sigma_deg_s": 1.2e-3, "recovery": "reverse", "stations": 3,
            "misfit": 0.750, "misfit_nominal": 2.100, "quality": "ok", "recovery_sigmas": 6.5, "mine": { "a": [1] } },
          { "svn": "G040", "sat": "G10", "kind": "noon", "start": "1997-01-13T19:55:00", "end": "1997-01-13T20:10:00",
            "beta_deg": -2.300, "max_rate_deg_s": null, "stations": 1, "misfit": 0.500, "misfit_nominal": 0.6, "quality": "weak" }
        ]
        """;

    private static string Read(string text, string format = "yaw rates") =>
        EveryReader.Read(format, Encoding.UTF8.GetBytes(text));

    [Fact]
    public void Rates_are_those_of_the_CSV_however_the_JSON_is_laid_out()
    {
        string expected = Read(YawRateFileTests.Version1);
        Assert.Equal(expected, Read(Rates));
        Assert.Equal(expected, Read(Rates.Replace('\n', ' ') + new string(' ', 2 * Limits.LineBytes)));
        Assert.Equal(expected, Read(Rates[1..^1].Replace("} },", "} }")));
        Assert.Equal("", Read("[]\n"));
    }

    [Fact]
    public void Observed_yaw_is_that_of_the_CSV() => Assert.Equal(
        EveryReader.Read("observed yaw", EveryReader.Clean("observed yaw")),
        Read("""[{"time":"1997-01-09T01:00:00","sat":"G10","yaw_observed_deg":12.5,"sigma_deg":3}]""", "observed yaw"));

    [Theory]
    [InlineData("-2.300", "\"low\"", "test:5: beta_deg 'low' is not a number")]
    [InlineData("\"weak\" }\n]", "\"we", "test:6: the JSON is cut off")]
    [InlineData("\"svn\"", "\"craft\"", "the column svn is missing")]
    [InlineData("\"stations\": 1", "\"kind\": 1", "test:5: the column kind appears twice")]
    [InlineData("} },", "} }, 7,", "test:4: a row is not an object")]
    public void A_fault_is_named_with_its_line(string from, string to, string message) =>
        Assert.Contains(
            message, Assert.Throws<InputException>(() => Read(Rates.Replace(from, to))).Message, StringComparison.Ordinal);

    [Fact]
    public void A_quotation_that_is_never_closed_in_CSV_is_named_with_its_line() => Assert.StartsWith(
        "test:3: a quotation mark is never closed",
        Assert.Throws<InputException>(() => Read(YawRateFileTests.Version1.Replace("reverse", "\"reverse"))).Message,
        StringComparison.Ordinal);
}
