using System.Text;
using GnssYaw.Pictures;

namespace GnssYaw.Tests;

/// <summary>A C# program gets what the command gives, through public members alone.</summary>
public sealed class AttitudeRunTests : IDisposable
{
    private static readonly string Orbit = ReferenceData.Sample("eclipse-season.sp3");
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Each_result_is_the_commands()
    {
        var chosen =
            new Selection { Satellites = [new('G', 21), new('G', 10)], From = Epoch.Parse("1997-01-09T01:00"), StepS = 600 };
        var run = new AttitudeRun(OrbitArchive.Open([Orbit]), new ModelOptions().WithModel("kouba"), chosen);
        string Command(params string[] args) =>
            Gnssyaw.Run([.. args, Orbit, "--sat", "G10,G21", "--model", "kouba"]).Succeeded().Output;
        Assert.Equal(Command("attitude", "--from", "01:00", "--step", "600"), Text(run.Orbex()));
        Assert.Equal(
            Command("attitude", "--from", "01:00", "--step", "600", "--format", "json"), Text(run.Attitudes(TableFormat.Json)));
        Assert.Equal(Command("events", "--from", "01:00"), run.Events().ToTable().ToString());
        Assert.Equal(Command("seasons"), run.Seasons().ToTable().ToString());

        Gnssyaw.Run("plot", Orbit, "--sat", "G10", "-o", scratch["a.svg"]).Succeeded();
        var picture = Picture.Yaw(PictureInput.Load([Orbit]), selection: new() { Satellites = [new('G', 10)] });
        Assert.Equal(File.ReadAllText(scratch["a.svg"]), Text(picture));
    }

    [Fact]
    public void Progress_reaches_the_caller_and_stays_within_its_total()
    {
        var seen = new List<WorkProgress>();
        var progress = new Listener(seen.Add);
        var run = new AttitudeRun(OrbitArchive.Open([Orbit], progress), selection: new() { StepS = 2 });
        run.Orbex(progress).Write(Stream.Null, progress);
        Assert.InRange(seen.Count(step => step.Stage == "writing"), 3, int.MaxValue);
        Assert.All(seen, step => Assert.InRange(step.Done, 0, step.Total));
    }

    [Theory]
    [InlineData("a.obx")]
    [InlineData("a.obx.gz")]
    public void A_cancelled_write_leaves_the_earlier_file(string name)
    {
        using var stop = new CancellationTokenSource();
        var progress = new Listener(step => stop.Cancel());
        var document = new AttitudeRun(OrbitArchive.Open([Orbit]), selection: new() { StepS = 0.1 }).Orbex();
        Assert.ThrowsAny<OperationCanceledException>(() => document.Save(scratch.Write(name, "earlier"), progress, stop.Token));
        Assert.Equal("earlier", File.ReadAllText(scratch[Assert.Single(scratch.Names)]));
    }

    [Fact]
    public void Every_long_call_heeds_its_token()
    {
        var (run, stopped) = (new AttitudeRun(OrbitArchive.Open([Orbit])), new CancellationToken(canceled: true));
        run.Orbex().Save(scratch["a.obx"]);
        Action[] calls =
        [
            () => OrbitArchive.Open([Orbit], null, stopped),
            () => run.Orbex(null, stopped),
            () => run.Attitudes(TableFormat.Csv, null, stopped),
            () => run.Events(null, stopped),
            () => run.Seasons(null, stopped),
            () => run.Compare(scratch["a.obx"], null, null, stopped),
            () => run.SaveDailyOrbex(scratch["days"], null, stopped),
            () => Picture.Report(PictureInput.Load([Orbit]), cancellation: stopped),
        ];
        Assert.All(calls, call => Assert.ThrowsAny<OperationCanceledException>(call));
    }

    [Fact]
    public void A_selection_outside_the_orbit_says_what_is_there()
    {
        var orbits = OrbitArchive.Open([Orbit]);
        string Refusal(Selection selection) =>
            Assert.Throws<ArgumentException>(() => new AttitudeRun(orbits, null, selection)).Message;
        Assert.Contains("G01, G10, G21", Refusal(new() { Satellites = [new('E', 1)] }), StringComparison.Ordinal);
        Assert.Contains("1997-01-09T00:00:00 to", Refusal(new() { From = Epoch.Parse("1997-01-08") }), StringComparison.Ordinal);
    }

    private static string Text(Document document)
    {
        using var stream = new MemoryStream();
        document.Write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>Unlike <see cref="Progress{T}"/>, it is called at once.</summary>
    private sealed class Listener(Action<WorkProgress> heard) : IProgress<WorkProgress>
    {
        private readonly Lock gate = new();

        public void Report(WorkProgress value)
        {
            lock (gate)
                heard(value);
        }
    }
}
