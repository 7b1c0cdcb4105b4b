namespace GnssYaw;

/// <summary>How well the yaw in an ORBEX file agrees with a model, or with a second file.</summary>
public sealed class AttitudeComparison
{
    private AttitudeComparison(List<ComparisonRow> rows, int skipped) => (Rows, Skipped) = (rows.AsReadOnly(), skipped);

    /// <summary>Each block's total, followed by its satellites.</summary>
    public IReadOnlyList<ComparisonRow> Rows { get; }

    /// <summary>The records that could not be compared, for want of an orbit or of a partner in the second file.</summary>
    public int Skipped { get; }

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
        // Writers' time tags carry rounding noise, so epochs are matched to the millisecond.
        static (SatelliteId, long) Key(AttitudeRecord record) =>
            (record.Satellite, (long)Math.Round(record.Time.GpsSeconds * 1000));
        var partners = reference?.DistinctBy(Key).ToDictionary(Key, record => record.Quaternion);
        var tallies = new Dictionary<(string Block, SatelliteId Satellite), YawTally>();
        int skipped = 0;
        foreach (var record in records.DistinctBy(Key).OrderBy(record => record.Time))
        {
            AttitudeQuaternion partner = default;
            if (
                !model.TryAt(record.Satellite, record.Time, out var sample)
                || partners?.TryGetValue(Key(record), out partner) == false
            )
            {
                skipped++;
                continue;
            }

            var (state, axes) = (sample.State, record.Quaternion.ToAxes());
            var other = partners is null ? sample.Axes : partner.ToAxes();
            var key = (sample.Spacecraft.Block, record.Satellite);
            if (!tallies.TryGetValue(key, out var tally))
                tallies[key] = tally = new(partners is null ? "the model" : "the second file");
            double offNadirDeg = Math.Max(axes.Z.AngleToDeg(-state.PositionM), other.Z.AngleToDeg(-state.PositionM));
            tally.Add(record.Time, state.YawDegOf(axes.X), state.YawDegOf(other.X), sample.NominalYawDeg, offNadirDeg);
        }

        var rows = new List<ComparisonRow>();
        foreach (var block in tallies.GroupBy(entry => entry.Key.Block).OrderBy(group => group.Key, StringComparer.Ordinal))
        {
            List<ComparisonRow> own =
            [
                .. block.OrderBy(entry => entry.Key.Satellite).Select(entry => entry.Value.ToRow(block.Key, entry.Key.Satellite)),
            ];
            rows.AddRange([ComparisonRow.Total(own), .. own]);
        }

        return new(rows, skipped);
    }
}

/// <summary>The agreement of one satellite or of one block.</summary>
public sealed class ComparisonRow
{
    internal ComparisonRow()
    {
    }

    /// <summary>The block; empty for satellites that the catalog lacks.</summary>
    public string Block { get; internal init; } = "";

    /// <summary>The satellite, or null in a block's total.</summary>
    public SatelliteId? Satellite { get; internal init; }

    /// <summary>The records compared.</summary>
    public AgreementCount All { get; internal init; }

    /// <summary>Those in which the judged file is over a degree off nominal yaw.</summary>
    public AgreementCount OffNominal { get; internal init; }

    /// <summary>The largest difference in yaw.</summary>
    public double WorstDeg { get; internal init; }

    /// <summary>When it occurred.</summary>
    public Epoch WorstTime { get; internal init; }

    /// <summary>The largest angle between a file's z axis and the direction to the Earth's centre.</summary>
    public double OffNadirDeg { get; internal init; }

    /// <summary>What probably explains large differences; empty if there are none or no pattern fits.</summary>
    public string LikelyCause { get; internal init; } = "";

    internal static ComparisonRow Total(List<ComparisonRow> rows)
    {
        var worst = rows.Aggregate((a, b) => b.WorstDeg > a.WorstDeg ? b : a);
        return new()
        {
            Block = worst.Block,
            All = rows.Aggregate(default(AgreementCount), (sum, row) => sum.Plus(row.All)),
            OffNominal = rows.Aggregate(default(AgreementCount), (sum, row) => sum.Plus(row.OffNominal)),
            WorstDeg = worst.WorstDeg,
            WorstTime = worst.WorstTime,
            OffNadirDeg = rows.Max(row => row.OffNadirDeg),
            LikelyCause = string.Join("; ", rows.Select(row => row.LikelyCause).Where(cause => cause.Length > 0).Distinct()),
        };
    }
}

/// <summary>How many records there are, and how many of them agree.</summary>
/// <param name="Records">All of them.</param>
/// <param name="Within1Deg">Those whose yaw agrees within one degree.</param>
/// <param name="Within5Deg">Those within five.</param>
public readonly record struct AgreementCount(int Records, int Within1Deg, int Within5Deg)
{
    internal AgreementCount Plus(AgreementCount other) =>
        new(Records + other.Records, Within1Deg + other.Within1Deg, Within5Deg + other.Within5Deg);
}
