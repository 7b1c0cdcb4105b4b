namespace GnssYaw;

/// <summary>Everything about the spacecraft that a law may use in one pass.</summary>
internal sealed record TurnSettings
{
    /// <summary>The sign of beta, or of beta minus the bias, is in doubt within this margin.</summary>
    private const double DoubtfulBetaDeg = 0.1;

    /// <summary>The maximum yaw rate; NaN for a law without one.</summary>
    public double RateDegS { get; init; } = double.NaN;

    public double RateSigmaDegS { get; init; }

    public bool RateIsMeasured { get; init; }

    /// <summary>The law that a measured rate was fitted with; empty if that is unknown.</summary>
    public string FittedLaw { get; init; } = "";

    public double AccelerationDegS2 { get; init; }

    public BiasHistory Bias { get; init; } = BiasHistory.Unbiased;

    /// <summary>The direction of recovery, where it is given instead of derived.</summary>
    public Recovery Recovery { get; init; }

    public bool RecoveryIsMeasured { get; init; }

    /// <summary>The way of the turn, where it is given instead of derived.</summary>
    public TurnWay Way { get; init; }

    public bool WayIsMeasured { get; init; }

    /// <summary>Asks for the other branch of an ambiguous turn.</summary>
    public bool OtherWay { get; init; }

    public ShadowEdge? ShadowEdge { get; init; }

    public double? ShadowEntryS { get; init; }

    public double? ShadowExitS { get; init; }

    /// <summary>The direction that is given: +1 toward larger yaw, -1 toward smaller.</summary>
    public int? GivenDirection => Way switch
    {
        TurnWay.Positive => 1,
        TurnWay.Negative => -1,
        _ => null,
    };

    /// <summary>A choice that is in doubt is ambiguous, until it has been measured.</summary>
    public Quality Doubt(bool isInDoubt) => isInDoubt && !WayIsMeasured ? Quality.Ambiguous : Quality.Ok;

    public Quality DoubtOfSign(double betaDeg) => Doubt(IsSignInDoubt(betaDeg));

    public static bool IsSignInDoubt(double betaDeg) => Math.Abs(betaDeg) < DoubtfulBetaDeg;

    /// <summary>The direction of a turn: the given one, else the law's own; reversed for the other branch.</summary>
    public int Direction(int derived) => (GivenDirection ?? derived) * (OtherWay ? -1 : 1);

    /// <summary>The sign of beta that a law steers for, so that its turn goes in <see cref="Direction"/>.</summary>
    public int BetaSign(Pass pass, int derived) => pass.NaturalDirection(Direction(pass.NaturalDirection(derived)));

    /// <summary>The shadow's entry and exit in a pass: the caller's where given, else found from the geometry.</summary>
    public ShadowSpan? ShadowIn(Pass pass, ShadowEdge lawEdge)
    {
        var edge = ShadowEdge ?? lawEdge;
        bool Covered(double timeS) => edge.Covers(pass.At(timeS));
        bool found = Covered(pass.CentreS);
        if (!found && ShadowEntryS is null && ShadowExitS is null)
            return null;

        // With one given time and no shadow of our own, the other mirrors it about midnight.
        double? entryS = ShadowEntryS
            ?? (found ? Roots.Boundary(Covered, pass.StartS, pass.CentreS) : (2 * pass.CentreS) - ShadowExitS);
        double? exitS = ShadowExitS
            ?? (found ? Roots.Boundary(Covered, pass.EndS, pass.CentreS) : (2 * pass.CentreS) - ShadowEntryS);
        return entryS < exitS ? new(Math.Max(entryS.Value, pass.StartS), Math.Min(exitS.Value, pass.EndS)) : null;
    }
}

/// <summary>A crossing of the Earth's shadow.</summary>
internal readonly record struct ShadowSpan(double EntryS, double ExitS);
