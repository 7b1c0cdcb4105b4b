namespace GnssYaw.Estimation;

/// <summary>One satellite's clock over time, in metres of range.</summary>
/// <param name="Satellite">Whose clock it is.</param>
/// <param name="TimesS">Seconds of GPS time, increasing.</param>
/// <param name="OffsetsM">The offset at each.</param>
/// <param name="Restarts">
/// Whether the clock may have jumped just before each epoch: at the first, at a new file, at a flagged event and after a gap.
/// </param>
internal sealed record ClockSeries(SatelliteId Satellite, double[] TimesS, double[] OffsetsM, bool[] Restarts)
{
    public int Count => TimesS.Length;

    /// <summary>The place of the first epoch at or after an instant; <see cref="Count"/> if there is none.</summary>
    public int IndexFrom(double timeS)
    {
        int found = Array.BinarySearch(TimesS, timeS);
        return found >= 0 ? found : ~found;
    }

    /// <summary>
    /// The offset in seconds, on a straight line between the epochs on either side, and how far the nearer of them is.
    /// Beyond the ends it is the end's.
    /// </summary>
    public (double OffsetS, double DistanceS) At(double timeS)
    {
        int from = IndexFrom(timeS), next = Math.Min(from, Count - 1), last = Math.Max(from - 1, 0);
        double sinceS = Math.Abs(timeS - TimesS[last]), untilS = Math.Abs(TimesS[next] - timeS);
        double offsetM = untilS == 0 ? OffsetsM[next] : double.Lerp(OffsetsM[last], OffsetsM[next], sinceS / (sinceS + untilS));
        return (offsetM / Carriers.LightMS, Math.Min(sinceS, untilS));
    }

    /// <summary>The usual time from one epoch to the next; NaN for fewer than two.</summary>
    public static double UsualStepS(ReadOnlySpan<double> timesS)
    {
        const int MostSamples = 101;
        int steps = timesS.Length - 1, samples = Math.Min(steps, MostSamples);
        if (steps < 1)
            return double.NaN;
        Span<double> stepsS = stackalloc double[samples];
        for (int i = 0; i < samples; i++)
        {
            int at = (int)((long)i * steps / samples);
            stepsS[i] = timesS[at + 1] - timesS[at];
        }

        stepsS.Sort();
        return stepsS[(samples - 1) / 2];
    }
}
