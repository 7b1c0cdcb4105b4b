namespace GnssYaw;

/// <summary>
/// The orbits of many satellites, cut into arcs at gaps and manoeuvres. Immutable and safe to share between threads.
/// </summary>
public sealed class OrbitSet
{
    private readonly OrbitArc[]?[] arcs = new OrbitArc[]?[SatelliteId.IndexCount];

    /// <summary>A set of the caller's own arcs. Those of one satellite must not overlap.</summary>
    /// <exception cref="ArgumentException">There is no arc, or two overlap.</exception>
    public OrbitSet(IEnumerable<OrbitArc> arcs)
    {
        var sorted = new List<OrbitArc>(arcs);
        if (sorted.Count == 0)
            throw new ArgumentException("Give at least one arc.", nameof(arcs));
        sorted.Sort((a, b) => a.Satellite == b.Satellite ? a.StartS.CompareTo(b.StartS) : a.Satellite.CompareTo(b.Satellite));
        var satellites = new List<SatelliteId>();
        (Start, End) = (sorted[0].Start, sorted[0].End);
        foreach (var arc in sorted)
        {
            ref var own = ref this.arcs[arc.Satellite.Index];
            if (own is null)
                satellites.Add(arc.Satellite);
            else if (own[^1].EndS >= arc.StartS)
                throw new ArgumentException($"Two arcs of {arc.Satellite} overlap at {arc.Start}.", nameof(arcs));
            own = [.. own ?? [], arc];
            (Start, End) = (Epoch.Min(Start, arc.Start), Epoch.Max(End, arc.End));
        }

        Satellites = satellites.AsReadOnly();
    }

    /// <summary>The satellites that have an orbit, by system and number.</summary>
    public IReadOnlyList<SatelliteId> Satellites { get; }

    /// <summary>The first epoch of any satellite.</summary>
    public Epoch Start { get; }

    /// <summary>The last epoch of any satellite.</summary>
    public Epoch End { get; }

    /// <summary>The last instant that can be asked for: one orbit interval after <see cref="End"/>.</summary>
    public Epoch Reach => End.AddSeconds(IntervalS);

    /// <summary>What the reader skipped or had to assume, and every gap, a sentence each.</summary>
    public IReadOnlyList<string> Warnings => [.. Notes.Select(note => note.Text)];

    internal IReadOnlyList<OrbitNote> Notes { get; init; } = [];

    /// <summary>The files that were read, in order of time; none for the caller's own arcs.</summary>
    internal IReadOnlyList<OrbitFile> Inputs { get; init; } = [];

    /// <summary>The tables of positions, with clocks and flags: the SP3 inputs, or one made of all navigation inputs.</summary>
    internal IReadOnlyList<OrbitFile> Files { get; init; } = [];

    internal List<NumberDoubt> NumberDoubts { get; init; } = [];

    internal double IntervalS { get; init; }

    internal string Frame { get; init; } = "";

    /// <summary>
    /// Reads and joins SP3 or RINEX navigation files in any order: plain or compressed, folders and wildcards too.
    /// </summary>
    /// <exception cref="InputException">A file is missing, damaged or of another kind, or two disagree.</exception>
    public static OrbitSet Load(params IEnumerable<string> paths) =>
        OrbitJoiner.Join([.. InputPaths.Expand(paths, FileKind.Sp3, FileKind.Navigation).Select(OrbitFile.Read)]);

    /// <summary>Reads one SP3 or RINEX navigation file from a stream, which stays open. The name is for messages.</summary>
    /// <exception cref="InputException">The content is damaged or of another kind.</exception>
    public static OrbitSet Read(Stream stream, string name)
    {
        using var reader = new LineReader(stream, name);
        return OrbitJoiner.Join([OrbitFile.Read(reader)]);
    }

    /// <summary>A satellite's arcs in order of time; none if the set lacks it.</summary>
    public IReadOnlyList<OrbitArc> ArcsOf(SatelliteId satellite) => Array.AsReadOnly(arcs[satellite.Index] ?? []);
}

/// <summary>A warning about an orbit, with the satellite and span that it concerns, if it concerns just one.</summary>
internal sealed record OrbitNote(
    string Text, SatelliteId? Satellite = null, double FromS = double.NegativeInfinity, double ToS = double.PositiveInfinity)
{
    /// <summary>False for a mere note: one that does not bear on any attitude.</summary>
    public bool IsWarning { get; init; } = true;
}
