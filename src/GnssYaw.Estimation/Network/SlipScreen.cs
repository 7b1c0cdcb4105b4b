using System.Runtime.InteropServices;

namespace GnssYaw.Estimation;

/// <summary>Finds slips and spikes in the residuals' change from epoch to epoch, less the change of the clocks.</summary>
internal sealed class SlipScreen
{
    /// <summary>The smallest slip that other tests miss, a cycle on both carriers, is 10.7 cm; two stations share it.</summary>
    private const double JumpM = 0.045, JumpPerSpreadM = 0.009;

    private const int PolishRounds = 2, EpochsPerTask = 60;

    private readonly List<Station> stations;
    private readonly float[][] sizesM;
    private readonly List<Change> changes = [];
    private readonly List<int>[] bySatellite = new List<int>[SatelliteId.IndexCount];
    private readonly List<double> group = [];

    private SlipScreen(List<Station> stations, float[][] sizesM) => (this.stations, this.sizesM) = (stations, sizesM);

    /// <summary>Splits arcs at slips, and drops spikes, among the satellites that are wanted.</summary>
    public static void Cut(List<Station> stations, SkyTable sky, Func<SatelliteId, bool> isWanted)
    {
        bool[] wanted = [.. Enumerable.Range(0, SatelliteId.IndexCount).Select(index => sky[index] is { } t && isWanted(t.Id))];
        float[][] sizesM = [.. stations.Select(station => new float[station.Links.Length])];
        Parallel.ForEach(Enumerable.Range(0, sky.Count).Chunk(EpochsPerTask), epochs =>
        {
            var screen = new SlipScreen(stations, sizesM);
            foreach (int epoch in epochs)
                screen.Measure(epoch, wanted);
        });
        Parallel.For(0, stations.Count, s => CutStation(stations[s], sizesM[s], sky));
    }

    private static void CutStation(Station station, float[] sizesM, SkyTable sky)
    {
        var links = station.Links;
        for (int i = 0, oldArc = Link.Dropped, newArc = 0; i < links.Length; i++)
        {
            ref var link = ref links[i];
            if (link.Arc != oldArc)
                newArc = oldArc = link.Arc;
            if (Math.Abs(sizesM[i]) > JumpM && LimitM(link, link.Epoch - links[i - 1].Epoch, sky) is var limitM
                && Math.Abs(sizesM[i]) > limitM)
            {
                bool hasNext = i + 1 < links.Length && links[i + 1].Arc == oldArc;
                bool comesBack = hasNext && Math.Abs(sizesM[i] + sizesM[i + 1]) < limitM;
                if (comesBack)
                {
                    (link.Arc, sizesM[i + 1]) = (Link.Dropped, 0);
                    continue;
                }

                station.Arcs.Add(station.Arcs[oldArc] with { Place = 0 });
                newArc = station.Arcs.Count - 1;
            }

            link.Arc = newArc;
        }

        station.RemoveDropped();
    }

    /// <summary>The motion of a turn must not pass for a slip.</summary>
    private static double LimitM(in Link link, int epochs, SkyTable sky) =>
        Math.Max(JumpM, JumpPerSpreadM * Math.Sqrt(link.Spread))
        + (sky[link.Satellite] is { } table && table.IsInTurn(link.Epoch) ? table.TurnStepM * epochs : 0);

    private void Measure(int epoch, bool[] wanted)
    {
        changes.Clear();
        for (int s = 0; s < stations.Count; s++)
        {
            var links = stations[s].Links;
            foreach (int i in stations[s].At(epoch))
            {
                if (i == 0 || !wanted[links[i].Satellite] || links[i - 1].Arc != links[i].Arc)
                    continue;
                double sizeM = links[i].ResidualM - links[i - 1].ResidualM;
                changes.Add(new(s, i, links[i].Satellite, epoch - links[i - 1].Epoch, sizeM));
            }
        }

        // Only changes over the same time share their clocks' changes. A lone one cannot be checked.
        while (changes.Count > 0)
        {
            int epochs = changes[0].Epochs;
            var together = changes.TrueForAll(change => change.Epochs == epochs)
                ? changes
                : changes.FindAll(change => change.Epochs == epochs);
            Polish(CollectionsMarshal.AsSpan(together));
            changes.RemoveAll(change => change.Epochs == epochs);
        }
    }

    /// <summary>Tukey's median polish, by station and by satellite.</summary>
    private void Polish(Span<Change> together)
    {
        var satellites = new List<List<int>>();
        for (int i = 0; i < together.Length; i++)
        {
            var members = bySatellite[together[i].Satellite] ??= [];
            if (members.Count == 0)
                satellites.Add(members);
            members.Add(i);
        }

        for (int round = 0; round < PolishRounds; round++)
        {
            CentreEachStation(together);
            foreach (var members in satellites)
                Centre(together, members);
        }

        satellites.ForEach(members => members.Clear());
        foreach (var change in together)
            sizesM[change.Station][change.Index] = (float)change.SizeM;
    }

    private void CentreEachStation(Span<Change> together)
    {
        for (int start = 0, end; start < together.Length; start = end)
        {
            group.Clear();
            for (end = start; end < together.Length && together[end].Station == together[start].Station; end++)
                group.Add(together[end].SizeM);
            double commonM = Robust.Median(group);
            foreach (ref var change in together[start..end])
                change.SizeM -= commonM;
        }
    }

    private void Centre(Span<Change> together, List<int> members)
    {
        group.Clear();
        foreach (int i in members)
            group.Add(together[i].SizeM);
        double commonM = Robust.Median(group);
        foreach (int i in members)
            together[i].SizeM -= commonM;
    }

    private record struct Change(int Station, int Index, short Satellite, int Epochs, double SizeM);
}
