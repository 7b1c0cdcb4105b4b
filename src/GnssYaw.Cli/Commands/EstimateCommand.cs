using System.CommandLine;
using System.Text;
using GnssYaw.Estimation;

namespace GnssYaw.Cli;

/// <summary>gnssyaw estimate.</summary>
internal sealed class EstimateCommand : YawCommand
{
    private readonly Argument<string[]> inputs;
    private readonly Option<string[]> orbits, clocks;
    private readonly Option<string> antex, observed;
    private readonly Option<bool> dropPostShadow;
    private readonly ModelArguments modelArguments;

    public EstimateCommand(Terminal terminal)
        : base("estimate", "Measure the yaw rate of each turn, from tracking data or from an ORBEX file.", terminal)
    {
        inputs = AddFiles(
            "OBSERVATIONS",
            "RINEX observation files of two or more stations, folders or wildcards; or ORBEX files."
        );
        orbits = AddFilesOption("--orbit", "SP3 files of the same day, ideally with the days before and after.", required: true);
        antex = AddOption("--antex", "FILE", "Antenna models; needed with observations.");
        clocks = AddFilesOption("--clock", "RINEX clock files, in place of the orbit's clocks.");
        observed = AddOption("--observed", "FILE", "Also write the yaw observed at each epoch, as CSV.");
        dropPostShadow = AddFlag("--drop-post-shadow", "Leave out the 30 minutes after each shadow, as the GYM95 paper did.");
        AddFormats("csv", "json");
        modelArguments = new(this);
    }

    protected override void Run()
    {
        var (format, options) = (Format, modelArguments.Read());
        var (paths, orbitPaths) = (Files(Value(inputs), FileKind.Observation, FileKind.Orbex), OrbitFiles(Value(orbits)));

        // One file can only be attitudes, and observations need an ANTEX. So no file is opened twice, which a pipe forbids.
        bool fromAttitudes = paths.Count == 1 || Value(antex) is null;
        var rates = fromAttitudes ? FitAttitudes(paths, orbitPaths, options) : FitObservations(paths, orbitPaths, options);
        if (format == "csv")
        {
            Write(stream => WriteText(stream, text => YawRateFile.Write(text, rates)));
            return;
        }

        var table = new ResultTable(YawRateFile.Header);
        table.Rows.AddRange(rates.Select(YawRateFile.Cells));
        Write(table);
    }

    private static void WriteText(Stream stream, Action<TextWriter> write)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        write(text);
    }

    private OrbexFile ReadAttitudes(string path)
    {
        using var reader = LineReader.Open(path);
        return reader.Expect("observations or attitudes", FileKind.Observation, FileKind.Orbex) == FileKind.Orbex
            ? new OrbexReader(reader).Read()
            : throw (Value(antex) is null
                ? new UsageException("--antex is needed with observations. See 'gnssyaw estimate --help'.")
                : new RunException($"{reader.Name}: only 1 usable station, and yaw shows only between two or more. Give more."));
    }

    private IReadOnlyList<YawRate> FitAttitudes(List<string> paths, List<string> orbitPaths, ModelOptions options)
    {
        var files = paths.ConvertAll(ReadAttitudes);
        if (Value(observed) is not null || Value(dropPostShadow))
            throw new UsageException("--observed and --drop-post-shadow need observations, not an ORBEX file.");
        var model = new AttitudeModel(OrbitSet.Load(orbitPaths), options);
        var satellites = modelArguments.Choose(model.Orbits.Satellites);
        List<AttitudeRecord> wanted =
        [
            .. files
                .SelectMany(file => file.Records)
                .Where(record => satellites.Count == model.Orbits.Satellites.Count || satellites.Contains(record.Satellite)),
        ];
        var records = wanted.FindAll(record => model.TrackAt(record.Satellite, record.Time.GpsSeconds) is not null);
        if (records.Count == 0)
            throw new RunException(
                $"{files[0].Name}: no record has an orbit; that runs from {model.Orbits.Start} to {model.Orbits.End}. "
                    + "Give files of the same days and satellites."
            );
        var warnings = new ModelCaveats()
            .Add(model, satellites, records.Min(record => record.Time), records.Max(record => record.Time))
            .Warnings();
        if (records.Count < wanted.Count)
            warnings.Add($"{wanted.Count - records.Count} of {wanted.Count} records are not used: they have no orbit.");
        Warn(files.SelectMany(file => file.Warnings).Concat(warnings));
        return RateEstimator.FromAttitudes(model, records);
    }

    private IReadOnlyList<YawRate> FitObservations(List<string> paths, List<string> orbitPaths, ModelOptions options)
    {
        string antexPath = OneFile(antex, FileKind.Antex) ?? "";
        var clockPaths = Files(Value(clocks), FileKind.Clock);
        string? observedPath = Value(observed);
        if (observedPath is not null)
            CheckOutput(observedPath);
        if (
            observedPath is not null
            && OutputPath is { } ratesPath
            && Path.GetFullPath(observedPath) == Path.GetFullPath(ratesPath)
        )
            throw new UsageException("--observed and --output name the same file. Choose two names.");
        var estimate = RateEstimator.FromObservations(paths, orbitPaths, AntennaModels.Load(antexPath), new()
        {
            Model = options,
            ClockPaths = clockPaths,
            ChooseSatellites = available => modelArguments.Choose(available),
            DropPostShadow = Value(dropPostShadow),
            Progress = Terminal.ShowProgress,
        });
        Warn(estimate.Warnings);
        if (observedPath is not null)
            OutputFile.Write(observedPath, stream => ObservedYawFile.Write(stream, estimate.ObservedYaw));
        return estimate.Rates;
    }
}
