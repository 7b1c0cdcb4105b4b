namespace GnssYaw;

/// <summary>The error budget of GYM95, section III.H. One sigma is half of each of the paper's maxima.</summary>
internal static class ErrorBudget
{
    public const double PointingDeg = 0.5;
    public const double ShadowTimeS = 15;
    public const double NoonOnsetS = 60;
    public const double AccelerationShare = 0.15;
    public const double CatalogRateShare = 0.1;

    /// <summary>The standard deviation of an angle of which nothing is known, 180/√3; no sigma is larger.</summary>
    public const double UnknownDeg = 103.923;

    /// <summary>How far out an error is allowed for, where it changes when a turn starts or ends.</summary>
    public const double ReachSigmas = 3;

    /// <summary>The maximum rate so many sigmas from its best value, and no slower than the slowest law may be.</summary>
    public static double RateDegS(TurnSettings settings, double sigmas) => Math.Max(
        settings.RateDegS + (sigmas * settings.RateSigmaDegS),
        YawRateRange.LowestDegS * (1 - (ReachSigmas * CatalogRateShare)));

    public static double SigmaDeg(in Partials partials, TurnSettings settings, double lawSigmaDeg) =>
        WithPointing(LegSigmaDeg(partials, settings, lawSigmaDeg));

    public static double WithPointing(double sigmaDeg) =>
        Math.Min(UnknownDeg, Math.Sqrt((PointingDeg * PointingDeg) + (sigmaDeg * sigmaDeg)));

    /// <summary>The law's own sigma with those of its parameters, each carried through its partial.</summary>
    public static double LegSigmaDeg(in Partials partials, TurnSettings settings, double lawSigmaDeg)
    {
        double rate = partials.ByRate * settings.RateSigmaDegS;
        double acceleration = partials.ByAcceleration * AccelerationShare * settings.AccelerationDegS2;
        double timing = ((partials.ByEntry * partials.ByEntry) + (partials.ByExit * partials.ByExit)) * ShadowTimeS * ShadowTimeS;
        return Math.Sqrt((lawSigmaDeg * lawSigmaDeg) + (rate * rate) + (acceleration * acceleration) + timing);
    }
}
