namespace GnssYaw;

/// <summary>A stretch of a turn with one formula. Its start is included and its end is not.</summary>
internal abstract record Leg(double StartS, double EndS, Regime Regime)
{
    public Quality Quality { get; init; }

    /// <summary>One sigma of what the law itself gets wrong here, apart from its parameters.</summary>
    public double SigmaDeg { get; init; }

    /// <summary>Whether the yaw builds on the geometry at the leg's start.</summary>
    public virtual bool RemembersStart => true;

    /// <summary>The yaw, which may lie outside ±180 degrees.</summary>
    public abstract YawMotion At(double timeS, in SunGeometry geometry);
}

/// <summary>A yaw with its rate and its partial derivatives.</summary>
internal readonly record struct YawMotion(double YawDeg, double RateDegS, Partials Partials = default);

/// <summary>Derivatives by the maximum rate, the acceleration, and the times of shadow entry and exit.</summary>
internal readonly record struct Partials(double ByRate = 0, double ByAcceleration = 0, double ByEntry = 0, double ByExit = 0)
{
    public static Partials operator +(Partials a, Partials b) =>
        new(a.ByRate + b.ByRate, a.ByAcceleration + b.ByAcceleration, a.ByEntry + b.ByEntry, a.ByExit + b.ByExit);

    public static Partials operator *(Partials a, double factor) =>
        new(a.ByRate * factor, a.ByAcceleration * factor, a.ByEntry * factor, a.ByExit * factor);
}

/// <summary>Yaw at a constant rate, through a given motion at a given time. The partials may grow with time too.</summary>
internal sealed record SteadyLeg(
    double StartS,
    double EndS,
    Regime Regime,
    double OriginS,
    YawMotion Origin,
    Partials GrowthPerS = default
) : Leg(StartS, EndS, Regime)
{
    public override bool RemembersStart => Origin.RateDegS != 0;

    public double YawDegAt(double timeS) => Origin.YawDeg + (Origin.RateDegS * (timeS - OriginS));

    public override YawMotion At(double timeS, in SunGeometry geometry) =>
        new(YawDegAt(timeS), Origin.RateDegS, Origin.Partials + (GrowthPerS * (timeS - OriginS)));

    /// <summary>A slew the short way from a yaw to a moving target, until it gets there. Real spacecraft do not jump.</summary>
    public static SteadyLeg Rejoin(
        double startS,
        double yawDeg,
        double rateDegS,
        Func<double, double> targetDeg,
        Regime regime,
        double limitS
    )
    {
        double aimDeg = targetDeg(startS), gapDeg = Angles.Wrap(aimDeg - yawDeg);
        int direction = Angles.Sign(gapDeg);
        double endS = Roots.First(
            timeS => rateDegS * (timeS - startS) >= direction * (gapDeg + Angles.Wrap(targetDeg(timeS) - aimDeg)),
            startS,
            limitS
        );
        return new(startS, endS, regime, startS, new(yawDeg, direction * rateDegS));
    }
}

/// <summary>Nominal yaw as a leg, so that a span of it can carry a doubt.</summary>
internal sealed record NominalLeg(double StartS, double EndS) : Leg(StartS, EndS, Regime.Nominal)
{
    public override bool RemembersStart => false;

    public override YawMotion At(double timeS, in SunGeometry geometry) => new(geometry.NominalYawDeg, geometry.NominalRateDegS);
}
