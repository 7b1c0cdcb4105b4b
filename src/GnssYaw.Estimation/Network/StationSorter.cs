namespace GnssYaw.Estimation;

/// <summary>Sorts observation files into stations. Names alone cannot: archives spell one site in several ways, or not at all.</summary>
internal static class StationSorter
{
    /// <summary>Well beyond the error of a position from an hour of code.</summary>
    private const double SameSiteM = 50;

    /// <summary>Two receivers do not agree in their code to this, but two files of one receiver do.</summary>
    private const double SameCodeM = 0.002;

    /// <summary>One file for each station, in an order that does not depend on the one given.</summary>
    public static List<StationFile> Merge(List<StationFile> files, SkyTable sky, List<string> warnings)
    {
        files = [.. files.OrderBy(file => file.Name, StringComparer.Ordinal).ThenBy(file => file.Observations[0].TagS)];
        var stations = new List<(StationFile File, Vector3D PositionM)>();
        foreach (var (file, found) in files.Zip(InParallel.Map(files, file => CodePosition.Find(file.EpochsIn(sky), sky))))
        {
            if (found is not { } positionM)
            {
                warnings.Add(file.LeftOut("its code fits no fixed place on the Earth. Check its date, and that it stood still."));
                continue;
            }

            List<StationFile> near =
            [
                .. stations.Where(known => (known.PositionM - positionM).Length < SameSiteM).Select(known => known.File),
            ];
            if (
                near.Find(known => (known.Marker == file.Marker && known.AntennaType == file.AntennaType) || IsCopy(file, known))
                is not { } same
            )
                stations.Add((file, positionM));
            else if (!same.TakeIn(file))
                warnings.Add(file.LeftOut($"it repeats the observations of {same.Path}."));
        }

        return stations.ConvertAll(station => station.File);
    }

    private static bool IsCopy(StationFile a, StationFile b) =>
        a.Observations.Join(
                b.Observations,
                seen => (seen.GridIndex, seen.Prn),
                seen => (seen.GridIndex, seen.Prn),
                (x, y) => x.Code2M - y.Code2M
            )
            .Select(apartM => Math.Abs(apartM) < SameCodeM ? 1 : -1)
            .Sum() > 0;
}
