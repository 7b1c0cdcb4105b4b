namespace GnssYaw.Estimation;

/// <summary>Everything about the satellites and the tides at each epoch of the grid, computed once for all stations.</summary>
internal sealed class SkyTable
{
    private readonly SatelliteTable?[] tables = new SatelliteTable?[SatelliteId.IndexCount];

    public SkyTable(
        AttitudeModel model,
        List<SatelliteId> satellites,
        AntennaModels antennas,
        PublishedClocks clocks,
        (long First, long Last) gridIndices
    )
    {
        (FirstIndex, Count) = (gridIndices.First, (int)(gridIndices.Last - gridIndices.First + 1));
        Tides = InParallel.Map(Count, epoch => new SolidTide(TimeS(epoch)));
        var built = InParallel.Map(satellites, satellite => new SatelliteTable(satellite, this, model, antennas, clocks));
        Satellites = [.. built.Where(table => !table.IsEmpty)];
        foreach (var table in Satellites)
            tables[table.Id.Index] = table;
    }

    public long FirstIndex { get; }

    public int Count { get; }

    public SolidTide[] Tides { get; }

    /// <summary>Those that have both an orbit and an antenna at some epoch.</summary>
    public List<SatelliteTable> Satellites { get; }

    /// <summary>By <see cref="SatelliteId.Index"/>.</summary>
    public SatelliteTable? this[int satellite] => tables[satellite];

    public double TimeS(int epoch) => (FirstIndex + epoch) * ObservedEpoch.GridS;

    public int EpochOf(ObservedEpoch observed) => (int)(observed.GridIndex - FirstIndex);

    /// <summary>The first epoch at or after a time, held within 0 to <see cref="Count"/>.</summary>
    public int EpochFrom(double timeS) => (int)Math.Clamp(Math.Ceiling(timeS / ObservedEpoch.GridS) - FirstIndex, 0, Count);
}
