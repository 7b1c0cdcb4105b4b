namespace GnssYaw.Estimation;

/// <summary>Whether to use a satellite's phase during a turn, with the clocks that were audited.</summary>
public enum TurnAdvice
{
    /// <summary>The clock cannot tell.</summary>
    Unknown,

    /// <summary>The clock shows neither a whole cycle nor any large move.</summary>
    Use,

    /// <summary>The clock steps by a whole cycle, or moves by many sigmas as no candidate explains.</summary>
    Drop,
}

/// <summary>What a clock does through one turn.</summary>
public sealed record AuditedTurn
{
    internal AuditedTurn()
    {
    }

    /// <summary>The PRN.</summary>
    public SatelliteId Satellite { get; internal init; }

    /// <summary>The spacecraft that held it.</summary>
    public Spacecraft Spacecraft { get; internal init; } = Spacecraft.Unknown;

    /// <summary>Noon or midnight.</summary>
    public TurnKind Kind { get; internal init; }

    /// <summary>The start of the turn. One that fills half an orbit is cut to 15 degrees either side of its centre.</summary>
    public Epoch Start { get; internal init; }

    /// <summary>Its end.</summary>
    public Epoch End { get; internal init; }

    /// <summary>The beta angle at noon or midnight.</summary>
    public double BetaDeg { get; internal init; }

    /// <summary>The step that the turn leaves in the clock, in turns of yaw; NaN if it cannot be measured.</summary>
    public double StepCycles { get; internal init; } = double.NaN;

    /// <summary>One sigma of the step.</summary>
    public double SigmaCycles { get; internal init; } = double.NaN;

    /// <summary>Whether to use the turn.</summary>
    public TurnAdvice Advice { get; internal init; }

    /// <summary>Why the advice is to drop the turn, or unknown; else empty.</summary>
    public string Reason { get; internal init; } = "";

    internal string AdviceName => Advice switch { TurnAdvice.Use => "use", TurnAdvice.Drop => "drop", _ => "unknown" };
}
