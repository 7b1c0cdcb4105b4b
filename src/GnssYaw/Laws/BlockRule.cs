namespace GnssYaw;

/// <summary>One row of a profile: how the satellites of some blocks steer.</summary>
/// <param name="Midnight">The law of the pass around midnight.</param>
/// <param name="Noon">The law of the pass around noon.</param>
internal sealed record BlockRule(YawLaw Midnight, YawLaw Noon)
{
    public BlockRule(YawLaw both)
        : this(both, both)
    {
    }

    /// <summary>The maximum yaw rate where the catalog has none for the spacecraft; NaN if the laws use none.</summary>
    public double RateDegS { get; init; } = double.NaN;

    public double AccelerationDegS2 { get; init; }

    /// <summary>The size of the yaw bias; zero if the laws ignore any bias.</summary>
    public double BiasDeg { get; init; }

    /// <summary>The bias mode where the catalog has none for the spacecraft.</summary>
    public YawBias Bias { get; init; }

    public Assumption Assumption { get; init; }

    /// <summary>Where the laws come from.</summary>
    public string Source { get; init; } = "";

    /// <summary>Whether steering outside the turns includes GYM95's bias angle.</summary>
    public bool HasBiasAngle => Noon is CatchUpLaw { WithBiasAngle: true };

    public string LawName => Midnight.Name == Noon.Name ? Noon.Name : $"{Midnight.Name}/{Noon.Name}";

    public YawLaw LawOf(TurnKind kind) => kind == TurnKind.Noon ? Noon : Midnight;

    public BlockRule Assumed(Assumption assumption, string source) => this with { Assumption = assumption, Source = source };
}

/// <summary>How much of a rule is borrowed rather than known.</summary>
internal enum Assumption
{
    None,
    InTurns,
    Always,
}
