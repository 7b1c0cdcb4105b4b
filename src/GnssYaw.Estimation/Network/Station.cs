namespace GnssYaw.Estimation;

/// <summary>A station with its links, in order of satellite and then of time, so that an arc lies together.</summary>
internal sealed class Station
{
    private readonly Link[] links;
    private readonly int[] byEpoch, epochStarts, satelliteStarts = new int[SatelliteId.IndexCount + 1];
    private int count;

    public Station(string name, Site site, Link[] links, List<PhaseArc> arcs, int epochs)
    {
        (Name, Site, this.links, Arcs, count) = (name, site, links, arcs, links.Length);
        (byEpoch, epochStarts) = (new int[links.Length], new int[epochs + 1]);
        RemoveDropped();
    }

    public string Name { get; }

    public Site Site { get; }

    public Span<Link> Links => links.AsSpan(0, count);

    public List<PhaseArc> Arcs { get; }

    /// <summary>The scatter of its phase at the zenith.</summary>
    public double SigmaM { get; set; } = 0.005;

    /// <summary>The places of the links of an epoch, in order of satellite.</summary>
    public ReadOnlySpan<int> At(int epoch) => byEpoch.AsSpan(epochStarts[epoch]..epochStarts[epoch + 1]);

    /// <summary>A satellite's links, in order of time.</summary>
    public Span<Link> To(SatelliteId satellite) =>
        links.AsSpan(satelliteStarts[satellite.Index]..satelliteStarts[satellite.Index + 1]);

    /// <summary>Closes up the links, and indexes them again.</summary>
    public void RemoveDropped()
    {
        Array.Clear(epochStarts);
        Array.Clear(satelliteStarts);
        int kept = 0;
        foreach (ref readonly var link in Links)
        {
            if (link.Arc == Link.Dropped)
                continue;
            epochStarts[link.Epoch + 1]++;
            satelliteStarts[link.Satellite + 1]++;
            links[kept++] = link;
        }

        count = kept;
        Accumulate(epochStarts);
        Accumulate(satelliteStarts);
        int[] next = [.. epochStarts];
        for (int i = 0; i < count; i++)
            byEpoch[next[links[i].Epoch]++] = i;
    }

    private static void Accumulate(int[] counts)
    {
        for (int i = 1; i < counts.Length; i++)
            counts[i] += counts[i - 1];
    }
}
