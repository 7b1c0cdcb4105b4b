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

    public static double SigmaDeg(in Partials partials, TurnSettings settings, double lawSigmaDeg)
    {
        double rate = partials.ByRate * settings.RateSigmaDegS;
        double acceleration = partials.ByAcceleration * AccelerationShare * settings.AccelerationDegS2;
        double timing = ((partials.ByEntry * partials.ByEntry) + (partials.ByExit * partials.ByExit)) * ShadowTimeS * ShadowTimeS;
        double variance =
            (PointingDeg * PointingDeg) + (lawSigmaDeg * lawSigmaDeg) + (rate * rate) + (acceleration * acceleration) + timing;
        return Math.Min(UnknownDeg, Math.Sqrt(variance));
    }
}
