namespace GnssYaw.Estimation;

/// <summary>
/// Finds slips and spikes in the change of the residuals from epoch to epoch, once the clocks' changes are taken off.
/// </summary>
internal static class SlipScreen
{
    /// <summary>
    /// The smallest slip that the other tests miss, one cycle on both carriers, is 10.7 cm; two stations share it.
    /// </summary>
    private const double JumpM = 0.045, JumpPerSpreadM = 0.009;

    /// <summary>A turn moves the range by up to 8 mm in 30 s, which must not pass for a slip.</summary>
    private const double TurnPerEpochM = 0.008;

    /// <summary>Splits arcs at slips, and drops spikes.</summary>
    public static void Cut(List<Station> stations, Link[][] links)
    {
        var changes = new Change[links.Length][];
        var last = new Dictionary<(int Station, int Arc), Link>();
        for (int epoch = 0; epoch < links.Length; epoch++)
        {
            var found = new List<Change>();
            foreach (var link in links[epoch])
            {
                if (last.TryGetValue((link.Station, link.Arc), out var before))
                    found.Add(new(link, epoch - before.Epoch) { SizeM = link.ResidualM - before.ResidualM });
                last[(link.Station, link.Arc)] = link;
            }

            changes[epoch] = [.. found];
        }

        Parallel.ForEach(changes, Polish);
        var byStation = changes.SelectMany(epoch => epoch).ToLookup(change => change.Link.Station);
        var spikes = InParallel.Map(stations.Count, s => CutStation(stations[s], byStation[s]));
        Parallel.For(0, links.Length, epoch =>
            links[epoch] = Array.FindAll(links[epoch], link => !spikes[link.Station].Contains(link))
        );
    }

    /// <summary>Tukey's median polish, among the changes that span the same time. A lone one cannot be checked.</summary>
    private static void Polish(Change[] epoch)
    {
        foreach (var together in epoch.GroupBy(change => change.Epochs))
        {
            Change[][] groups =
            [
                .. together
                    .GroupBy(change => change.Link.Station)
                    .Concat(together.GroupBy(change => change.Link.Prn))
                    .Select(group => group.ToArray()),
            ];
            for (int round = 0; round < 3; round++)
            {
                foreach (var group in groups)
                {
                    double commonM = Robust.Median([.. group.Select(change => change.SizeM)]);
                    foreach (var change in group)
                        change.SizeM -= commonM;
                }
            }
        }
    }

    private static HashSet<Link> CutStation(Station station, IEnumerable<Change> changes)
    {
        var spikes = new HashSet<Link>();
        foreach (var arc in changes.GroupBy(change => change.Link.Arc).Select(arc => arc.ToArray()).ToList())
        {
            int number = arc[0].Link.Arc;
            for (int i = 0; i < arc.Length; i++)
            {
                var link = arc[i].Link;
                double limitM =
                    Math.Max(JumpM, JumpPerSpreadM * Math.Sqrt(link.Spread)) + (link.InTurn ? TurnPerEpochM * arc[i].Epochs : 0);
                if (Math.Abs(arc[i].SizeM) > limitM && i + 1 < arc.Length && Math.Abs(arc[i].SizeM + arc[i + 1].SizeM) < limitM)
                {
                    spikes.Add(link);
                    arc[i + 1].SizeM = 0;
                }
                else if (Math.Abs(arc[i].SizeM) > limitM)
                {
                    number = station.ArcCount++;
                }

                link.Arc = number;
            }
        }

        station.Links.RemoveAll(spikes.Contains);
        return spikes;
    }

    private sealed record Change(Link Link, int Epochs)
    {
        public double SizeM { get; set; }
    }
}
