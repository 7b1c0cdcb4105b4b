namespace GnssYaw.Estimation;

/// <summary>The steps from ORBEX files to the rates and directions that their maker used.</summary>
internal static class AttitudeEstimate
{
    public static Estimate Of(
        List<InputFile> inputs, OrbitSet orbits, AntennaModels? antennas, EstimateOptions options, RunLog log)
    {
        var files = log.Map("reading the attitudes", inputs, input => input.Read(ReadAttitudes));
        log.Warnings.AddRange(files.SelectMany(file => file.Warnings));
        var model = new AttitudeModel(orbits, options.Model);
        List<SatelliteId> satellites = [.. options.ChooseSatellites?.Invoke(orbits.Satellites) ?? orbits.Satellites];
        var records = RecordsWithOrbit(files, model, satellites, log);
        var (from, to) = (records.Min(record => record.Time), records.Max(record => record.Time));
        log.Warnings.AddRange(new ModelCaveats().Add(model, satellites, from, to).Warnings());
        if (antennas is not null || options.ClockPaths.Count > 0 || options.DropPostShadow)
            log.Notes.Add("Antennas, clocks and dropping the data after a shadow apply to observations, not to attitude files.");
        var rates = SeriesFit.OfAttitudes(model, records, log);
        var foreign = WithForeignAxes(records, model, rates, log);
        rates = rates.ConvertAll(row => foreign.Contains(row.Satellite) ? row with { Quality = Quality.Weak } : row);
        return new() { Rates = rates, Warnings = log.Warnings, Notes = log.Notes };
    }

    private static OrbexFile ReadAttitudes(LineReader reader)
    {
        reader.Expect("observations or attitudes", FileKind.Observation, FileKind.Orbex);
        return new OrbexReader(reader).Read();
    }

    private static List<AttitudeRecord> RecordsWithOrbit(
        OrbexFile[] files,
        AttitudeModel model,
        List<SatelliteId> satellites,
        RunLog log
    )
    {
        bool wantsAll = satellites.Count == model.Orbits.Satellites.Count;
        var wanted = files.SelectMany(file => file.Records).Where(record => wantsAll || satellites.Contains(record.Satellite));
        var (records, withoutOrbit) = (new List<AttitudeRecord>(), 0);
        foreach (var record in wanted)
        {
            if (model.TrackAt(record.Satellite, record.Time.GpsSeconds) is null)
                withoutOrbit++;
            else
                records.Add(record);
        }

        if (records.Count == 0)
            throw new InputException(
                files[0].Name,
                $"no record has an orbit; that runs from {model.Orbits.Start} to {model.Orbits.End}",
                "Give files of the same days and satellites."
            );
        if (withoutOrbit > 0)
            log.Warnings.Add($"{withoutOrbit} of {withoutOrbit + records.Count} records are not used: they have no orbit.");
        return records;
    }

    /// <summary>No law fits attitudes on other body axes than the IGS's. The comparison knows them by their pattern.</summary>
    private static List<SatelliteId?> WithForeignAxes(
        List<AttitudeRecord> records, AttitudeModel model, List<YawRate> rates, RunLog log)
    {
        // The other mode of flight is half a turn away for part of each orbit, on the right axes.
        bool HasModes(SatelliteId? id) => rates.Exists(row => row.Satellite == id && row.Kind == TurnKind.OrbitNormal);
        bool IsForeign(ComparisonRow row) => row.LikelyCause.Split(' ') switch
        {
            ["axes", .., "time"] => !HasModes(row.Satellite),
            ["axes", ..] or ["z", "axis", ..] => true,
            _ => false,
        };
        var compared = AttitudeComparison.Of(records, model).Rows;
        var foreign = compared.Where(row => row.Satellite is not null && IsForeign(row)).ToList();
        foreach (var alike in foreign.GroupBy(row => row.LikelyCause, row => row.Satellite).ToList())
            log.Warnings.Add(
                $"The attitudes of {PlainText.List([.. alike.Order()])} do not follow the IGS convention ({alike.Key}), "
                    + "so their turns cannot be measured."
            );
        return foreign.ConvertAll(row => row.Satellite);
    }
}
