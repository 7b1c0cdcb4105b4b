namespace GnssYaw;

/// <summary>
/// Any number of orbit files, served in windows so that memory does not grow with the length of a run. A few files are one
/// window. Otherwise they are read once to learn their spans, and again whenever a window needs them. One thread at a
/// time may use it.
/// </summary>
public sealed class OrbitArchive
{
    /// <summary>About a week of 120 satellites at five minutes.</summary>
    private const int PositionsPerWindow = 250_000;

    /// <summary>No law looks further than two and a half revolutions of a day each.</summary>
    private const double MarginS = 3 * Epoch.SecondsPerDay;

    private readonly List<Entry> entries = [];
    private readonly int positionsPerWindow;
    private readonly OrbitSet? whole;
    private (Range Entries, OrbitSet? Orbits) latest;

    /// <summary>An archive of orbits that are in memory already.</summary>
    public OrbitArchive(OrbitSet orbits) =>
        (whole, Satellites, Start, End, Reach) = (orbits, orbits.Satellites, orbits.Start, orbits.End, orbits.Reach);

    internal OrbitArchive(
        IReadOnlyList<string> paths,
        int positionsPerWindow,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        this.positionsPerWindow = positionsPerWindow;
        bool[] present = new bool[SatelliteId.IndexCount];
        long positions = 0;
        foreach (string path in paths)
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Report(new("reading orbits", entries.Count, paths.Count));
            using var reader = LineReader.Open(path);
            var file = OrbitFile.Read(reader);
            var entry = new Entry(path, file, reader.CanReopen);
            entries.Add(entry);
            file.Ephemerides.ForEach(message => present[message.Satellite.Index] = true);
            for (int index = 0; index < present.Length; index++)
                present[index] |= file.Nodes[index]?.Count >= NodeTimes.FewestNodes;
            if ((positions += entry.Positions) > positionsPerWindow && paths.Count > 1)
                entry.Release();
        }

        if (positions <= positionsPerWindow || entries.Count == 1)
        {
            whole = OrbitJoiner.Join(entries.ConvertAll(entry => entry.Load()));
            entries.Clear();
            (Satellites, Start, End, Reach) = (whole.Satellites, whole.Start, whole.End, whole.Reach);
            return;
        }

        entries.Sort((a, b) => a.Start.CompareTo(b.Start));
        Satellites = [.. Enumerable.Range(0, present.Length).Where(index => present[index]).Select(SatelliteId.FromIndex)];
        var last = entries.Aggregate((latest, entry) => entry.End >= latest.End ? entry : latest);
        (Start, End, Reach) = (entries[0].Start, last.End, last.End.AddSeconds(last.IntervalS));
    }

    /// <summary>The satellites that have an orbit anywhere in the archive, by system and number.</summary>
    public IReadOnlyList<SatelliteId> Satellites { get; }

    /// <summary>The first epoch.</summary>
    public Epoch Start { get; }

    /// <summary>The last epoch.</summary>
    public Epoch End { get; }

    /// <summary>The last instant that can be asked for: one orbit interval after <see cref="End"/>.</summary>
    public Epoch Reach { get; }

    /// <summary>Midnight, if the orbit stops within one interval of it as daily files do; else the last epoch.</summary>
    public Epoch DayEnd => Epoch.Max(End, Reach.StartOfDay);

    /// <summary>The first and last epoch of each file, or of all orbits if they came from none.</summary>
    internal IEnumerable<(Epoch Start, Epoch End)> FileSpans => whole switch
    {
        null => entries.Select(entry => (entry.Start, entry.End)),
        { Inputs.Count: > 0 } => whole.Inputs.Select(file => (file.Start, file.End)),
        _ => [(Start, End)],
    };

    /// <summary>Opens SP3 or RINEX navigation files in any order: plain or compressed, folders and wildcards too.</summary>
    /// <exception cref="InputException">A file is missing, damaged or of another kind, or two disagree.</exception>
    public static OrbitArchive Open(
        IEnumerable<string> paths, IProgress<WorkProgress>? progress = null, CancellationToken cancellation = default) =>
        new(InputPaths.Expand(paths, FileKind.Sp3, FileKind.Navigation), PositionsPerWindow, progress, cancellation);

    /// <summary>The windows that cover a span, in order. Each answers from its start up to, and not including, its end.</summary>
    /// <param name="from">The start of the span.</param>
    /// <param name="to">Its end.</param>
    /// <param name="share">Their size, as a share of the usual one. Smaller windows save memory and cost time.</param>
    internal IEnumerable<OrbitWindow> Windows(Epoch from, Epoch to, double share = 1)
    {
        var after = new Epoch(to.Nanoseconds + 1);
        if (whole is not null)
            yield return new(whole, from, after);
        for (int first = 0, next; first < entries.Count; first = next)
        {
            long positions = 0;
            for (next = first; next < entries.Count && positions < share * positionsPerWindow; next++)
                positions += entries[next].Positions;
            var border = next < entries.Count ? entries[next].Start : Epoch.Never;
            var (start, end) = (Epoch.Max(from, entries[first].Start), Epoch.Min(after, border));
            if (start >= end)
                continue;
            if (latest.Orbits is null || !latest.Entries.Equals(first..next))
                latest = (first..next, Join(first, next));
            yield return new(latest.Orbits, start, end);
        }
    }

    /// <summary>The orbits of some entries in a row, with a margin on both sides.</summary>
    private OrbitSet Join(int first, int next)
    {
        latest = default;
        var start = entries[first].Start.AddSeconds(-MarginS);
        var end = (next < entries.Count ? entries[next].Start : Reach).AddSeconds(MarginS);
        var files = new List<OrbitFile>();
        for (int i = 0; i < entries.Count; i++)
        {
            // The file on either side is taken however far away it is, so that the gap up to it is reported.
            if ((i >= first - 1 && i <= next) || (entries[i].End >= start && entries[i].Start <= end))
                files.Add(entries[i].Load());
            else
                entries[i].Release();
        }

        return OrbitJoiner.Join(files);
    }

    private sealed class Entry
    {
        /// <summary>A broadcast message stands for about this many tabulated positions.</summary>
        private const int PositionsPerMessage = 8;

        private readonly string path;
        private readonly bool canReopen;
        private OrbitFile? file;

        public Entry(string path, OrbitFile read, bool canReopen)
        {
            (this.path, file, this.canReopen) = (path, read, canReopen);
            (Start, End, IntervalS) = (read.Start, read.End, read.IntervalS);
            Positions = read.Nodes.Sum(nodes => nodes?.Count ?? 0) + (read.Ephemerides.Count * PositionsPerMessage);
        }

        public Epoch Start { get; }

        public Epoch End { get; }

        public double IntervalS { get; }

        public int Positions { get; }

        public OrbitFile Load() => file ??= OrbitFile.Read(path);

        public void Release() => file = canReopen ? null : file;
    }
}

/// <summary>Orbits that answer from one instant up to another, and that reach far enough beyond both for every law.</summary>
internal sealed record OrbitWindow(OrbitSet Orbits, Epoch From, Epoch Before)
{
    public Epoch To => new(Before.Nanoseconds - 1);
}
