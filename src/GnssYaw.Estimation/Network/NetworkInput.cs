namespace GnssYaw.Estimation;

/// <summary>Reads the files of an estimate and models each station. An unusable station is named and left out.</summary>
internal sealed class NetworkInput
{
    private const int LongestDays = 4, MostStations = 1000, EpochsPerHour = 120;

    private readonly AttitudeModel model;
    private readonly RunLog log;
    private readonly string firstPath;

    /// <summary>Reads GPS, and the systems of the satellites that are wanted.</summary>
    public NetworkInput(
        List<InputFile> inputs,
        AttitudeModel model,
        List<SatelliteId> wanted,
        AntennaModels antennas,
        IReadOnlyList<string> clockPaths,
        RunLog log
    )
    {
        (this.model, this.log, firstPath) = (model, log, inputs[0].Path);
        if (model.Orbits.Files.FirstOrDefault(file => file.Ephemerides.Count > 0) is { } broadcast)
            throw new InputException(broadcast.Name, "a broadcast orbit is metres off, and yaw is centimetres", "Give an SP3.");
        bool IsRead(char system) => system == 'G' || wanted.Exists(id => id.System == system);
        string systems = string.Concat(SignalPair.Systems.Where(IsRead));
        var files = ReadFiles(inputs, systems);
        List<Occupation> occupations = [.. files.SelectMany(file => file.Occupations)];
        RequireTwo(occupations.Count);

        var (first, last) = GridOver(occupations);
        var (from, to) = (Epoch.FromGpsSeconds(first * ObservedEpoch.GridS), Epoch.FromGpsSeconds(last * ObservedEpoch.GridS));
        log.Begin("tabulating the satellites");
        var observedSystems = files.SelectMany(file => file.Systems).ToHashSet();
        List<SatelliteId> satellites = [.. model.Orbits.Satellites.Where(id => observedSystems.Contains(id.System))];
        Sky = new(model, satellites, antennas, new(model.Orbits, clockPaths, from.GpsSeconds, to.GpsSeconds, log), (first, last));
        CheckSatellites(satellites, wanted, from, to);
        WarnOfForecasts(satellites, from, to);

        var placed = StationSorter.Sort(occupations, Sky, log);
        BuildStations(placed, antennas, new(files, model.Catalog, from));
        RequireTwo(Stations.Count);

        // Another system joins GPS in tying the network only for the sake of a station that lacks GPS.
        foreach (var table in Sky.Satellites)
            table.IsTie = table.Id.System == 'G' || placed.Exists(station => station.Position.System == table.Id.System);
    }

    public SkyTable Sky { get; }

    public List<Station> Stations { get; } = [];

    private List<ObservationFile> ReadFiles(List<InputFile> inputs, string systems)
    {
        var results = log.Map("reading the observations", inputs, input => ReadFile(input, systems));
        foreach (var file in results)
        {
            log.Warnings.AddRange(file.Warnings);
            log.Notes.AddRange(file.Notes);
        }

        if (results.Sum(file => (long)file.ThinnedEpochs) is > 0 and var thinned)
            log.Notes.Add($"{thinned} epochs are passed over: of each half minute, one is used.");
        if (results.Sum(file => (long)file.OutsideEpochs) is > 0 and var outside)
            log.Notes.Add($"{outside} station epochs lie outside the orbit. The orbits of the neighbouring days would add them.");
        return [.. results];
    }

    private ObservationFile ReadFile(InputFile input, string systems)
    {
        ObservationFile file;
        try
        {
            file = input.Read(reader => ObservationReader.Read(reader, systems));
        }
        catch (InputException e)
        {
            return new() { Warnings = { "Station left out: " + e.Message } };
        }

        var orbits = model.Orbits;
        bool IsOutside(ObservedEpoch epoch) => epoch.TagS < orbits.Start.GpsSeconds - 1 || epoch.TagS > orbits.End.GpsSeconds + 1;
        file.OutsideEpochs = file.Occupations.Sum(occupation => occupation.Epochs.RemoveAll(IsOutside));
        file.Occupations.RemoveAll(occupation => occupation.Epochs.Count == 0);
        if (file.Occupations.Count == 0)
            file.Warnings.Add(
                $"Station left out: {input.Path}: its observations lie outside the orbit, {orbits.Start} to {orbits.End}. "
                    + "Give files of the same day."
            );
        return file;
    }

