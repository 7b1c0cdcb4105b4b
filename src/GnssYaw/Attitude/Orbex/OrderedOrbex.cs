namespace GnssYaw;

/// <summary>
/// The records of an ORBEX file in order of time. A file is in that order as a rule, and is then never held in memory.
/// </summary>
internal sealed class OrderedOrbex : IDisposable
{
    private readonly LineReader lines;
    private readonly OrbexReader reader;

    public OrderedOrbex(string path, IEnumerable<SatelliteId>? chosen)
    {
        lines = LineReader.Open(path);
        reader = new(lines) { Chosen = chosen };
    }

    public string Name => lines.Name;

    public List<string> Warnings => reader.Warnings;

    public List<string> Notes => reader.Notes;

    /// <summary>The records stopped at one that is out of order, so the file must be opened again and sorted.</summary>
    public bool NeedsSorting { get; private set; }

    public bool CanReopen => lines.CanReopen;

    public IEnumerable<AttitudeRecord> Records(bool sorted) =>
        sorted ? reader.Read().Records.OrderBy(Comparer.Millisecond) : ReadAhead.Of(WhileInOrder());

    public void Dispose() => lines.Dispose();

    private IEnumerable<AttitudeRecord> WhileInOrder()
    {
        long lastMs = long.MinValue;
        foreach (var record in reader.Records())
        {
            NeedsSorting = Comparer.Millisecond(record) < lastMs;
            if (NeedsSorting)
                yield break;
            lastMs = Comparer.Millisecond(record);
            yield return record;
        }
    }
}
