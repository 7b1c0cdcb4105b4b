namespace GnssYaw.Estimation;

/// <summary>A satellite's published clock offset at an instant.</summary>
/// <param name="TimeS">Seconds of GPS time.</param>
/// <param name="OffsetS">The clock less the product's reference.</param>
internal readonly record struct ClockNode(double TimeS, double OffsetS);

/// <summary>The estimated satellite clocks of one file, RINEX or SP3, before they are joined to others.</summary>
internal sealed class ClockFile(string name)
{
    public string Name => name;

    /// <summary>Each satellite's offsets in order of time, by <see cref="SatelliteId.Index"/>; null where it has none.</summary>
    public List<ClockNode>?[] Nodes { get; } = new List<ClockNode>?[SatelliteId.IndexCount];

    public int NodeCount => Nodes.Sum(nodes => nodes?.Count ?? 0);

    /// <summary>The first epochs after a jump or a swap of the clock, as the file flags them.</summary>
    public HashSet<(SatelliteId Satellite, double TimeS)> Events { get; } = [];

    /// <summary>The spans whose clocks are forecasts. They hold no measurement, and are left out of the nodes.</summary>
    public Dictionary<SatelliteId, (double FromS, double ToS)> Predicted { get; } = [];

    public List<string> Warnings { get; } = [];

    public double StartS { get; set; }

    public double EndS { get; set; }

    /// <summary>Reads a RINEX clock file. Epochs closer together than the least step are thinned out.</summary>
    public static ClockFile Read(string path, double leastStepS = 0)
    {
        using var reader = LineReader.Open(path);
        return new RinexClockReader(reader, leastStepS).Read();
    }

    /// <summary>The clock column of an SP3 file.</summary>
    public static ClockFile Of(OrbitFile orbit)
    {
        var file = new ClockFile(orbit.Name) { StartS = orbit.Start.GpsSeconds, EndS = orbit.End.GpsSeconds };
        for (int index = 0; index < SatelliteId.IndexCount; index++)
        {
            if (orbit.Nodes[index] is { } nodes)
                file.Take(SatelliteId.FromIndex(index), nodes);
        }

        return file;
    }

    private void Take(SatelliteId satellite, List<OrbitNode> nodes)
    {
        bool afterEvent = false;
        foreach (var node in nodes)
        {
            afterEvent |= node.ClockHasEvent;
            if (double.IsNaN(node.ClockS))
                continue;

            // A clock cannot have been measured along an orbit that is a forecast, whatever its own flag says.
            if (node.ClockIsPredicted || node.IsPredicted)
            {
                Predicted[satellite] = (Predicted.TryGetValue(satellite, out var span) ? span.FromS : node.TimeS, node.TimeS);
                continue;
            }

            if (afterEvent)
                Events.Add((satellite, node.TimeS));
            (Nodes[satellite.Index] ??= new(nodes.Count)).Add(new(node.TimeS, node.ClockS));
            afterEvent = false;
        }
    }
}
