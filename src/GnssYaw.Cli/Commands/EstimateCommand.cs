using System.CommandLine;
using GnssYaw.Estimation;

namespace GnssYaw.Cli;

/// <summary>gnssyaw estimate.</summary>
internal sealed class EstimateCommand : YawCommand
{
    private readonly Argument<string[]> inputs;
    private readonly Option<string[]> orbits, clocks;
    private readonly Option<string> antex, observed;
    private readonly Option<bool> dropPostShadow;
    private readonly ModelArguments model;

    public EstimateCommand(Terminal terminal)
        : base(
            "estimate", "Measure each turn from tracking data, or fit it to an ORBEX file.", terminal, Formats.Csv, Formats.Json)
    {
        inputs = Line.AddFiles("OBSERVATIONS", "RINEX observation files, folders or wildcards; or ORBEX files.");
        orbits = Line.AddFilesOption(
            "--orbit", "SP3 files of the same day, ideally with the days before and after.", required: true);
        antex = Line.AddOption("--antex", "FILE", "Antenna models; needed with observations.");
        clocks = Line.AddFilesOption("--clock", "RINEX clock files, in place of the orbit's clocks.");
        observed = Line.AddOption(
            "--observed", "FILE", "Also write the yaw observed at each epoch, as CSV or by its name as JSON.");
        dropPostShadow = Line.AddFlag(
            "--drop-post-shadow", "Leave out the 30 minutes after each shadow, as the GYM95 paper did.");
        model = new(Line, Inputs);
    }

    public override string Conventions => HelpWithExample.Axes;

    public override string Example => """
        gnssyaw estimate obs/ --orbit day.sp3 --antex igs20.atx -o rates.csv --observed observed.csv
        gnssyaw attitude day.sp3 -o day.obx --rates rates.csv
        """;

    protected override void Run()
    {
        var options = new EstimateOptions
        {
            Model = model.Read(),
            ClockPaths = Inputs.Of(Line.Value(clocks), FileKind.Clock),
            ChooseSatellites = available => model.Choose(available),
            DropPostShadow = Line.Value(dropPostShadow),
        };
        var paths = Inputs.Of(Line.Value(inputs), FileKind.Observation, FileKind.Orbex);
        var (orbitPaths, antexPath) = (Inputs.Orbits(Line.Value(orbits)), Inputs.One(antex, FileKind.Antex));
        var second = new SecondOutput(observed, Line, Output, Messages, Inputs.All);
        var orbitSet = OrbitSet.Load(orbitPaths);
        var estimate = Measure(paths, orbitSet, antexPath is null ? null : AntennaModels.Load(antexPath), options);
        if (second.IsWanted && estimate.Stations.Count == 0)
            throw new UsageException("--observed needs observations, not an ORBEX file.");
        Messages.Report(estimate.Warnings, estimate.Notes);
        second.Write((stream, format) => ObservedYawFile.Write(stream, estimate.ObservedYaw, format));
        if (Output.Format == Formats.Json)
        {
            Output.Write(YawRateFile.Tabulate(estimate.Rates));
            return;
        }

        using var text = new StringWriter();
        YawRateFile.Write(text, estimate.Rates);
        Output.Write(text.ToString());
    }

    private Estimate Measure(List<string> paths, OrbitSet orbitSet, AntennaModels? antennas, EstimateOptions options)
    {
        try
        {
            return RateEstimator.FromFiles(paths, orbitSet, antennas, options, Progress);
        }
        catch (ArgumentNullException e) when (e.ParamName == nameof(antennas))
        {
            throw new UsageException("--antex is needed with observations. See 'gnssyaw estimate --help'.");
        }
    }
}
