namespace GnssYaw;

/// <summary>Counts the records that a reader leaves out. They are notes: a gap that they leave gets its own warning.</summary>
internal sealed class SkippedRecords
{
    private readonly List<Fault> faults = [];
    private readonly SortedSet<string> otherSatellites = new(StringComparer.Ordinal);
    private int otherRecords;

    /// <summary>What was skipped, as the end of a sentence that says nothing usable is left; or empty.</summary>
    public string Summary
    {
        get
        {
            List<string> skipped = [.. otherSatellites, .. faults.Select(fault => $"{fault.Satellites.Min} {fault.Text}")];
            return skipped.Count == 0 ? "" : $", only {PlainText.List(skipped, 3)}";
        }
    }

    /// <summary>The fault follows the word "record", like "at an impossible height".</summary>
    public void Add(SatelliteId satellite, string fault, int line)
    {
        var known = faults.Find(other => other.Text == fault);
        if (known is null)
            faults.Add(known = new(fault, line));
        known.Satellites.Add(satellite);
        known.Count++;
    }

    public void AddOtherSatellite(string name)
    {
        otherSatellites.Add(PlainText.Ascii(name));
        otherRecords++;
    }

    public IEnumerable<OrbitNote> Notes(string fileName)
    {
        if (otherRecords > 0)
        {
            string text = $"Skipped as not a GNSS satellite: {PlainText.List(otherSatellites)} ({Records(otherRecords)}).";
            yield return new(text) { IsWarning = false };
        }

        foreach (var fault in faults)
        {
            string satellites = PlainText.List(fault.Satellites, SatelliteId.IndexCount);
            string text = $"{fileName}:{fault.FirstLine}: skipped {Records(fault.Count)} {fault.Text}, of {satellites}.";
            yield return new(text, fault.Satellites.Count == 1 ? fault.Satellites.Min : null) { IsWarning = false };
        }
    }

    private static string Records(int count) => count == 1 ? "1 record" : $"{count} records";

    private sealed record Fault(string Text, int FirstLine)
    {
        public SortedSet<SatelliteId> Satellites { get; } = [];

        public int Count { get; set; }
    }
}
