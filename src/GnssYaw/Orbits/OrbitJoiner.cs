using System.Runtime.InteropServices;

namespace GnssYaw;

/// <summary>Merges orbit files satellite by satellite. The result does not depend on the order of the files.</summary>
internal static class OrbitJoiner
{
    public const double LargestDisagreementM = 1000;

    private const double SameEpochS = 1e-3;

    public static OrbitSet Join(IReadOnlyList<OrbitFile> given)
    {
        List<OrbitNote> notes = [.. given.SelectMany(file => file.Notes).Distinct()];
        List<OrbitFile> files = [.. given.Where(file => file.Ephemerides.Count == 0)];
        if (files.Count == 0)
            files.Add(BroadcastTabulator.Tabulate(given, notes));
        else if (files.Count < given.Count)
            throw new InputException(
                given.First(file => file.Ephemerides.Count > 0).Name,
                "a navigation file among SP3 files",
                "Give precise or broadcast orbits, not both."
            );
        files.Sort(ByStart);

        var last = files.Aggregate((latest, file) => file.End >= latest.End ? file : latest);
        var cutter = new ArcCutter(files[0].Start.GpsSeconds, last.End.GpsSeconds, notes);
        var predictions = new Predictions(notes);
        for (int index = 0; index < SatelliteId.IndexCount; index++)
        {
            var holders = files.FindAll(file => file.Nodes[index] is not null);
            if (holders.Count == 0)
                continue;
            var satellite = SatelliteId.FromIndex(index);
            var nodes = holders.Count == 1 ? holders[0].Nodes[index] : Merge(satellite, predictions.Sift(satellite, holders));
            cutter.Cut(satellite, CollectionsMarshal.AsSpan(nodes), holders.Max(file => file.IntervalS));
        }

        predictions.NoteCount();
        if (cutter.Arcs.Count > 0)
        {
            List<OrbitFile> inputs = [.. given];
            inputs.Sort(ByStart);
            return new(cutter.Arcs)
            {
                NumberDoubts = [.. files.SelectMany(file => file.NumbersInDoubt), .. new OrbitChanges(cutter.Arcs, notes).Find()],
                Notes = notes,
                Inputs = inputs,
                Files = files,
                IntervalS = last.IntervalS,
                Frame = last.Frame,
            };
        }

        if (given[0].Ephemerides.Count > 0 && notes.Find(note => note is { IsWarning: true, Satellite: not null }) is { } cause)
            throw new InputException(last.Name, $"no orbit is left: {cause.Text.TrimEnd('.')}", "Give a file with more records.");
        throw new InputException(
            last.Name,
            last.LastLine,
            $"too few epochs to interpolate: no satellite has {NodeTimes.FewestNodes} usable positions in a row",
            "Give a longer file, or its neighbours too.");
    }

    private static int ByStart(OrbitFile a, OrbitFile b) =>
        a.Start != b.Start ? a.Start.CompareTo(b.Start) : string.CompareOrdinal(a.Name, b.Name);

    private static List<OrbitNode> Merge(SatelliteId satellite, List<(OrbitFile File, List<OrbitNode> Nodes)> parts)
    {
        var sorted = parts
            .SelectMany(part => part.Nodes.Select(node => (Node: node, part.File)))
            .OrderBy(entry => entry.Node.TimeS);
        var merged = new List<OrbitNode>();
        var lastFile = parts[0].File;
        foreach (var (node, file) in sorted)
        {
            double sinceLastS = merged.Count == 0 ? double.PositiveInfinity : node.TimeS - merged[^1].TimeS;
            if (sinceLastS < SameEpochS)
            {
                CheckAgreement(satellite, merged[^1], lastFile, node, file);

                // A repeated midnight belongs to the day that it opens, the later file.
                merged[^1] = node with { AfterManoeuvre = node.AfterManoeuvre || merged[^1].AfterManoeuvre };
            }
            else if (file == lastFile || sinceLastS >= Math.Min(file.IntervalS, lastFile.IntervalS) / 2)
            {
                merged.Add(node);
            }
            else
            {
                // Nodes of two solutions seconds apart would turn their small difference into a large slope.
                continue;
            }

            lastFile = file;
        }

        return merged;
    }

    private static void CheckAgreement(SatelliteId satellite, OrbitNode kept, OrbitFile keptFile, OrbitNode node, OrbitFile file)
    {
        double distanceM = (node.PositionM - kept.PositionM).Length;
        if (distanceM > LargestDisagreementM)
        {
            throw new InputException(
                file.Name,
                node.Line,
                $"{satellite} at {Epoch.FromGpsSeconds(node.TimeS)} disagrees by {Digits.Fixed(distanceM / 1000, 1)} km "
                    + $"with {keptFile.Name}:{kept.Line}",
                "Leave out one of the two files."
            );
        }
    }
}
