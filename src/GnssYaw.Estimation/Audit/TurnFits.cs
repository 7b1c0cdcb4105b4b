namespace GnssYaw.Estimation;

/// <summary>Fits every candidate to a turn's clock.</summary>
internal static class TurnFits
{
    /// <summary>Orbit errors alone bend any clock by this much in an hour, though a short series may not show it.</summary>
    private const double LeastBendInAnHourM = 0.012;

    /// <summary>
    /// One sigma of the step that a shadow leaves in a clock that it does not upset, by cooling and by orbit errors.
    /// </summary>
    private const double ShadowStepM = 0.02;

    /// <summary>The fits under the clock's usual wander.</summary>
    public static List<CandidateFit> Of(TurnWindow window) => Of(window, Usual(window), eitherWay: false);

    /// <summary>
    /// The fits for a block's verdict. What every shadow does to a clock must not add up to evidence, and where the way of the
    /// turn is in doubt, each candidate gets the ways that suit it best.
    /// </summary>
    public static List<CandidateFit> ForVerdict(TurnWindow window)
    {
        var (turn, wander) = (window.Turn, Usual(window));
        double StepM(double timeS) => ShadowStepM * Math.Clamp((timeS - turn.StartS) / (turn.EndS - turn.StartS), 0, 1);
        if (turn.Event.Kind == TurnKind.Midnight)
            wander = wander.Allowing(Array.ConvertAll(window.TimesS, StepM));
        return Of(window, wander, window.MayBeMirrored);
    }

    /// <summary>
    /// How many times its usual variance a clock has here, by what is left of it. A quiet hour is not believed.
    /// </summary>
    public static double VarianceFactor(double squares, int freedom) => Math.Max(1, squares / Math.Max(1, freedom));

    private static Whitener Usual(TurnWindow window)
    {
        double leastRateWalk = 3 * LeastBendInAnHourM * LeastBendInAnHourM / Math.Pow(3600, 3);
        var wander = window.Wander with { RateWalkM2PerS3 = Math.Max(window.Wander.RateWalkM2PerS3, leastRateWalk) };
        return new(window.TimesS, window.Jumps, wander);
    }

    private static List<CandidateFit> Of(TurnWindow window, Whitener wander, bool eitherWay)
    {
        var fits = new List<CandidateFit>();
        for (int candidate = 0; candidate < window.YawDeg.Length; candidate++)
        {
            if (window.YawDeg[candidate] is { } yawDeg)
                fits.Add(eitherWay ? BestWay(window, candidate, yawDeg, wander) : new(window, candidate, yawDeg, wander));
        }

        return fits;
    }

    private static CandidateFit BestWay(TurnWindow window, int candidate, double[] yawDeg, Whitener wander)
    {
        var mirrored = window.WithTruthMirrored();
        List<CandidateFit> ways = [new(window, candidate, yawDeg, wander), new(mirrored, candidate, yawDeg, wander)];

        // An ORBEX file says which way its maker went.
        if (candidate != Candidates.Orbex)
        {
            double[] otherDeg = TurnWindow.Mirrored(yawDeg);
            ways.AddRange(new(window, candidate, otherDeg, wander), new(mirrored, candidate, otherDeg, wander));
        }

        return ways.MinBy(way => way.Cost(1)) ?? ways[0];
    }
}
