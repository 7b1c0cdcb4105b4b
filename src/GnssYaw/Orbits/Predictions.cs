namespace GnssYaw;

/// <summary>
/// Ultra-rapid orbits overlap: each predicts the day that the next ones observe. An observed position replaces a predicted
/// one, and a later prediction an earlier one.
/// </summary>
internal sealed class Predictions(List<OrbitNote> notes)
{
    private int replaced;

    /// <summary>One satellite's positions from each file, less the predictions that another file replaces.</summary>
    public List<(OrbitFile File, List<OrbitNode> Nodes)> Sift(SatelliteId satellite, List<OrbitFile> files)
    {
        var parts = files.ConvertAll(file => new Part(file, file.Nodes[satellite.Index] ?? []));

        // Of two equally fresh predictions the later file wins, as it does at a repeated epoch.
        var freshestFirst = Enumerable.Reverse(parts).OrderByDescending(part => part.ObservedUntilS).ToList();
        return parts.ConvertAll(part => (part.File, Kept(satellite, part, freshestFirst)));
    }

    public void NoteCount()
    {
        if (replaced > 0)
            notes.Add(new($"{replaced} predicted positions give way to observed or later ones.") { IsWarning = false });
    }

    private List<OrbitNode> Kept(SatelliteId satellite, Part part, List<Part> freshestFirst)
    {
        if (!part.Nodes.Exists(node => node.IsPredicted))
            return part.Nodes;
        var overlapping = freshestFirst.FindAll(other => other.File.End >= part.File.Start && other.File.Start <= part.File.End);
        var fresher = overlapping[..overlapping.IndexOf(part)];
        overlapping.Remove(part);
        var kept = new List<OrbitNode>();
        var disagreeing = new List<(double TimeS, double DistanceM, Part Other)>();
        foreach (var node in part.Nodes)
        {
            var observer = node.IsPredicted ? overlapping.Find(other => other.Observes(node.TimeS)) : null;
            var better = observer ?? (node.IsPredicted ? fresher.Find(other => other.Spans(node.TimeS)) : null);
            if (better is null)
            {
                kept.Add(node);
                continue;
            }

            replaced++;
            double distanceM = better.DistanceM(node);
            if (observer is null && better.ObservedUntilS == part.ObservedUntilS && distanceM > OrbitJoiner.LargestDisagreementM)
                disagreeing.Add((node.TimeS, distanceM, better));
        }

        if (disagreeing.Count > 0)
        {
            var (_, worstM, other) = disagreeing.MaxBy(entry => entry.DistanceM);
            string text = $"{satellite} has two equally recent predictions, which disagree by up to "
                + $"{Digits.Fixed(worstM / 1000, 1)} km; that of {other.File.Name} is used, and not that of {part.File.Name}.";
            notes.Add(new(text, satellite, disagreeing[0].TimeS, disagreeing[^1].TimeS));
        }

        return kept;
    }

    /// <summary>One satellite's positions in one file.</summary>
    private sealed class Part(OrbitFile file, List<OrbitNode> nodes)
    {
        private static readonly Comparer<OrbitNode> ByTime = Comparer<OrbitNode>.Create((a, b) => a.TimeS.CompareTo(b.TimeS));

        private readonly int firstObserved = nodes.FindIndex(node => !node.IsPredicted);
        private readonly int lastObserved = nodes.FindLastIndex(node => !node.IsPredicted);

        public OrbitFile File => file;

        public List<OrbitNode> Nodes => nodes;

        /// <summary>Where its prediction sets out from.</summary>
        public double ObservedUntilS => lastObserved >= 0 ? nodes[lastObserved].TimeS : file.Start.GpsSeconds - file.IntervalS;

        public bool Observes(double timeS) =>
            firstObserved >= 0 && nodes[firstObserved].TimeS <= timeS && timeS <= ObservedUntilS;

        public bool Spans(double timeS) => nodes.Count > 0 && nodes[0].TimeS <= timeS && timeS <= nodes[^1].TimeS;

        /// <summary>NaN if it has no position at that epoch.</summary>
        public double DistanceM(OrbitNode node) =>
            nodes.BinarySearch(node, ByTime) is >= 0 and int place
                ? (nodes[place].PositionM - node.PositionM).Length : double.NaN;
    }
}
