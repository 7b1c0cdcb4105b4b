namespace GnssYaw.Tests;

public sealed class UnixPathTests : IDisposable
{
    private readonly Scratch scratch = new();

    /// <summary>The folder "link" is far/near, so "link/.." is far, which holds a day's orbit.</summary>
    public UnixPathTests()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows strikes out .. before it follows links.");
        Directory.CreateDirectory(scratch["far/near"]);
        Directory.CreateSymbolicLink(scratch["link"], "far/near");
        scratch.Write("far/day.sp3", Sp3Text.Of(Samples.EclipseSeason, Samples.Day, 10));
        scratch.Write("day.sp3", "the wrong file");
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("link/../day.sp3")]
    [InlineData("link/..")]
    [InlineData("link/../")]
    [InlineData("link/../*.sp3")]
    [InlineData("li*/../day.sp3")]
    [InlineData("f*/d*.sp3")]
    [InlineData("link/./../near/../../far/day.sp3")]
    public void A_link_is_followed_before_the_step_up(string path) =>
        Assert.Equal(Samples.Day, OrbitSet.Load(scratch[path]).Start);

    [Fact]
    public void A_file_is_taken_once_under_any_of_its_names() =>
        Assert.Single(InputPaths.Expand([scratch["far/day.sp3"], scratch["link/../day.sp3"]]));

    [Fact]
    public void There_is_no_way_up_from_a_missing_folder() =>
        Gnssyaw.Run("events", scratch["missing/../far/day.sp3"]).Failed(1, "no such file");

    [Fact]
    public void A_loop_of_links_is_reported()
    {
        File.CreateSymbolicLink(scratch["loop"], "loop");
        Gnssyaw.Run("events", scratch["loop"], scratch["loop/../day.sp3"]).Failed(1, "loop");
    }

    [Fact]
    public void A_locked_file_is_read()
    {
        // The framework takes an exclusive flock for this.
        using var locked = new FileStream(scratch["far/day.sp3"], FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        Assert.Equal(Samples.Day, OrbitSet.Load(scratch["far/day.sp3"]).Start);
    }
}
