namespace GnssYaw;

/// <summary>Cuts each satellite's positions into arcs that are safe to interpolate, and notes every cut.</summary>
internal sealed class ArcCutter(double startS, double endS, List<OrbitNote> notes)
{
    private readonly List<NodeTimes> knownTimes = [];

    public List<OrbitArc> Arcs { get; } = [];

    /// <summary>One missing epoch is always bridged; up to five are, within half an hour.</summary>
    public static double LongestBridgeS(double intervalS) => Math.Max(2 * intervalS, Math.Min(1800, 6 * intervalS)) + 1.5;

    public void Cut(SatelliteId satellite, ReadOnlySpan<OrbitNode> nodes, double intervalS)
    {
        double longestBridgeS = LongestBridgeS(intervalS);
        bool[]? jumps = OrbitJumps.Find(nodes, longestBridgeS);
        double coveredUntilS = double.NaN;
        string reason = "";
        int first = 0;
        for (int next = 1; next <= nodes.Length; next++)
        {
            string? cut = next == nodes.Length || nodes[next].TimeS - nodes[next - 1].TimeS > longestBridgeS ? ""
                : nodes[next].AfterManoeuvre ? " (a flagged manoeuvre)"
                : jumps?[next] == true ? " (the positions jump)"
                : null;
            if (cut is null)
                continue;
            if (TryArc(satellite, nodes[first..next]) is { } arc)
            {
                NoteGap(satellite, coveredUntilS, arc.StartS, intervalS, reason);
                NoteBridges(arc, intervalS);
                Arcs.Add(arc);
                (coveredUntilS, reason) = (arc.EndS, "");
            }

            reason = cut.Length > 0 ? cut : reason;
            first = next;
        }

        if (double.IsNaN(coveredUntilS))
            notes.Add(new($"{satellite} is left out: it has no {NodeTimes.FewestNodes} usable positions in a row.", satellite));
        else if (endS - coveredUntilS > intervalS / 2)
            AddGap(satellite, coveredUntilS, endS, reason);
    }

    private TabulatedArc? TryArc(SatelliteId satellite, ReadOnlySpan<OrbitNode> nodes)
    {
        if (nodes.Length < NodeTimes.FewestNodes)
            return null;
        Span<double> timesS = nodes.Length <= 512 ? stackalloc double[nodes.Length] : new double[nodes.Length];
        var positionsM = new Vector3D[nodes.Length];
        for (int i = 0; i < nodes.Length; i++)
            (timesS[i], positionsM[i]) = (nodes[i].TimeS, nodes[i].PositionM);
        var arc = new TabulatedArc(satellite, Shared(timesS), positionsM);
        return arc.IsNavigationOrbit ? arc : null;
    }

    private NodeTimes Shared(ReadOnlySpan<double> timesS)
    {
        foreach (var known in knownTimes)
        {
            if (known.TimesS.SequenceEqual(timesS))
                return known;
        }

        knownTimes.Add(new([.. timesS]));
        return knownTimes[^1];
    }

    private void NoteGap(SatelliteId satellite, double coveredUntilS, double resumesS, double intervalS, string reason)
    {
        if (!double.IsNaN(coveredUntilS))
            AddGap(satellite, coveredUntilS, resumesS, reason);
        else if (resumesS - startS > intervalS / 2)
            AddGap(satellite, startS, resumesS, reason);
    }

    /// <summary>A note leaves out its ends, so a gap at the first or last epoch reaches beyond it.</summary>
    private void AddGap(SatelliteId satellite, double fromS, double toS, string reason) => notes.Add(new(
        $"{satellite} has a gap in its orbit from {Epoch.FromGpsSeconds(fromS)} to {Epoch.FromGpsSeconds(toS)}{reason}; " +
        "it gets no attitude there.",
        satellite,
        fromS == startS ? Math.BitDecrement(fromS) : fromS,
        toS == endS ? double.PositiveInfinity : toS));

    private void NoteBridges(TabulatedArc arc, double intervalS)
    {
        var timesS = arc.Times.TimesS;
        for (int i = 1; i < timesS.Length; i++)
        {
            if (timesS[i] - timesS[i - 1] > 1.5 * intervalS)
            {
                notes.Add(new(
                    $"{arc.Satellite} has a short gap in its orbit from {Epoch.FromGpsSeconds(timesS[i - 1])} to " +
                    $"{Epoch.FromGpsSeconds(timesS[i])}; it is interpolated.",
                    arc.Satellite,
                    timesS[i - 1],
                    timesS[i]));
            }
        }
    }
}
