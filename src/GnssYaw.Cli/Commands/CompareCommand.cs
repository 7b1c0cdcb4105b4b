using System.CommandLine;

namespace GnssYaw.Cli;

/// <summary>gnssyaw compare.</summary>
internal sealed class CompareCommand : YawCommand
{
    private const string Header =
        "block,sat,records,within_1_deg,within_5_deg,off_nominal,off_nominal_within_1_deg,off_nominal_within_5_deg,worst_deg,worst_time,off_nadir_deg,likely_cause";

    private readonly Argument<string[]> attitudes;
    private readonly Option<string[]> orbits;
    private readonly ModelArguments modelArguments;

    public CompareCommand(Terminal terminal)
        : base("compare", "Compare the yaw in an ORBEX file with the model, or with a second file.", terminal)
    {
        attitudes = AddFiles("ORBEX", "The file to judge, and optionally a second one as the reference.");
        orbits = AddFilesOption("--orbit", "The orbits of the same days.", required: true);
        AddFormats("table", "csv", "json");
        modelArguments = new(this);
    }

    protected override void Run()
    {
        var (format, options) = (Format, modelArguments.Read());

        // One by one, so that a file can be compared with itself.
        List<string> paths = [.. Value(attitudes).SelectMany(path => Files([path], FileKind.Orbex))];
        if (paths.Count > 2)
            throw new UsageException($"compare takes one or two ORBEX files, not {paths.Count}. Put orbits after --orbit.");
        var files = paths.ConvertAll(OrbexFile.Load);
        var model = new AttitudeModel(OrbitSet.Load(OrbitFiles(Value(orbits))), options);
        var satellites = modelArguments
            .Choose([.. files[0].Records.Select(record => record.Satellite).Distinct().Order()], files[0].Name)
            .ToHashSet();
        List<AttitudeRecord> records = [.. files[0].Records.Where(record => satellites.Contains(record.Satellite))];
        var (from, to) = (records.Min(record => record.Time), records.Max(record => record.Time));
        var comparison = AttitudeComparison.Of(records, model, files.Count > 1 ? files[1].Records : null);
        string lacking = files.Count > 1 ? $"no orbit or no partner in {files[1].Name}" : "no orbit";
        if (comparison.Rows.Count == 0)
            throw new RunException(
                $"{files[0].Name}: its records, from {from} to {to}, have {lacking}; "
                    + $"the orbit runs from {model.Orbits.Start} to {model.Orbits.End}. Give files of the same days."
            );

        // Two files are compared without our laws, so what we would assume does not matter.
        var caveats = new ModelCaveats().Add(model, [.. model.Orbits.Satellites.Where(satellites.Contains)], from, to);
        Warn(
        [
            .. files.SelectMany(file => file.Warnings),
            .. caveats.Warnings(aboutLaws: files.Count == 1),
            .. comparison.Skipped > 0
                ? [$"{comparison.Skipped} of {records.Count} records are not compared: they have {lacking}."]
                : Array.Empty<string>(),
        ]);
        Write(Tabulate(comparison, withShares: format == "table"));
    }

    public static ResultTable Tabulate(AttitudeComparison comparison, bool withShares)
    {
        Cell Count(int count, int of) =>
            withShares && of > 0
                ? new Cell($"{count} ({Digits.Fixed(Math.Floor(1000.0 * count / of) / 10, 1)}%)".PadLeft(12), IsNumber: true)
                : count;
        Cell[] Counts(AgreementCount counted) =>
            [counted.Records, Count(counted.Within1Deg, counted.Records), Count(counted.Within5Deg, counted.Records)];
        var table = new ResultTable(Header);
        foreach (var row in comparison.Rows)
        {
            table.Add(
            [
                row.Block, row.Satellite?.ToString(), .. Counts(row.All), .. Counts(row.OffNominal),
                Cell.Number(row.WorstDeg, 3), row.WorstTime.ToString(), Cell.Number(row.OffNadirDeg, 4), row.LikelyCause,
            ]);
        }

        return table;
    }
}
