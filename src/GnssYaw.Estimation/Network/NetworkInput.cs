namespace GnssYaw.Estimation;

/// <summary>
/// Reads the files of an estimate and models each station. A station that cannot be used is named and left out.
/// </summary>
internal sealed class NetworkInput
{
    private const int LongestDays = 4, MostStations = 1000;

    public NetworkInput(
        List<InputFile> inputs,
        OrbitSet orbits,
        AntennaModels antennas,
        EstimateOptions options,
        Action<string> progress
    )
    {
        var orbitFiles = orbits.Files;
        Model = new(orbits, options.Model);
        Wanted = [.. (options.ChooseSatellites?.Invoke(orbits.Satellites) ?? Satellites).Where(id => id.System == 'G')];
        var clocks = options.ClockPaths.Count == 0
            ? SatelliteClocks.Of(orbitFiles)
            : new(InputPaths.Expand(options.ClockPaths, FileKind.Clock).SelectMany(path => ReadFile(path, ClockReader.Read)));
        if (clocks.IsEmpty)
            throw new InputException(
                orbitFiles[0].Name,
                "the orbit has no GPS clocks, which are needed to time the receivers",
                "Give an SP3 with clocks, or a clock file."
            );

        var paths = inputs.ConvertAll(input => input.Path);
        var files = ReadStations(inputs, progress);
        RequireTwo(files.Count, paths);
        long first = files.Min(file => file.Observations[0].GridIndex), last = files.Max(file => file.Observations[^1].GridIndex);
        if (
            (last - first) * Observation.GridS > LongestDays * Epoch.SecondsPerDay
            || files.DistinctBy(file => file.Name).Count() > MostStations
        )
            throw new InputException(
                paths[0],
                $"the observations exceed the limit of {LongestDays} days or {MostStations} stations",
                "Run each day on its own."
            );

        // The grid starts on a whole hour, so that the solved epochs are those at which products give clocks.
        first -= ((first % 120) + 120) % 120;
        Sky = new(Model, antennas, clocks, first, (int)(last - first + 1));
        CheckSatellites(files, options.ClockPaths.Count > 0 ? options.ClockPaths[0] : orbitFiles[0].Name);
        progress($"modelling the stations");
        BuildStations(StationSorter.Merge(files, Sky, Warnings), antennas);
        RequireTwo(Stations.Count, paths);
    }

    public AttitudeModel Model { get; }

    public SkyTable Sky { get; }

    /// <summary>The GPS satellites of the orbit.</summary>
    public List<SatelliteId> Satellites => [.. Model.Orbits.Satellites.Where(satellite => satellite.System == 'G')];

    /// <summary>Those whose turns are to be fitted.</summary>
    public List<SatelliteId> Wanted { get; }

    public List<Station> Stations { get; } = [];

    public List<string> Warnings { get; } = [];

    private static T ReadFile<T>(string path, Func<LineReader, T> read)
    {
        using var reader = LineReader.Open(path);
        return read(reader);
    }

    private List<StationFile> ReadStations(List<InputFile> paths, Action<string> progress)
    {
        int done = 0;
        var results = InParallel.Map(paths, path =>
        {
            var result = ReadStation(path);
            progress($"read {Interlocked.Increment(ref done)} of {paths.Count} observation files");
            return result;
        });
        Warnings.AddRange(results.Select(result => result.Fault).OfType<string>().Select(fault => "Station left out: " + fault));
        return [.. results.Select(result => result.File).OfType<StationFile>()];
    }

    private (StationFile? File, string? Fault) ReadStation(InputFile input)
    {
        try
        {
            var file = input.Read(ObservationReader.Read);
            file.Observations.RemoveAll(seen =>
                seen.TagS < Model.Orbits.Start.GpsSeconds - 1 || seen.TagS > Model.Orbits.End.GpsSeconds + 1
            );
            return file.Observations.Count > 0
                ? (file, null)
                : (
                    null,
                    $"{input.Path}: its observations lie outside the orbit, {Model.Orbits.Start} to {Model.Orbits.End}. "
                        + "Give files of the same day."
                );
        }
        catch (InputException e)
        {
            return (null, e.Message);
        }
    }

    private void RequireTwo(int stations, List<string> paths)
    {
        if (stations < 2)
        {
            string? reason = Warnings.Find(warning => warning.StartsWith("Station left out", StringComparison.Ordinal));
            throw new InputException(
                paths[0],
                $"only {stations} usable station{(stations == 1 ? "" : "s")}, and yaw shows only between two or more",
                reason ?? "Give more stations."
            );
        }
    }

    private void CheckSatellites(List<StationFile> files, string clockSource)
    {
        var (from, to) = (Epoch.FromGpsSeconds(Sky.TimeS(0)), Epoch.FromGpsSeconds(Sky.TimeS(Sky.Count - 1)));
        List<SatelliteId> withoutAntenna =
        [
            .. Satellites.Where(satellite =>
                !Sky.Has(satellite.Number) && Model.Orbits.ArcsOf(satellite).Any(arc => arc.Start <= to && arc.End >= from)
            ),
        ];
        if (withoutAntenna.Count == Satellites.Count)
            throw new InputException(
                files[0].Path,
                "no GPS satellite has both an orbit and an antenna in the ANTEX on this day",
                "Give a GPS orbit, and an ANTEX with the satellites of that date."
            );
        if (
            !Enumerable
                .Range(0, Sky.Count)
                .Any(epoch => Satellites.Exists(satellite => Sky[satellite.Number, epoch] is { ClockIsPublished: true }))
        )
            throw new InputException(
                clockSource,
                $"no satellite clock between {from} and {to}",
                "Give the clocks of the observations' day."
            );
        Warnings.AddRange(new ModelCaveats().Add(Model, Wanted, from, to).Warnings());
        if (withoutAntenna.Count > 0)
            Warnings.Add(
                $"The ANTEX has no antenna for {string.Join(", ", withoutAntenna)} on this date; they are left out. "
                    + "Give a newer ANTEX."
            );
    }

    private void BuildStations(List<StationFile> files, AntennaModels antennas)
    {
        var centres = files.ConvertAll(file => antennas.OfReceiver(file.AntennaType)?.PhaseCentreFor('G'));
        var built = InParallel.Map(files.Count, i =>
            StationModel.Build(files[i], centres[i], Sky)
        );
        foreach (var (file, station) in files.Zip(built))
        {
            if (station is not { Links.Count: > 0 })
            {
                Warnings.Add(file.LeftOut("it has no usable phase. Check its date, and that it stood still."));
                continue;
            }

            station.Links.ForEach(link => link.Station = Stations.Count);
            Stations.Add(station);
        }

        List<string> uncalibrated =
        [
            .. files.Where((_, i) => centres[i] is null && built[i] is not null).Select(file => file.Name),
        ];
        if (uncalibrated.Count > 0)
            Warnings.Add(
                $"The ANTEX lacks the receiver antenna of {PlainText.List(uncalibrated, 8)}; no pattern is applied there, "
                    + "which adds a little noise."
            );
    }
}
