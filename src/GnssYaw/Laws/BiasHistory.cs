namespace GnssYaw;

/// <summary>A spacecraft's yaw bias b through time: a size, and a mode that changes on given dates.</summary>
/// <param name="sizeDeg">The size of the bias when there is one.</param>
/// <param name="first">The mode before the first change.</param>
/// <param name="changes">Later modes, in order of time.</param>
internal sealed class BiasHistory(double sizeDeg, YawBias first, params BiasChange[] changes)
{
    public static readonly BiasHistory Unbiased = new(0, YawBias.None);

    public YawBias ModeAt(double timeS)
    {
        var mode = first;
        foreach (var change in changes)
            mode = change.FromS <= timeS ? change.Mode : mode;
        return mode;
    }

    public double DegAt(double timeS, int betaSign) => sizeDeg * ModeAt(timeS) switch
    {
        YawBias.Plus => 1,
        YawBias.Minus => -1,
        YawBias.OppositeBeta => -betaSign,
        YawBias.SameAsBeta => betaSign,
        _ => 0,
    };

    /// <summary>Where the bias follows the sign of beta, it is as doubtful as that sign.</summary>
    public bool IsInDoubt(double timeS, double betaDeg) =>
        DegAt(timeS, 1) != DegAt(timeS, -1) && TurnSettings.IsSignInDoubt(betaDeg);

    /// <summary>The bias over a span, if it is the same throughout whatever beta does.</summary>
    public double? FixedDegOver(double fromS, double toS) =>
        DegAt(fromS, 1) == DegAt(fromS, -1) && !Array.Exists(changes, change => change.FromS > fromS && change.FromS <= toS)
            ? DegAt(fromS, 1)
            : null;
}

/// <summary>The bias mode from an instant on.</summary>
internal readonly record struct BiasChange(double FromS, YawBias Mode);
