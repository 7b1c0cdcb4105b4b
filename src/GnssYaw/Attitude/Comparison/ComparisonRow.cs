namespace GnssYaw;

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
