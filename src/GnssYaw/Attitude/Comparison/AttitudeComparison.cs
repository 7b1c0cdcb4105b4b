namespace GnssYaw;

/// <summary>How well the yaw in an ORBEX file agrees with a model, or with a second file.</summary>
public sealed class AttitudeComparison
{
    private const string Header =
        "block,sat,records,within_1_deg,within_5_deg,off_nominal,off_nominal_within_1_deg,off_nominal_within_5_deg,"
        + "worst_deg,worst_time,off_nadir_deg,likely_cause";

    private readonly Comparer comparer;

    internal AttitudeComparison(Comparer comparer) => (this.comparer, Rows) = (comparer, comparer.Rows().AsReadOnly());

    /// <summary>Each block's total, followed by its satellites.</summary>
    public IReadOnlyList<ComparisonRow> Rows { get; }

    /// <summary>The records that could not be compared, for want of an orbit or of a partner in the second file.</summary>
    public int Skipped => comparer.Skipped;

    /// <summary>From <see cref="AttitudeRun.Compare"/>: what was skipped or assumed, a sentence each.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>From <see cref="AttitudeRun.Compare"/>: what was passed over that does not bear on the result.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The profile that the most records follow within a degree; null where two files were compared.</summary>
    public ModelProfile? BestProfile => comparer.Fits?.Best;

    internal Comparer Comparer => comparer;

    /// <summary>Compares at the file's own epochs. Of repeated records the first counts.</summary>
    /// <param name="records">The attitudes to be judged.</param>
    /// <param name="model">The orbits and the catalog, and the reference attitude unless a second file is given.</param>
    /// <param name="reference">The attitudes of a second file, or null.</param>
    public static AttitudeComparison Of(
        IEnumerable<AttitudeRecord> records,
        AttitudeModel model,
        IEnumerable<AttitudeRecord>? reference = null
    )
    {
        using var partners = reference is null ? null : new PartnerRecords(reference.OrderBy(Comparer.Millisecond));
        var comparer = new Comparer(partners);
        foreach (var record in records.OrderBy(Comparer.Millisecond))
            comparer.Add(record, model);
        return new(comparer);
    }

    /// <summary>The rows in the columns of the gnssyaw command's CSV.</summary>
    public ResultTable ToTable() => Tabulate((count, _) => count);

    /// <summary>For a person: a verdict, the profile that fits best, the worst satellites, and a row for each block.</summary>
    public override string ToString() => new ComparisonSummary(this).ToText();

    /// <summary>The table, with each count of agreeing records written from it and the number that it is part of.</summary>
    internal ResultTable Tabulate(Func<int, int, Cell> part)
    {
        Cell[] Counts(AgreementCount counted) =>
            [counted.Records, part(counted.Within1Deg, counted.Records), part(counted.Within5Deg, counted.Records)];
        var table = new ResultTable(Header);
        foreach (var row in Rows)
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
