namespace GnssYaw.Estimation;

/// <summary>Published GPS satellite clocks. They time the receivers, and they loosely hold a sparse network together.</summary>
internal sealed class SatelliteClocks
{
    /// <summary>Over this span a clock stays within a microsecond of a straight line, which is a millimetre of range.</summary>
    private const double ReachS = 3600;

    private readonly Dictionary<int, (double[] TimesS, double[] OffsetsS)> series;

    public SatelliteClocks(IEnumerable<ClockValue> values) =>
        series = values
            .GroupBy(value => value.Prn)
            .ToDictionary(
                group => group.Key,
                group =>
                {
                    ClockValue[] sorted =
                    [
                        .. group.OrderBy(value => value.TimeS).GroupBy(value => value.TimeS).Select(same => same.Last()),
                    ];
                    return (Array.ConvertAll(sorted, value => value.TimeS), Array.ConvertAll(sorted, value => value.OffsetS));
                });

    public bool IsEmpty => series.Count == 0;

    public static SatelliteClocks Of(IEnumerable<OrbitFile> files) => new(
        from file in files.OrderBy(file => file.Start)
        from prn in Enumerable.Range(1, 99)
        from node in file.Nodes[new SatelliteId('G', prn).Index] ?? []
        where !double.IsNaN(node.ClockS)
        select new ClockValue(prn, node.TimeS, node.ClockS));

    /// <summary>The offset, or NaN, and whether it was published for just this instant.</summary>
    public (double OffsetS, bool IsPublished) At(int prn, double timeS)
    {
        if (!series.TryGetValue(prn, out var own))
            return (double.NaN, false);
        int found = Array.BinarySearch(own.TimesS, timeS);
        if (found >= 0)
            return (own.OffsetsS[found], true);
        int next = Math.Min(~found, own.TimesS.Length - 1), last = Math.Max(~found - 1, 0);
        double sinceS = Math.Abs(timeS - own.TimesS[last]), untilS = Math.Abs(own.TimesS[next] - timeS);
        return (
            Math.Min(sinceS, untilS) > ReachS
                ? double.NaN
                : double.Lerp(own.OffsetsS[last], own.OffsetsS[next], sinceS / (sinceS + untilS)),
            false
        );
    }
}
