namespace GnssYaw.Estimation;

/// <summary>
/// Each epoch's yaw is found on its own, and noise can favour the wrong one of two answers. Its neighbours show that.
/// </summary>
internal static class YawContinuity
{
    /// <summary>A little over the rate of GLONASS-M, the fastest that is known.</summary>
    private const double FastestDegS = 0.3;

    private const double JumpSigmas = 4;

    /// <summary>
    /// Marks as ambiguous a yaw that no satellite could have reached from the last good one, and one that stands alone among
    /// ambiguous ones.
    /// </summary>
    public static List<ObservedYaw> Screen(List<ObservedYaw> series)
    {
        bool IsAmbiguous(int i) => i >= 0 && i < series.Count && series[i].Quality.HasFlag(Quality.Ambiguous);
        var screened = new List<ObservedYaw>(series.Count);
        int lastGood = 0;
        foreach (var (i, yaw) in series.Index())
        {
            bool isReached = CanReach(series[lastGood], yaw);
            lastGood = isReached ? i : lastGood;
            bool isDoubtful = !isReached || (IsAmbiguous(i - 1) && IsAmbiguous(i + 1));
            screened.Add(isDoubtful ? yaw with { Quality = yaw.Quality | Quality.Ambiguous } : yaw);
        }

        return screened;
    }

    private static bool CanReach(ObservedYaw from, ObservedYaw to)
    {
        double noiseDeg = JumpSigmas * double.Hypot(from.SigmaDeg, to.SigmaDeg);
        return Math.Abs(Angles.Wrap(to.YawDeg - from.YawDeg)) <= (FastestDegS * to.Time.SecondsSince(from.Time)) + noiseDeg;
    }
}
