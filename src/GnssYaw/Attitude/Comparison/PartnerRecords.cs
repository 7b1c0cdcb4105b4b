namespace GnssYaw;

/// <summary>The records of a second file, read along with the first, one epoch at a time.</summary>
/// <param name="inOrder">In order of time.</param>
internal sealed class PartnerRecords(IEnumerable<AttitudeRecord> inOrder) : IDisposable
{
    private readonly IEnumerator<AttitudeRecord> rest = inOrder.GetEnumerator();
    private readonly (long Ms, AttitudeQuaternion Quaternion)?[] latest = new (long, AttitudeQuaternion)?[SatelliteId.IndexCount];
    private bool? hasCurrent;

    /// <summary>The first attitude of the same satellite and epoch. Epochs must be asked for in order.</summary>
    public AttitudeQuaternion? Find(in AttitudeRecord record)
    {
        long wantedMs = Comparer.Millisecond(record);
        for (hasCurrent ??= rest.MoveNext(); hasCurrent.Value; hasCurrent = rest.MoveNext())
        {
            long ms = Comparer.Millisecond(rest.Current);
            if (ms > wantedMs)
                break;
            if (latest[rest.Current.Satellite.Index]?.Ms != ms)
                latest[rest.Current.Satellite.Index] = (ms, rest.Current.Quaternion);
        }

        return latest[record.Satellite.Index] is { } known && known.Ms == wantedMs ? known.Quaternion : null;
    }

    /// <summary>Reads to the end, so that a fault further down the file shows.</summary>
    public void Drain()
    {
        while (hasCurrent != false)
            hasCurrent = rest.MoveNext();
    }

    public void Dispose() => rest.Dispose();
}
