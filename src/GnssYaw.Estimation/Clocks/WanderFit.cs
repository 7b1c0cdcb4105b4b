namespace GnssYaw.Estimation;

/// <summary>
/// Fits a <see cref="ClockWander"/> to the scatter of second differences, x(t - τ) - 2 x(t) + x(t + τ), over lags τ
/// that double from the clock's step to about an hour.
/// Their variance is 6 white + 2 walk τ + 2/3 rate walk τ³, as in Allan's variance.
/// </summary>
internal static class WanderFit
{
    private const double LongestLagS = 5000;
    private const int FewestDifferences = 12, MostDifferences = 400;

    /// <summary>A fifth of a cycle in five minutes: above it, even a whole cycle within a turn is lost in the wander.</summary>
    private const double NoisiestSteadyM = 0.02;

    /// <summary>No network measures a clock better than this from one epoch to the next. SP3 alone rounds to 0.3 mm.</summary>
    private const double QuietestMeasuredM = 0.0004;

    /// <summary>Differences beyond so many sigmas are jumps, and not wander.</summary>
    private const double OutlierSigmas = 4;

    private static readonly ClockWander Unknown = new(double.NaN, double.NaN, double.NaN, ClockGrade.TooShort);

    public static ClockWander Of(ReadOnlySpan<double> timesS, ReadOnlySpan<double> offsetsM)
    {
        double stepS = ClockSeries.UsualStepS(timesS);
        var scatters = new List<Scatter>();
        Span<double> roomM = stackalloc double[MostDifferences];
        for (int lag = 1; lag <= 2 || lag * stepS <= LongestLagS; lag *= 2)
        {
            if (ScatterAt(timesS, offsetsM, lag, stepS, roomM) is not { } scatter)
                break;
            scatters.Add(scatter);
        }

        if (scatters.Count < 2)
            return Unknown;
        double[] terms = FitTerms(scatters);
        var wander = new ClockWander(terms[0], terms[1], terms[2], ClockGrade.Steady);
        if (IsInterpolated(scatters))
            return wander with { Grade = ClockGrade.Interpolated };
        return wander.NoiseM > NoisiestSteadyM ? wander with { Grade = ClockGrade.Noisy } : wander;
    }

    /// <summary>
    /// Straight lines between coarser epochs leave half or more of the second differences at zero. Curves leave them small,
    /// and growing with the lag much faster than those of a random walk, whose variance only doubles with it.
    /// </summary>
    private static bool IsInterpolated(List<Scatter> scatters)
    {
        const double SteepestGrowth = 5;
        var first = scatters[0];

        // A third of normal errors lie within 0.43 sigma.
        bool hasZeros = first.LowerThirdM < 0.15 * Math.Sqrt(first.VarianceM2);
        bool isTooQuiet = first.VarianceM2 < 2 * QuietestMeasuredM * QuietestMeasuredM;
        return hasZeros || isTooQuiet || scatters[1].VarianceM2 > SteepestGrowth * first.VarianceM2;
    }

    private static Scatter? ScatterAt(
        ReadOnlySpan<double> timesS, ReadOnlySpan<double> offsetsM, int lag, double stepS, Span<double> roomM)
    {
        // An odd stride, so that it does not fall in with the period of an interpolation.
        int stride = ((timesS.Length - (2 * lag)) / MostDifferences) + 1;
        while (stride > 1 && (stride % 2 == 0 || stride % 3 == 0 || stride % 5 == 0))
            stride++;
        double lagS = lag * stepS, slackS = stepS / 1000;
        int count = 0;
        for (int i = lag; i + lag < timesS.Length; i += stride)
        {
            double beforeS = timesS[i] - timesS[i - lag], afterS = timesS[i + lag] - timesS[i];
            double sizeM = Math.Abs(offsetsM[i - lag] - (2 * offsetsM[i]) + offsetsM[i + lag]);
            if (Math.Abs(beforeS - lagS) < slackS && Math.Abs(afterS - lagS) < slackS && double.IsFinite(sizeM))
                roomM[count++] = sizeM;
        }

        // Overlapping differences repeat each other, so long lags count for less.
        double independent = count * Math.Min(1, (double)stride / lag);
        if (count < FewestDifferences || independent < 4)
            return null;
        var sizesM = roomM[..count];
        double limitM = OutlierSigmas * Robust.SigmaPerMedian * Ranks.Select(sizesM, count / 2);
        double lowerThirdM = lag == 1 ? Ranks.Select(sizesM, count / 3) : double.NaN;
        double sumM2 = 0;
        foreach (double sizeM in sizesM)
            sumM2 += Math.Min(sizeM, limitM) * Math.Min(sizeM, limitM);
        return new(lagS, sumM2 / count, independent, lowerThirdM);
    }

    /// <summary>
    /// The three variances of greatest likelihood. Each round scales each of them by how much of the scatter it is answerable
    /// for, which keeps them from going negative.
    /// </summary>
    private static double[] FitTerms(List<Scatter> scatters)
    {
        const int Rounds = 60;
        const double TinyM2 = 1e-12;
        var (first, last) = (scatters[0], scatters[^1]);
        double[] terms =
        [
            (first.VarianceM2 + TinyM2) / first.PerTerm(0) / 2,
            (first.VarianceM2 + TinyM2) / first.PerTerm(1) / 2,
            (last.VarianceM2 + TinyM2) / last.PerTerm(2) / 4,
        ];
        for (int round = 0; round < Rounds; round++)
        {
            for (int term = 0; term < terms.Length; term++)
            {
                double seen = 0, expected = 0;
                foreach (var scatter in scatters)
                {
                    double modelM2 = scatter.ModelM2(terms), weight = scatter.Independent * scatter.PerTerm(term) / modelM2;
                    seen += weight * (scatter.VarianceM2 + TinyM2) / modelM2;
                    expected += weight;
                }

                terms[term] *= seen / expected;
            }
        }

        return terms;
    }

    /// <summary>
    /// The second differences at one lag: their variance, how many count, and the size that a third stay under.
    /// </summary>
    private readonly record struct Scatter(double LagS, double VarianceM2, double Independent, double LowerThirdM)
    {
        public double PerTerm(int term) => term switch
        {
            0 => 6,
            1 => 2 * LagS,
            _ => 2 * LagS * LagS * LagS / 3,
        };

        public double ModelM2(double[] terms) => (terms[0] * PerTerm(0)) + (terms[1] * PerTerm(1)) + (terms[2] * PerTerm(2));
    }
}
