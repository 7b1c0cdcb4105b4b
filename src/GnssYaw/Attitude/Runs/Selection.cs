namespace GnssYaw;

/// <summary>The satellites and the span that a result covers. The defaults take all of the orbit.</summary>
public sealed record Selection
{
    /// <summary>The satellites; null for all. Results list them by system and number.</summary>
    public IReadOnlyList<SatelliteId>? Satellites { get; init; }

    /// <summary>The start; null for the orbit's first epoch.</summary>
    public Epoch? From { get; init; }

    /// <summary>
    /// The end, included, up to one orbit interval past the last epoch. Null is the last epoch, or for ORBEX the
    /// <see cref="OrbitArchive.DayEnd"/>.
    /// </summary>
    public Epoch? To { get; init; }

    /// <summary>The step of results that sample in time, from 0.001 s.</summary>
    public double StepS { get; init; } = 30;

    internal IReadOnlyList<SatelliteId> SatellitesAmong(IReadOnlyList<SatelliteId> available)
    {
        if (Satellites is null)
            return available;
        List<SatelliteId> absent = [.. Satellites.Except(available)];
        return absent.Count == 0 && Satellites.Count > 0
            ? [.. available.Where(Satellites.Contains)]
            : throw new ArgumentException($"Choose satellites that are in the orbit: {PlainText.List(available, 40)}.");
    }

    /// <summary>The span within an orbit, which by default ends at a given instant.</summary>
    internal (Epoch From, Epoch To) SpanWithin(OrbitArchive orbits, Epoch defaultEnd)
    {
        if (From < orbits.Start || From > orbits.Reach || To < orbits.Start || To > orbits.Reach || From > To)
            throw new ArgumentException($"Choose a span that runs forward within the orbit, {orbits.Start} to {orbits.End}.");
        var from = From ?? orbits.Start;
        return (from, To ?? Epoch.Max(defaultEnd, from));
    }
}
