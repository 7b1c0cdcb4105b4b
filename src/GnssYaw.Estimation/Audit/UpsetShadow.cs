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
        var fit = TurnFits.Of(upset)[Candidates.Standard];

        // Only steps from one epoch to the next: with so free a rate, a longer ramp can take any size.
        var intoEachEpoch = Enumerable.Range(window.FirstOfTurn + 1, window.LastOfTurn - window.FirstOfTurn)
            .Select(epoch => fit.Fit(CycleAtM(window, epoch), varianceFactor: 1));
        var cycles = intoEachEpoch.Where(step => Math.Abs(step.Size) > LeastCycles && step.Sigmas > LeastSigmas).ToList();
        return cycles.Count > 0
            ? StepFinding.Drop(cycles.MaxBy(step => step.Sigmas), wholeCycles: 1)
            : StepFinding.Unknown(Obstacle.Shadow);
    }

    private static double[] CycleAtM(TurnWindow window, int epoch)
    {
        double[] shapeM = new double[window.Count];
        shapeM.AsSpan(epoch).Fill(window.CycleM);
        return shapeM;
    }
}
