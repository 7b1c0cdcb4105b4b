using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>gnssyaw plot.</summary>
internal sealed class PlotCommand : YawCommand
{
    private readonly Argument<string[]> inputs;
    private readonly PictureArguments pictures;
    private readonly SpanArguments span;
    private readonly ModelArguments modelArguments;

    public PlotCommand(Terminal terminal)
        : base("plot", "Draw one satellite's yaw, or the measured rates of a season, as SVG.", terminal, needsOutput: true)
    {
        inputs = AddFiles("INPUT", "Orbit files, for one satellite's yaw; or yaw-rate files alone, for rates against GPS week.");
        pictures = new(this);
        span = new(this);
        modelArguments = new(this);
    }

    protected override void Run()
    {
        RequireExtension("SVG", ".svg");
        var (_, options) = (span.Typed(), modelArguments.Read());
        var input = pictures.Read(Value(inputs), options);
        Write(input.Orbits.Count > 0 ? DrawYaw(input, options) : DrawRates(input));
    }

    private string DrawYaw(PictureInput input, ModelOptions options)
    {
        var scene = new Scene(input, options, modelArguments.Choose, span);
        if (scene.Satellites is not [var satellite])
            throw new UsageException(
                $"A plot shows one satellite, not {scene.Satellites.Count}. Choose it with --sat, "
                    + $"like --sat {scene.Satellites[0]}."
            );
        if (scene.From == scene.To || !scene.Caveats.SawOrbit)
            throw new RunException($"{satellite} has no stretch of orbit from {scene.From} to {scene.To}. Choose another span.");
        Warn(scene.Warnings);
        var spacecraft = scene.Model.TracksOf(satellite)
            .Where(track => track.ToS >= scene.From.GpsSeconds && track.FromS <= scene.To.GpsSeconds)
            .Select(track => track.Spacecraft is { Svn.Length: > 0 } known ? $"SVN {known.Svn}, {known.Block}" : "unknown");
        string model = $"{options.Profile.Name()} model{(scene.Caveats.Assumptions.Count > 0 ? ", assumed law" : "")}";
        string title = input.Title ?? $"{satellite} ({string.Join("; ", spacecraft.Distinct())}), {model}";
        return YawChart.ForPaper(new(scene, satellite, scene.From.GpsSeconds, scene.To.GpsSeconds), title);
    }

    private string DrawRates(PictureInput input)
    {
        if (input.Attitudes.Count > 0 || input.Observed.Count > 0)
            throw new RunException(
                $"{Value(inputs)[0]}: yaw can only be drawn along an orbit. Add an SP3 or RINEX navigation file."
            );
        var (from, to) = span.Typed();
        var rates = input.Rates.FindAll(rate => !(rate.End < from || rate.Start > to));
        List<SatelliteId> present = [.. rates.Select(rate => rate.Satellite).OfType<SatelliteId>().Distinct().Order()];
        var chosen = modelArguments.Choose(present, "the yaw-rate files");
        rates.RemoveAll(rate => chosen.Count < present.Count && !chosen.Contains(rate.Satellite ?? default));
        return rates.Exists(rate => rate.IsMeasurement)
            ? RateChart.Draw(rates, input.Title ?? "Measured yaw rates")
            : throw new RunException(
                $"{Value(inputs)[0]}: no measured rate to draw; all {rates.Count} rows in the span are weak or have none. "
                    + "Give other files or another span."
            );
    }
}
