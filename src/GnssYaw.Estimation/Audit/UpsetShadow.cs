namespace GnssYaw.Estimation;

/// <summary>
/// The advice on a shadow that moves the clock by more than any yaw does. It does so smoothly, so a sudden cycle still shows.
/// A gradual one does not, and the turn is never called clean.
/// </summary>
internal static class UpsetShadow
{
    /// <summary>The clock of Block IIF may speed up by 25 mm in five minutes, within a quarter of an hour.</summary>
    private const double RateChangeMS = 0.025 / 300, RateChangeSpanS = 900;

    /// <summary>The same clocks jump by up to half a cycle of their own accord.</summary>
    private const double LeastCycles = 0.7, LeastSigmas = 5;

    public static StepFinding Advise(TurnWindow window)
    {
        double rateWalk = window.Wander.RateWalkM2PerS3 + (RateChangeMS * RateChangeMS / RateChangeSpanS);
        var upset = window with { Wander = window.Wander with { RateWalkM2PerS3 = rateWalk } };
        var finding = new StepSearch(upset).AdviseIfSteered();
        bool isLarge = Math.Abs(finding.Cycles.Size) > LeastCycles && finding.Cycles.Sigmas > LeastSigmas;
        return finding.Advice == TurnAdvice.Drop && isLarge ? finding : StepFinding.Unknown(Obstacle.Shadow);
    }
}
