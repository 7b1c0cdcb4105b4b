namespace GnssYaw.Tests;

public class FloorTests
{
    /// <summary>From the ground up. A file belongs to the first of these that its path starts with.</summary>
    private static readonly string[] Floors =
    [
        "GnssYaw/Text/", "GnssYaw/Time/", "GnssYaw/Geometry/", "GnssYaw/Orbits/", "GnssYaw/Catalog/", "GnssYaw/Laws/",
        "GnssYaw/Attitude/", "GnssYaw/Corrections/",
        "GnssYaw.Estimation/Clocks/", "GnssYaw.Estimation/Rinex/", "GnssYaw.Estimation/Network/", "GnssYaw.Estimation/Fitting/",
        "GnssYaw.Estimation/Audit/", "GnssYaw.Estimation/",
        "GnssYaw.Pictures/", "GnssYaw.Native/", "GnssYaw.Cli/",
    ];

    private static readonly Lazy<List<SourceUse>> Uses = new(() => SourceUses.Of(SourceUses.ReadSource()));

    [Fact]
    public void No_folder_uses_one_above_it()
    {
        Assert.All(Floors, floor => Assert.Contains(Uses.Value, use => Floors[FloorOf(use.User)] == floor));
        Assert.All(Upward(Uses.Value), Assert.Fail);
    }

    [Fact]
    public void A_use_of_a_higher_floor_is_found_even_if_it_is_only_a_constant()
    {
        var uses = SourceUses.Of(new()
        {
            ["GnssYaw/Orbits/Low.cs"] = "class Low { public const int Below = 1; int above = High.Above; }",
            ["GnssYaw/Laws/High.cs"] = "class High { public const int Above = 2; int below = Low.Below; }",
        });
        Assert.Equal(["GnssYaw/Orbits/Low.cs uses High"], Upward(uses));
    }

    [Fact]
    public void The_command_line_uses_few_internals_and_only_helpers_for_text_and_files()
    {
        var inner = Uses.Value.FindAll(use => IsInCommandLine(use.User) && !IsInCommandLine(use.Owner) && !use.IsPublic);
        Assert.All(inner, use => Assert.StartsWith("GnssYaw/Text/", use.Owner, StringComparison.Ordinal));
        string[] types = [.. inner.Select(use => use.Type).Distinct().Order()];
        Check.Report($"The command line's internal types: {string.Join(", ", types)}");
        Assert.InRange(types.Length, 1, 10);
    }

    private static bool IsInCommandLine(string path) => path.StartsWith("GnssYaw.Cli/", StringComparison.Ordinal);

    private static int FloorOf(string path)
    {
        int floor = Array.FindIndex(Floors, floor => path.StartsWith(floor, StringComparison.Ordinal));
        Assert.True(floor >= 0, $"{path} is on no floor.");
        return floor;
    }

    private static List<string> Upward(List<SourceUse> uses) =>
        [.. uses.Where(use => FloorOf(use.Owner) > FloorOf(use.User)).Select(use => $"{use.User} uses {use.Type}").Distinct()];
}
