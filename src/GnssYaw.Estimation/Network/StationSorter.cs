namespace GnssYaw.Estimation;

/// <summary>The observations of one station, with the place that their code gives.</summary>
internal sealed record PlacedStation(Occupation Occupation, CodePosition Position);

/// <summary>Sorts observations into stations. Names alone cannot: archives spell a site in several ways, or not at all.</summary>
internal static class StationSorter
{
    /// <summary>Well beyond the error of a position from an hour of code.</summary>
    private const double SameSiteM = 50;

    /// <summary>Within this, two files may be of one receiver, or of two receivers on one antenna.</summary>
    private const double SameAntennaM = 15;

    /// <summary>The stations, in an order that does not depend on the one given.</summary>
    public static List<PlacedStation> Sort(List<Occupation> occupations, SkyTable sky, RunLog log)
    {
        occupations =
        [
            .. occupations
                .OrderBy(occupation => occupation.Epochs[0].TagS)
                .ThenByDescending(occupation => occupation.ObservationCount)
                .ThenBy(occupation => occupation.Name, StringComparer.Ordinal)
                .ThenBy(occupation => occupation.Path, StringComparer.Ordinal),
        ];
        var positions = log.Map("placing the stations", occupations, occupation => CodePosition.Find(occupation.Epochs, sky));
        var stations = new List<PlacedStation>();
        foreach (var (occupation, position) in occupations.Zip(positions))
        {
            if (position is null)
                log.Warnings.Add(
                    occupation.LeftOut("its code fits no fixed place on the Earth. Check its date, and that it stood still.")
                );
            else
                Join(new(occupation, position), stations, log);
        }

        KeepOneReceiverEach(stations, log);
        return [.. stations.OrderBy(station => station.Occupation.Name, StringComparer.Ordinal)];
    }

    private static double ApartM(PlacedStation a, PlacedStation b) => (a.Position.PositionM - b.Position.PositionM).Length;

    /// <summary>Adds a piece to the latest station with the same place and setup, or else starts a station with it.</summary>
    private static void Join(PlacedStation piece, List<PlacedStation> stations, RunLog log)
    {
        var added = piece.Occupation;
        int known = stations.FindLastIndex(station =>
            ApartM(station, piece) < SameSiteM && station.Occupation.Setup.IsSameAs(added.Setup)
        );
        if (known < 0 || added.StartsAnew)
        {
            stations.Add(piece);
            return;
        }

        // Archives hold a day both with and without the newer systems, so shared epochs go to the one that saw more in them.
        var earlier = stations[known];
        bool addedSawMore = CountInEpochsOf(added, earlier.Occupation) > CountInEpochsOf(earlier.Occupation, added);
        stations[known] = addedSawMore ? Merge(piece, earlier, log) : Merge(earlier, piece, log);
    }

    /// <summary>The observations that one occupation made in the epochs that another has too.</summary>
    private static int CountInEpochsOf(Occupation own, Occupation other)
    {
        var otherEpochs = other.Epochs.Select(epoch => epoch.GridIndex).ToHashSet();
        return own.Epochs.Where(epoch => otherEpochs.Contains(epoch.GridIndex)).Sum(epoch => epoch.Seen.Length);
    }

    /// <summary>Fills the epochs that the preferred piece lacks from the other. The longer one gives the position.</summary>
    private static PlacedStation Merge(PlacedStation preferred, PlacedStation other, RunLog log)
    {
        var (whole, added) = (preferred.Occupation, other.Occupation);
        int before = whole.Epochs.Count;
        whole.Epochs.AddRange(added.Epochs);
        whole.Sort();
        if (whole.Epochs.Count == before)
            log.Warnings.Add(added.LeftOut($"it repeats the observations of {whole.Path}."));
        return added.Epochs.Count > before ? new(whole, other.Position) : preferred;
    }

    /// <summary>
    /// Receivers on one antenna share their multipath and their weather. Taken as two stations they would seem to confirm each
    /// other, and every sigma would be too small. So each epoch is left to the one with the most observations.
    /// </summary>
    private static void KeepOneReceiverEach(List<PlacedStation> stations, RunLog log)
    {
        const int FewestEpochs = 30;
        var kept = new List<PlacedStation>();
        foreach (var station in stations.OrderByDescending(station => station.Occupation.ObservationCount))
        {
            var own = station.Occupation;
            var near = kept.FindAll(other => ApartM(other, station) < SameAntennaM);
            var taken = near.SelectMany(other => other.Occupation.Epochs).Select(epoch => epoch.GridIndex).ToHashSet();
            int shared = own.Epochs.RemoveAll(epoch => taken.Contains(epoch.GridIndex));
            if (shared > 0 && own.Epochs.Count < FewestEpochs)
            {
                string other = near[0].Occupation.Path;
                log.Warnings.Add(own.LeftOut($"it repeats the observations of {other}, or shares its antenna."));
                continue;
            }

            if (shared > 0)
                log.Notes.Add($"{own.Path}: {shared} epochs are left to {near[0].Occupation.Path}, which is of the same place.");
            kept.Add(station);
        }

        stations.RemoveAll(station => !kept.Contains(station));
    }
}
