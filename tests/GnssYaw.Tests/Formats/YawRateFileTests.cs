using System.Text.RegularExpressions;

namespace GnssYaw.Tests;

public class YawRateFileTests
{
    /// <summary>Format version 1. Files like this one must open in every later release.</summary>
    public const string Version1 = """
        # gnssyaw yaw-rates 1
        sat,svn,kind,start,end,beta_deg,max_rate_deg_s,sigma_deg_s,recovery,stations,misfit,misfit_nominal,quality,recovery_sigmas
        G10,G040,midnight,1997-01-09T01:32:00,1997-01-09T02:45:30,2.450,0.101000,0.001200,reverse,3,0.750,2.100,ok,6.5
        G10,G040,noon,1997-01-13T19:55:00,1997-01-13T20:10:00,-2.300,,,,1,0.500,0.600,weak,

        """;

    private static readonly Dictionary<string, Func<string, string>> Trips = new()
    {
        ["semicolons and decimal commas"] = text => text.Replace(',', ';').Replace('.', ','),
        ["tabs"] = text => text.Replace(',', '\t'),
        ["quoted, with decimal commas"] = text =>
            Regex.Replace(text, @"[^,\n]+", match => $"\"{match.Value.Replace('.', ',')}\""),
        ["reversed columns"] = text =>
            string.Join('\n', text.Split('\n').Select(line => string.Join(',', line.Split(',').Reverse()))),
        ["remarks with line breaks"] = text =>
            text.Replace(
                "recovery_sigmas", "recovery_sigmas,\"my\nremark\"").Replace("6.5", "6.5,\"a \"\"5\"\"\n\n# dish, \r\nwet\""),
        ["a title with a line break"] = text => "\"Rates\nof January\",,\n" + text,
        ["R's NA"] = text => text.Replace(",,,,1", ",NA,NA,NA,1"),
        ["upper case"] = text => text.ToUpperInvariant(),
        ["lower case"] = text => text.ToLowerInvariant(),
        ["title row and padding"] = text =>
            "Rates of January, checked,,,\n,,,,\n" + text.Replace("rates 1", "rates 1,,,,,,") + ",,,,,,\n",
        ["no version line"] = text => text[(text.IndexOf('\n') + 1)..],
        ["dates with a blank"] = text => Dates(text, "$1-$2-$3 "),
        ["dates with dots"] = text => Dates(text, "$3.$2.$1 "),
        ["day first"] = text => Dates(text, "$3/$2/$1 "),
        ["month first, twelve hours"] = text =>
            Dates(text, "$2/$3/$1 ").Replace("19:55:00", "7:55 PM").Replace("01:32:00", "1:32:00 AM"),
        ["month names"] = text => Dates(text, "$3-Jan-97 "),
        ["serial numbers"] = text => text.Replace("1997-01-09T01:32:00", "35439.0638888889"),
    };

    public static TheoryData<string> TripNames => [.. Trips.Keys];

    private static string Dates(string text, string replacement) => Regex.Replace(text, @"(\d{4})-(\d\d)-(\d\d)T", replacement);

    private static IReadOnlyList<YawRate> Load(string text)
    {
        using var scratch = new Scratch();
        return YawRateFile.Load(scratch.Write("rates.csv", text));
    }

    [Fact]
    public void Version_1_is_read_and_written_back_with_the_new_columns_empty()
    {
        var rows = Load(Version1);
        Assert.Equal(
            ("G040", 0.101, 0.0012, Recovery.Reverse, Quality.Weak),
            (rows[0].Svn, rows[0].MaxRateDegS, rows[0].SigmaDegS, rows[0].Recovery, rows[1].Quality)
        );
        using var text = new StringWriter();
        YawRateFile.Write(text, rows);
        string widened = Regex.Replace(Version1, "(?m)^G10.*$", "$0,,,,")
            .Replace("_sigmas", "_sigmas,way,way_sigmas,law,nominal_sigmas");
        Assert.Equal(widened.Replace("rates 1", "rates 2"), text.ToString());
    }

    [Theory]
    [MemberData(nameof(TripNames))]
    public void A_trip_through_a_spreadsheet_changes_nothing(string name) =>
        Assert.Equal(Load(Version1), Load(Trips[name](Version1)));

    [Theory]
    [InlineData("1997-01-09T01:32:00", "01/09/1997 01:32", "rates.csv:3: start '01/09/1997 01:32' is ambiguous")]
    [InlineData("1997-01-09T01:32:00", "20-01-01 17:44", "is ambiguous")]
    [InlineData("1997-01-09T01:32:00", "1997-01-09", "is not a date and time")]
    [InlineData("0.101000", "101000", "max_rate_deg_s '101000' is not between")]
    [InlineData("0.101000", "0,101", "15 fields")]
    [InlineData("reverse", "back", "none of continue, reverse")]
    [InlineData(",svn,", ",craft,", "svn is missing")]
    [InlineData("rates 1", "rates 3", "newer GnssYaw")]
    public void What_cannot_be_read_for_sure_is_refused(string from, string to, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => Load(Version1.Replace(from, to))).Message,
            StringComparison.Ordinal
        );
}