    /// <summary>The grid starts on a whole hour, so that the solved epochs are those at which products give clocks.</summary>
    private (long First, long Last) GridOver(List<Occupation> occupations)
    {
        long first = occupations.Min(one => one.Epochs[0].GridIndex), last = occupations.Max(one => one.Epochs[^1].GridIndex);
        bool isTooLong = (last - first) * ObservedEpoch.GridS > LongestDays * Epoch.SecondsPerDay;
        if (isTooLong || occupations.DistinctBy(one => one.Name).Count() > MostStations)
            throw new InputException(
                firstPath,
                $"the observations exceed the limit of {LongestDays} days or {MostStations} stations",
                "Run each day on its own."
            );
        return (first - (((first % EpochsPerHour) + EpochsPerHour) % EpochsPerHour), last);
    }

    private void RequireTwo(int stations)
    {
        if (stations >= 2)
            return;
        string? reason = log.Warnings.Find(warning => warning.StartsWith("Station left out", StringComparison.Ordinal));
        throw new InputException(
            firstPath,
            $"only {stations} usable station{(stations == 1 ? "" : "s")}, and a network takes two or more",
            reason ?? "Give more stations."
        );
    }

    private void CheckSatellites(List<SatelliteId> satellites, List<SatelliteId> wanted, Epoch from, Epoch to)
    {
        if (Sky.Satellites.Count == 0)
            throw new InputException(
                firstPath,
                "no satellite has both an orbit and an antenna in the ANTEX on this day",
                "Give an orbit with GPS, and an ANTEX with the satellites of that date."
            );
        var caveats = new ModelCaveats().Add(model, wanted.FindAll(satellites.Contains), from, to);
        log.Warnings.AddRange(caveats.Warnings());
        var withoutAntenna = satellites.FindAll(id =>
            Sky[id.Index] is null && model.Orbits.ArcsOf(id).Any(arc => arc.Start <= to && arc.End >= from)
        );
        if (withoutAntenna.Count > 0)
            (withoutAntenna.Exists(id => id.System == 'G' || wanted.Contains(id)) ? log.Warnings : log.Notes).Add(
                $"The ANTEX has no antenna for {PlainText.List(withoutAntenna)} on this date; they are left out. "
                    + "Give a newer ANTEX."
            );
        if (wanted.FindAll(id => !satellites.Contains(id)) is { Count: > 0 } unread)
            (unread.Count == wanted.Count ? log.Warnings : log.Notes).Add(
                $"No station has dual-frequency phase of the system of {PlainText.List(unread, 6)}; their turns are not listed."
            );
    }

    private void WarnOfForecasts(List<SatelliteId> satellites, Epoch from, Epoch to)
    {
        foreach (var id in satellites)
        {
            // Where files overlap, an observed position replaces a predicted one.
            var nodes = model.Orbits.Files.SelectMany(file => file.Nodes[id.Index] ?? []);
            var forecast = nodes
                .Where(node => node.TimeS >= from.GpsSeconds && node.TimeS <= to.GpsSeconds)
                .GroupBy(node => node.TimeS)
                .FirstOrDefault(same => same.All(node => node.IsPredicted || node.ClockIsPredicted));
            if (forecast is null)
                continue;
            string what = forecast.All(node => node.IsPredicted) ? "orbit is" : "orbit's clocks are";
            log.Warnings.Add(
                $"The {what} predicted, not observed, as for {id} from {Epoch.FromGpsSeconds(forecast.Key)}. "
                    + "A forecast's errors can pass for yaw; give a rapid or final product."
            );
            return;
        }
    }

    private void BuildStations(List<PlacedStation> placed, AntennaModels antennas, GlonassChannels channels)
    {
        Antenna? AntennaOf(PlacedStation station) =>
            antennas.OfReceiver(station.Occupation.Setup.AntennaType, station.Occupation.Setup.AntennaSerial);
        var built = log.Map("modelling the stations", placed, station =>
        {
            var result = StationModel.Build(station, AntennaOf(station), channels, Sky);

            // The observations are done with, and they take nearly as much memory as the links.
            station.Occupation.Epochs = [];
            return result;
        });
        channels.Report(log);
        foreach (var (source, (station, _)) in placed.Zip(built))
        {
            if (station.Links.IsEmpty)
                log.Warnings.Add(source.Occupation.LeftOut("it has no usable phase. Check its date, and that it stood still."));
            else
                Stations.Add(station);
        }

        if (built.Sum(result => result.UntimedEpochs) is > 0 and int untimed)
            log.Notes.Add($"{untimed} station epochs are not used: no satellite with an orbit and a clock could time them.");
        if (placed.FindAll(station => AntennaOf(station) is null) is { Count: > 0 } lacking)
            log.Warnings.Add(
                $"The ANTEX lacks the receiver antenna of {PlainText.List(lacking.ConvertAll(one => one.Occupation.Name), 8)}; "
                    + "no pattern is applied there, which adds a little noise."
            );
    }
}
