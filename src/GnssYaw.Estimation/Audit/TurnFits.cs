namespace GnssYaw.Estimation;

/// <summary>Fits every candidate to a turn's clock.</summary>
internal static class TurnFits
{
    /// <summary>Orbit errors alone bend any clock by this much in an hour, though a short series may not show it.</summary>
    private const double LeastBendInAnHourM = 0.012;

    /// <summary>One sigma of the step that a shadow leaves in a clock that it does not upset, by cooling and by orbit errors.</summary>
    private const double ShadowStepM = 0.02;

    /// <summary>The fits under the clock's usual wander.</summary>
    public static List<CandidateFit> Of(TurnWindow window) => Of(window, Usual(window));

    /// <summary>The fits for a block's verdict, in which what every shadow does to a clock must not add up to evidence.</summary>
    public static List<CandidateFit> ForVerdict(TurnWindow window)
    {
        var turn = window.Turn;
        if (turn.Event.Kind != TurnKind.Midnight)
            return Of(window);
        double StepM(double timeS) => ShadowStepM * Math.Clamp((timeS - turn.StartS) / (turn.EndS - turn.StartS), 0, 1);
        return Of(window, Usual(window).Allowing(Array.ConvertAll(window.TimesS, StepM)));
    }

    /// <summary>How many times its usual variance a clock has here, by what is left of it. A quiet hour is not believed.</summary>
    public static double VarianceFactor(double squares, int freedom) => Math.Max(1, squares / Math.Max(1, freedom));

    private static Whitener Usual(TurnWindow window)
    {
        double leastRateWalk = 3 * LeastBendInAnHourM * LeastBendInAnHourM / Math.Pow(3600, 3);
        var wander = window.Wander with { RateWalkM2PerS3 = Math.Max(window.Wander.RateWalkM2PerS3, leastRateWalk) };
        return new(window.TimesS, window.Jumps, wander);
    }

    private static List<CandidateFit> Of(TurnWindow window, Whitener wander)
    {
        var fits = new List<CandidateFit>();
        for (int candidate = 0; candidate < window.YawDeg.Length; candidate++)
        {
            if (window.YawDeg[candidate] is not null)
                fits.Add(new(window, candidate, wander));
        }

        return fits;
    }
}
