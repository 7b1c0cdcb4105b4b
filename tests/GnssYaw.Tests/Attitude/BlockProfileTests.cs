using System.Collections.Concurrent;

namespace GnssYaw.Tests;

public class BlockProfileTests
{
    private static readonly ConcurrentDictionary<string, List<Row>> Runs = [];

    private static string Orbit => ReferenceData.Orbit("COD0MGXFIN_20240900000_01D_05M_ORB.SP3.gz");

    [Theory]
    [InlineData("code,GAL=nominal,GPS-IIIA=standard", "GAL-2", "nominal")]
    [InlineData("code,GAL=nominal,GPS-IIIA=standard", "GPS-IIIA", "standard")]
    [InlineData("code,GAL=nominal,GPS-IIIA=standard", "GPS-IIF", "code")]
    [InlineData("GPS-IIIA=standard, gps=Nominal", "GPS-IIIA", "standard")]
    [InlineData("GPS=nominal,GPS-IIIA=standard", "GPS-IIIA", "standard")]
    [InlineData("GPS=nominal,GPS-IIIA=standard", "GPS-IIR-M", "nominal")]
    [InlineData("code,GPS-II=orbit-normal", "GPS-IIIA", "code")]
    [InlineData("code,GPS-IIR=orbit-normal", "GPS-IIR-M", "orbit-normal")]
    public void A_name_matches_whole_parts_of_a_block_and_the_longest_wins(string model, string block, string profile)
    {
        string[] Rows(string text) => [.. Attitude(text).Where(row => row["block"] == block).Select(row => row.ToString())];
        Assert.NotEmpty(Rows(model));
        Assert.Equal(Rows(profile), Rows(model));
    }

    [Fact]
    public void The_profiles_of_those_cases_differ()
    {
        string Yaws(string model, string block) =>
            string.Join(' ', Attitude(model).Where(row => row["block"] == block).Select(row => row["yaw_deg"]));
        Assert.NotEqual(Yaws("code", "GAL-2"), Yaws("nominal", "GAL-2"));
        Assert.Distinct([Yaws("code", "GPS-IIIA"), Yaws("standard", "GPS-IIIA"), Yaws("nominal", "GPS-IIIA")]);
    }

    [Fact]
    public void Orbit_normal_is_a_yaw_of_zero_for_all() =>
        Assert.All(Attitude("orbit-normal"), row => Assert.Equal((0, "orbit-normal"), (row.Number("yaw_deg"), row["regime"])));

    [Fact]
    public void The_header_names_the_model_and_a_name_that_matches_nothing_gets_a_warning()
    {
        var run = Gnssyaw.Run(
            "attitude", ReferenceData.Sample("eclipse-season.sp3"), "--model", "code,GPS-IIA=kouba,GALL=nominal");
        Assert.Matches("profile code,.*GPS-IIA=kouba", run.Succeeded().Output[..200]);
        Assert.Contains("GALL, which matches none", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Galileo", "GAL")]
    [InlineData("E", "GAL")]
    [InlineData("GPS-III", "GPS-IIIA")]
    public void The_block_that_was_meant_is_suggested(string typed, string meant) =>
        Assert.Contains(
            $"The nearest is {meant}.",
            Gnssyaw.Run("satellites", "--date", "2024-01-01", "--model", $"{typed}=nominal").Error,
            StringComparison.Ordinal);

    [Theory]
    [InlineData("code,GAL=")]
    [InlineData("code,kouba")]
    [InlineData("=code")]
    [InlineData("GAL=code,GAL=kouba")]
    [InlineData("")]
    public void A_model_that_is_unclear_is_refused(string text)
    {
        Assert.Throws<FormatException>(() => new ModelOptions().WithModel(text));
        Gnssyaw.Run("satellites", "--date", "2024-01-01", "--model", text).Failed(2, "--model");
    }

    private static List<Row> Attitude(string model) =>
        Runs.GetOrAdd(model, _ =>
            Gnssyaw.Run("attitude", Orbit, "--sat", "G,E", "--step", "600", "--format", "csv", "--model", model).Rows);
}
