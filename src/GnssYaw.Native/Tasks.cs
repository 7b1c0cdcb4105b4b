using GnssYaw.Estimation;

namespace GnssYaw.Native;

/// <summary>The tasks of gnssyaw_run. Each reads its settings, calls the libraries, and names the result's parts.</summary>
internal sealed class Tasks(AttitudeModel model, Settings settings)
{
    private static readonly string[] Bands = ["1", "2", "3", "4", "5", "6", "7", "8", "9"];

    private readonly IReadOnlyList<SatelliteId> satellites = settings.Satellites(model.Orbits.Satellites);

    public Result Run(string task) => task switch
    {
        "describe" => Describe(),
        "events" => Events(),
        "corrections" => Corrections(),
        "orbex" => Orbex(),
        "audit" => Audit(),
        "estimate" => Estimate(),
        _ => throw new ArgumentException($"'{task}' is none of describe, events, corrections, orbex, audit, estimate."),
    };

    private Result Describe()
    {
        settings.RefuseOthers();
        var table = new ResultTable("sat,svn,block,start_s,end_s");
        foreach (var satellite in satellites)
        {
            foreach (var track in model.TracksOf(satellite))
            {
                var (svn, block) = (track.Spacecraft.Svn, track.Spacecraft.Block);
                table.Add(satellite.ToString(), svn, block, Cell.Number(track.FromS, 6), Cell.Number(track.ToS, 6));
            }
        }

        return new Result(model.Warnings, model.Notes).Add("table", table);
    }

    private Result Events()
    {
        var events = SelectedRun().Events();
        return new Result(events.Warnings, events.Notes).Add("table", events.ToTable());
    }

    private Result Corrections()
    {
        var (stationM, antex) = (settings.Vector("station_m"), settings.Required("antex"));
        int? band = settings.Choice("band", Bands) + 1;
        var rows = StationCorrections.Tabulate(SelectedRun(), AntennaModels.Load(antex), stationM, band);
        return new Result(rows.Warnings, rows.Notes).Add("table", stream => rows.Write(stream));
    }

    private Result Orbex()
    {
        string path = settings.Required("output");
        var run = SelectedRun();
        bool isFolder = Path.EndsInDirectorySeparator(path) || Directory.Exists(UnixPaths.Usable(path));
        if (!isFolder)
            OutputFile.Check(path, FileKind.Orbex, settings.Inputs);
        var orbex = run.Orbex();
        if (!isFolder)
            orbex.Save(path);
        return new Result(orbex.Warnings, orbex.Notes).AddLines("files", isFolder ? run.SaveDailyOrbex(path) : [path]);
    }

    private Result Audit()
    {
        var options = new AuditOptions
        {
            Model = model.Options,
            ClockPaths = settings.All("clock"),
            OrbexPaths = settings.All("orbex"),
            Satellites = satellites,
        };
        settings.RefuseOthers();
        var audit = ClockAudit.Run(new(model.Orbits), options);
        return new Result(audit.Warnings, audit.Notes)
            .Add("blocks", audit.BlockTable())
            .Add("turns", audit.TurnTable())
            .AddLines("model", [audit.Model]);
    }

    private Result Estimate()
    {
        var (inputs, antex, output) = (settings.All("input"), settings.Text("antex"), settings.Text("output"));
        var options = new EstimateOptions
        {
            Model = model.Options,
            ClockPaths = settings.All("clock"),
            ChooseSatellites = _ => satellites,
            DropPostShadow = settings.Flag("drop_post_shadow"),
        };
        settings.RefuseOthers();
        if (output is not null)
        {
            var files = InputPaths.Expand(inputs, FileKind.Observation, FileKind.Orbex);
            OutputFile.Check(output, FileKind.YawRates, settings.Inputs.Concat(files));
        }

        var estimate = Measure(inputs, antex is null ? null : AntennaModels.Load(antex), options);
        if (output is not null)
            OutputFile.Write(output, stream => WriteRates(stream, output, estimate.Rates));
        var stations = new ResultTable("station,observations,scatter_m");
        foreach (var station in estimate.Stations)
            stations.Add(station.Name, station.Observations, Cell.Number(station.ScatterM, 5));
        return new Result(estimate.Warnings, estimate.Notes)
            .Add("rates", YawRateFile.Tabulate(estimate.Rates))
            .Add("observed", stream => ObservedYawFile.Write(stream, estimate.ObservedYaw))
            .Add("stations", stations);
    }

    private Estimate Measure(List<string> inputs, AntennaModels? antennas, EstimateOptions options)
    {
        try
        {
            return RateEstimator.FromFiles(inputs, model.Orbits, antennas, options);
        }
        catch (ArgumentNullException e) when (e.ParamName == nameof(antennas))
        {
            throw new ArgumentException("Observations need antenna models. Name an ANTEX file as antex.");
        }
    }

    private static void WriteRates(Stream stream, string path, IReadOnlyList<YawRate> rates)
    {
        string name = OutputFile.IsCompressed(path) ? path[..^".gz".Length] : path;
        if (name.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            YawRateFile.Tabulate(rates).Write(stream, TableFormat.Json);
            return;
        }

        using var text = new StreamWriter(stream, leaveOpen: true);
        YawRateFile.Write(text, rates);
    }

    /// <summary>The last settings to be read, so any that are left are refused.</summary>
    private AttitudeRun SelectedRun()
    {
        var selection = new Selection { Satellites = satellites, From = settings.Time("start"), To = settings.Time("end") };
        if (settings.Number("step_s") is { } stepS)
            selection = selection with { StepS = stepS };
        settings.RefuseOthers();
        return new(new(model.Orbits), model.Options, selection);
    }
}
