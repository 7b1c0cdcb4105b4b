namespace GnssYaw;

/// <summary>What a satellite does in one pass instead of nominal steering: legs in closed form, end to end. Immutable.</summary>
/// <param name="Kind">What the event is called.</param>
/// <param name="Legs">In order of time; empty ones are allowed.</param>
internal sealed record Turn(TurnKind Kind, params Leg[] Legs)
{
    public double StartS => Legs[0].StartS;

    public double EndS => Legs[^1].EndS;

    /// <summary>The maximum rate that the turn was solved with; NaN if its law has none.</summary>
    public double RateDegS { get; init; } = double.NaN;

    public ShadowSpan? Shadow { get; init; }

    public Recovery Recovery { get; init; }

    public TurnWay Way { get; init; }

    /// <summary>GYM95's D: the angle from the yaw at shadow exit to nominal yaw, the way the satellite goes.</summary>
    public double ExitErrorDeg { get; init; } = double.NaN;

    /// <summary>The signed angle of a spin and its recovery together; zero for other laws.</summary>
    public double SweptDeg { get; init; }

    /// <summary>When the recovery from a spin of unknown direction is over at the latest.</summary>
    public double MayLastUntilS { get; init; } = double.NegativeInfinity;

    /// <summary>The latest orbit that the turn depends on from its very start, as when it aims at the shadow's exit.</summary>
    public double LooksAheadToS { get; init; } = double.NegativeInfinity;

    public Quality Quality => Legs.Aggregate(Quality.Ok, (all, leg) => all | leg.Quality);

    /// <summary>
    /// Whether the turn's shape was fixed outside a span. Legs that follow the geometry of the moment carry nothing over.
    /// </summary>
    public bool DependsOnOrbitOutside(double fromS, double toS) =>
        (Legs[0].RemembersStart && StartS < fromS) || LooksAheadToS > toS;

    public static TurnWay WayOf(int direction) => direction > 0 ? TurnWay.Positive : TurnWay.Negative;

    /// <summary>Whether another turn of the same pass comes out with the same number of revolutions.</summary>
    public bool IsOnBranchOf(Turn other) => Math.Abs(SweptDeg - other.SweptDeg) < 180;

    public Leg? LegAt(double timeS)
    {
        foreach (var leg in Legs)
        {
            if (timeS >= leg.StartS && timeS < leg.EndS)
                return leg;
        }

        return null;
    }

    public Turn Flagged(Quality quality) =>
        quality == Quality.Ok
            ? this
            : this with
            {
                Legs = Array.ConvertAll(Legs, leg => leg with { Quality = leg.Quality | quality }),
            };
}
