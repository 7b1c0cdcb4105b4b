namespace GnssYaw.Estimation;

/// <summary>
/// Serves clocks span by span in order of time: from RINEX files, of which it holds only a few, or else from the orbits.
/// </summary>
internal sealed class ClockSource
{
    /// <summary>A turn lasts many minutes, so finer clocks would cost time and memory and show no more.</summary>
    private const double LeastStepS = 30;

    private readonly List<string> paths;
    private readonly Queue<Waiting> waiting;
    private readonly List<ClockFile> held = [];
    private readonly List<string> warnings = [];
    private readonly List<FileSpan> spans = [];
    private readonly RivalFiles rivals = new();
    private bool sawClocks;

    public ClockSource(IReadOnlyList<string> clockPaths)
    {
        paths = clockPaths.Count > 0 ? InputPaths.Expand(clockPaths, FileKind.Clock) : [];
        waiting = new(paths.Select(Peek).OrderBy(file => file.StartS));
    }

    /// <summary>A warning if, in the spans served so far, one product had to be chosen over another.</summary>
    public List<string> RivalWarnings => rivals.Describe("clocks");

    public ClockSet Over(OrbitSet orbits, double fromS, double toS)
    {
        held.RemoveAll(file => file.EndS < fromS);
        foreach (var orbit in paths.Count == 0 ? orbits.Files : [])
        {
            bool isHeld = held.Exists(file => file.Name == orbit.Name && file.StartS == orbit.Start.GpsSeconds);
            if (!isHeld && orbit.End.GpsSeconds >= fromS && orbit.Start.GpsSeconds <= toS)
                held.Add(ClockFile.Of(orbit));
        }

        while (waiting.TryPeek(out var next) && next.StartS <= toS)
        {
            var file = waiting.Dequeue().Read ?? ClockFile.Read(next.Path, LeastStepS);
            warnings.AddRange(file.Warnings);
            spans.Add(new(file.Name, file.StartS, file.EndS));
            if (file.EndS >= fromS)
                held.Add(file);
        }

        var clocks = new ClockSet(held, fromS, toS);
        rivals.Add(clocks.Rivals);
        sawClocks |= clocks.All.Count > 0 || held.Exists(file => file.Predicted.Count > 0);
        return clocks;
    }

    /// <summary>The warnings, once the orbits are through.</summary>
    /// <exception cref="InputException">No clock file reaches into the orbits' span.</exception>
    public List<string> Finish(OrbitArchive orbits)
    {
        spans.AddRange(waiting.Select(file => new FileSpan(file.Path, file.StartS, file.StartS)));
        warnings.AddRange(FileSpan.CheckAgainst(orbits, spans, "clocks"));
        warnings.AddRange(RivalWarnings);
        if (!sawClocks)
            warnings.Add("The orbit files hold no estimated clocks; give an SP3 file that has them, or RINEX clock files.");
        return [.. warnings.Distinct()];
    }

    /// <summary>Finds where a file starts. One that can be opened only once is read whole.</summary>
    private static Waiting Peek(string path)
    {
        using var lines = LineReader.Open(path);
        var reader = new RinexClockReader(lines, LeastStepS);
        var whole = lines.CanReopen ? null : reader.Read();
        return new(path, whole?.StartS ?? reader.ReadStartS(), whole);
    }

    private sealed record Waiting(string Path, double StartS, ClockFile? Read);
}
