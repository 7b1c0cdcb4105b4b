using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>gnssyaw compare.</summary>
internal sealed class CompareCommand : YawCommand
{
    private readonly Argument<string[]> attitudes;
    private readonly Option<string[]> orbits;
    private readonly ModelArguments model;

    public CompareCommand(Terminal terminal)
        : base("compare", "Compare the yaw in an ORBEX file with the model, or with a second file.", terminal, Formats.OfTables)
    {
        attitudes = Line.AddFiles("ORBEX", "The file to judge, and optionally a second one as the reference.");
        orbits = Line.AddFilesOption("--orbit", "The orbits of the same days.", required: true);
        model = new(Line, Inputs);
    }

    public override string Conventions => HelpWithExample.Axes;

    public override string Example => "gnssyaw compare day.obx --orbit day.sp3 --model code";

    protected override void Run()
    {
        var options = model.Read();

        // One by one, so that a file can be compared with itself.
        List<string> paths = [.. Line.Value(attitudes).SelectMany(path => Inputs.Of([path], FileKind.Orbex))];
        if (paths.Count > 2)
            throw new UsageException($"compare takes one or two ORBEX files, not {paths.Count}. Put orbits after --orbit.");
        if (paths.Count == 2)
            model.NoteIdle(Messages, "a comparison of two files", "--metadata");
        var archive = OpenOrbits(Line.Value(orbits));
        var run = new AttitudeRun(archive, options, model.Select(archive.Satellites));
        var comparison = run.Compare(paths[0], paths.ElementAtOrDefault(1), Progress);
        Messages.Report(comparison.Warnings, comparison.Notes);
        if (Output.Format == Formats.Table)
            Output.Write(comparison.ToString());
        else
            Output.Write(comparison.ToTable());
    }
}
