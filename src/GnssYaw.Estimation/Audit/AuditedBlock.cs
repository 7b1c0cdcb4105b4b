namespace GnssYaw.Estimation;

/// <summary>What a product's clocks say of the attitude that its maker used for one block.</summary>
public sealed class AuditedBlock
{
    internal AuditedBlock(BlockEvidence evidence) => Evidence = evidence;

    /// <summary>The block; empty for satellites that the catalog lacks.</summary>
    public string Block { get; internal init; } = "";

    /// <summary>Its noon and midnight turns within the orbit.</summary>
    public int Turns { get; internal init; }

    /// <summary>Those of them that the verdict rests on.</summary>
    public int TestedTurns { get; internal init; }

    /// <summary>How far its clocks wander in five minutes outside turns: the median sigma. NaN without clocks.</summary>
    public double NoiseMm { get; internal init; }

    /// <summary>Every profile that the clocks do not rule out, by name, and <c>orbex</c> likewise if a file was given.</summary>
    public IReadOnlyList<string> Fits { get; internal init; } = [];

    /// <summary>
    /// One of <see cref="Fits"/>, if all of them are the same attitude in these turns and fit well; else empty.
    /// </summary>
    public string Best { get; internal init; } = "";

    /// <summary>Why nothing could be ruled out, or that no profile fits; else empty.</summary>
    public string Reason { get; internal init; } = "";

    internal BlockEvidence Evidence { get; }
}
