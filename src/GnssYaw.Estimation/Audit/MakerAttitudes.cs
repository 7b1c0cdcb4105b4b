using System.Runtime.InteropServices;

namespace GnssYaw.Estimation;

/// <summary>The attitudes of ORBEX files, span by span in order of time. Each file is read only as far as it is needed.</summary>
internal sealed class MakerAttitudes : IDisposable
{
    /// <summary>Clocks are thinned out to this step too.</summary>
    private const double LeastStepS = 30;

    /// <summary>Between records further apart, a turn could take any course.</summary>
    private const double LongestInterpolatedS = 61, SameEpochS = 0.01;

    /// <summary>The chord of a degree. The audit allows for twice that error in any attitude.</summary>
    private const double SameAxisChord = Math.PI / 180;

    private readonly List<Source> sources;
    private readonly List<Node>?[] nodes = new List<Node>?[SatelliteId.IndexCount];
    private readonly List<string> warnings = [];
    private readonly RivalFiles rivals = new();

    public MakerAttitudes(IReadOnlyList<string> paths) =>
        sources = [.. InputPaths.Expand(paths, FileKind.Orbex).Select(path => new Source(path)).OrderBy(source => source.StartS)];

    public List<string> Notes { get; } = [];

    /// <summary>Reads on to the end of a span, and forgets what lies before it.</summary>
    public void MoveTo(double fromS, double toS)
    {
        foreach (var own in nodes)
            own?.RemoveAll(node => node.TimeS < fromS);
        foreach (var source in sources)
        {
            while (source.TryTake(toS, out var record))
            {
                if (record.Time.GpsSeconds >= fromS)
                    Keep(record, source);
            }
        }
    }

    /// <summary>The yaw at an instant, or NaN if the files have no record at it or close on both sides.</summary>
    public double YawDegAt(Track track, double timeS)
    {
        var own = CollectionsMarshal.AsSpan(nodes[track.Arc.Satellite.Index]);
        double YawDegOf(Node node) => track.Arc.StateAt(node.TimeS).YawDegOf(node.BodyX);
        int next = PlaceOf(own, timeS - SameEpochS);
        if (next < own.Length && own[next].TimeS <= timeS + SameEpochS)
            return YawDegOf(own[next]);
        if (next == 0 || next == own.Length || own[next].TimeS - own[next - 1].TimeS > LongestInterpolatedS)
            return double.NaN;
        var (before, after) = (own[next - 1], own[next]);
        double beforeDeg = YawDegOf(before);
        return beforeDeg + (Angles.Wrap(YawDegOf(after) - beforeDeg) * (timeS - before.TimeS) / (after.TimeS - before.TimeS));
    }

    /// <summary>The warnings, once the orbits are through.</summary>
    /// <exception cref="InputException">A file is damaged, or none reaches into the orbits' span.</exception>
    public List<string> Finish(OrbitArchive orbits)
    {
        foreach (var source in sources.Where(source => source.WasRead))
        {
            // To the end, for a file that is cut off must not pass.
            while (source.TryTake(double.PositiveInfinity, out _))
                continue;
            warnings.AddRange(source.Warnings);
            Notes.AddRange(source.Notes);
        }

        warnings.AddRange(FileSpan.CheckAgainst(orbits, sources.ConvertAll(source => source.Span), "attitudes"));
        warnings.AddRange(rivals.Describe("attitudes"));
        return warnings;
    }

    public void Dispose() => sources.ForEach(source => source.Dispose());

    private static int PlaceOf(ReadOnlySpan<Node> own, double timeS) =>
        own.BinarySearch(new Node(timeS, default, "")) is var found && found >= 0 ? found : ~found;

    /// <summary>Of the records in each half minute, the first that was read counts.</summary>
    private void Keep(AttitudeRecord record, Source source)
    {
        static double Slot(double timeS) => Math.Floor((timeS + SameEpochS) / LeastStepS);
        var own = nodes[record.Satellite.Index] ??= [];
        double timeS = record.Time.GpsSeconds;
        int place = own.Count == 0 || own[^1].TimeS < timeS ? own.Count : PlaceOf(CollectionsMarshal.AsSpan(own), timeS);
        bool Takes(int other) => other >= 0 && other < own.Count && Slot(own[other].TimeS) == Slot(timeS);
        bool isTaken = Takes(place - 1) || Takes(place);
        Node Read() => new(timeS, record.Quaternion.ToAxes().X, source.Path);

        // A file's first epoch is not compared: daily files repeat midnight, and a turn across it may be known to only one.
        if (!isTaken)
            own.Insert(place, Read());
        else if (Takes(place) && timeS > source.StartS && AreRivals(own[place], Read()))
            rivals.Add(own[place].Path, source.Path);
    }

    private static bool AreRivals(Node kept, Node other) =>
        kept.Path != other.Path && kept.TimeS - other.TimeS <= SameEpochS && (kept.BodyX - other.BodyX).Length > SameAxisChord;

    private readonly record struct Node(double TimeS, Vector3D BodyX, string Path) : IComparable<Node>
    {
        public int CompareTo(Node other) => TimeS.CompareTo(other.TimeS);
    }

    /// <summary>
    /// One file. It is closed again after its first record, unless it is a pipe, so that a year of them is not open at once.
    /// </summary>
    private sealed class Source : IDisposable
    {
        private readonly string path;
        private LineReader? lines;
        private IEnumerator<AttitudeRecord>? records;
        private bool isFinished;
        private double endS;

        public Source(string path)
        {
            this.path = path;
            StartS = endS = Open().Current.Time.GpsSeconds;
            if (lines?.CanReopen == true)
                Dispose();
        }

        public string Path => path;

        public double StartS { get; }

        public bool WasRead { get; private set; }

        public FileSpan Span => new(path, StartS, endS);

        public List<string> Warnings { get; private set; } = [];

        public List<string> Notes { get; private set; } = [];

        /// <summary>The next record, if it is not later than an instant.</summary>
        public bool TryTake(double toS, out AttitudeRecord record)
        {
            record = default;
            if (isFinished || StartS > toS)
                return false;
            var open = records ?? Open();
            if (open.Current.Time.GpsSeconds > toS)
                return false;
            (record, WasRead, endS) = (open.Current, true, Math.Max(endS, open.Current.Time.GpsSeconds));
            isFinished = !open.MoveNext();
            if (isFinished)
                Dispose();
            return true;
        }

        public void Dispose()
        {
            records?.Dispose();
            lines?.Dispose();
            (records, lines) = (null, null);
        }

        /// <summary>Stands on the first record; the reader refuses a file that has none.</summary>
        private IEnumerator<AttitudeRecord> Open()
        {
            var reader = new OrbexReader(lines = LineReader.Open(path));
            (Warnings, Notes, records) = (reader.Warnings, reader.Notes, reader.Records().GetEnumerator());
            try
            {
                _ = records.MoveNext();
                return records;
            }
            catch
            {
                Dispose();
                throw;
            }
        }
    }
}
