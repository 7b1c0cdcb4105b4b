using System.Runtime.InteropServices;

namespace GnssYaw.Estimation;

/// <summary>
/// The clocks of several files, joined satellite by satellite. Where files overlap, the one that starts first counts, or else
/// the one with more clocks.
/// </summary>
internal sealed class ClockSet
{
    /// <summary>Across a longer gap the maker's ambiguities start afresh, and with them the clock's level.</summary>
    private const double LongestBridgedGapS = 330;

    /// <summary>SP3 rounds a clock to a picosecond, so the same product may differ by that from one file to another.</summary>
    private const double SameClockS = 2e-12;

    private readonly ClockSeries?[] series = new ClockSeries?[SatelliteId.IndexCount];
    private readonly List<ClockFile> files;

    /// <summary>Joins the files, or the part of them within a span.</summary>
    public ClockSet(IEnumerable<ClockFile> given, double fromS = double.NegativeInfinity, double toS = double.PositiveInfinity)
    {
        files =
        [
            .. given.Where(file => file.EndS >= fromS && file.StartS <= toS)
                .OrderBy(file => file.StartS)
                .ThenByDescending(file => file.NodeCount)
                .ThenBy(file => file.Name, StringComparer.Ordinal),
        ];
        for (int index = 0; index < SatelliteId.IndexCount; index++)
        {
            if ((series[index] = Join(SatelliteId.FromIndex(index), fromS, toS)) is { } joined)
                All.Add(joined);
        }
    }

    /// <summary>Every satellite that has a clock, by system and number.</summary>
    public List<ClockSeries> All { get; } = [];

    public RivalFiles Rivals { get; } = new();

    public ClockSeries? this[SatelliteId satellite] => series[satellite.Index];

    /// <summary>The clock columns of SP3 files.</summary>
    public static ClockSet Of(IEnumerable<OrbitFile> orbits) => new(orbits.Select(ClockFile.Of));

    /// <summary>Whether a file gave a forecast of the clock for an instant.</summary>
    public bool IsPredicted(SatelliteId satellite, double timeS) =>
        files.Exists(file => file.Predicted.TryGetValue(satellite, out var span) && timeS >= span.FromS && timeS <= span.ToS);

    private ClockSeries? Join(SatelliteId satellite, double fromS, double toS)
    {
        var parts = new List<(ClockFile File, int First, int Count)>();
        foreach (var file in files)
        {
            var nodes = CollectionsMarshal.AsSpan(file.Nodes[satellite.Index]);
            int first = CountBefore(nodes, fromS), count = CountBefore(nodes, Math.BitIncrement(toS)) - first;
            foreach (var part in parts)
            {
                if (Differ(CollectionsMarshal.AsSpan(part.File.Nodes[satellite.Index]).Slice(part.First, part.Count), nodes))
                    Rivals.Add(part.File.Name, file.Name);
            }

            if (count <= 0)
                continue;
            parts.Add((file, first, count));
            fromS = Math.BitIncrement(nodes[first + count - 1].TimeS);
        }

        int total = parts.Sum(part => part.Count), at = 0;
        if (total == 0)
            return null;
        var joined = new ClockSeries(satellite, new double[total], new double[total], new bool[total]);
        foreach (var (file, first, count) in parts)
        {
            joined.Restarts[at] = true;
            bool hasEvents = file.Events.Count > 0;
            foreach (var node in CollectionsMarshal.AsSpan(file.Nodes[satellite.Index]).Slice(first, count))
            {
                (joined.TimesS[at], joined.OffsetsM[at]) = (node.TimeS, node.OffsetS * Carriers.LightMS);
                joined.Restarts[at++] |= hasEvents && file.Events.Contains((satellite, node.TimeS));
            }
        }

        double longestStepS = Math.Max(LongestBridgedGapS, 1.5 * ClockSeries.UsualStepS(joined.TimesS));
        for (int i = 1; i < total; i++)
            joined.Restarts[i] |= joined.TimesS[i] - joined.TimesS[i - 1] > longestStepS;
        return joined;
    }

    /// <summary>The last epoch used is not compared: daily files repeat midnight, each with a level of its own.</summary>
    private static bool Differ(ReadOnlySpan<ClockNode> used, ReadOnlySpan<ClockNode> other)
    {
        foreach (var node in other[CountBefore(other, used[0].TimeS)..CountBefore(other, used[^1].TimeS)])
        {
            var rival = used[CountBefore(used, node.TimeS)];
            if (rival.TimeS == node.TimeS && Math.Abs(rival.OffsetS - node.OffsetS) > SameClockS)
                return true;
        }

        return false;
    }

    private static int CountBefore(ReadOnlySpan<ClockNode> nodes, double timeS)
    {
        int low = 0, high = nodes.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = nodes[middle].TimeS < timeS ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
