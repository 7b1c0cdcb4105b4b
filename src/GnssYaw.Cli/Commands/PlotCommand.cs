using System.CommandLine;
using GnssYaw.Pictures;

namespace GnssYaw.Cli;

/// <summary>gnssyaw plot.</summary>
internal sealed class PlotCommand : YawCommand
{
    private readonly Argument<string[]> inputs;
    private readonly PictureArguments pictures;
    private readonly SpanArguments span;
    private readonly ModelArguments model;

    public PlotCommand(Terminal terminal)
        : base("plot", "Draw one satellite's yaw or clock, or a season's measured rates, as SVG.", terminal, Formats.Svg)
    {
        inputs = Line.AddFiles("INPUT", "Orbit files, for one satellite; or yaw-rate files alone, for rates by GPS week.");
        (pictures, span, model) = (new(Line, Inputs), new(Line), new(Line, Inputs));
    }

    public override string Conventions => HelpWithExample.Axes;

    public override string Example => """
        gnssyaw plot day.sp3 --sat G10 --from 01:00 --to 04:00 -o g10.svg
        gnssyaw plot day.sp3 --sat E22 --clock -o e22-clock.svg
        """;

    protected override void Run()
    {
        span.Check();
        var options = model.Read();
        var input = pictures.Read(Line.Value(inputs));
        Deliver(input.Orbits is { } orbits ? DrawSatellite(input, orbits, options) : DrawRates(input, options));
    }

    private Document DrawSatellite(PictureInput input, OrbitSet orbits, ModelOptions options)
    {
        var selection = span.Within(new(orbits), model.Select(orbits.Satellites));
        if ((selection.Satellites ?? orbits.Satellites) is { Count: > 1 } several)
            throw new UsageException(
                $"A plot shows one satellite, not {several.Count}. Choose it with --sat, like --sat {several[0]}.");
        if (!pictures.WantsClock)
            return Picture.Yaw(input, options, selection);
        if (input.Attitudes.Count > 0 || input.Observed.Count > 0)
            Messages.Note("ORBEX files and observed yaw are not drawn in a plot of the clock.");
        return Picture.Clock(input, options, selection);
    }

    private Document DrawRates(PictureInput input, ModelOptions options)
    {
        if (pictures.WantsClock)
            throw new RunException($"{Line.Value(inputs)[0]}: a clock can only be drawn along an orbit. Add an SP3 file.");
        if (input.Attitudes.Count > 0 || input.Observed.Count > 0)
            throw new RunException(
                $"{Line.Value(inputs)[0]}: yaw can only be drawn along an orbit. Add an SP3 or RINEX navigation file.");
        model.NoteIdle(Messages, "a plot of measured rates", "--rates");
        List<YawRate> rates = [.. options.Rates, .. input.Rates];
        List<SatelliteId> present = [.. rates.Select(rate => rate.Satellite).OfType<SatelliteId>().Distinct().Order()];
        var selection = model.Select(present, "the yaw-rate files");
        if (rates.Count > 0)
            selection = span.Among(rates.Min(rate => rate.Start), rates.Max(rate => rate.End), selection);
        return Picture.Rates(input with { Rates = rates }, selection);
    }
}
