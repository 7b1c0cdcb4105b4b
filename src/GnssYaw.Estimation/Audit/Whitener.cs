namespace GnssYaw.Estimation;

/// <summary>
/// Turns a series over a window into terms that are independent and of unit variance if the series is only a clock's wander
/// about any straight line. Sums of products of such terms are the sums of a weighted least-squares fit.
/// </summary>
internal sealed class Whitener
{
    /// <summary>Variances that leave the level and the rate free.</summary>
    private const double FreeLevelM2 = 100, FreeRateM2PerS2 = 1e-4;

    private readonly Gain[] gains;
    private readonly (double[] Shape, double Shrink)[] unknowns = [];

    /// <summary>The gains of a Kalman filter of level and rate, which depend on the times and the wander alone.</summary>
    public Whitener(double[] timesS, bool[] jumps, ClockWander wander)
    {
        gains = new Gain[timesS.Length];
        double level = FreeLevelM2, cross = 0, rate = FreeRateM2PerS2, rateWalk = wander.RateWalkM2PerS3;
        for (int i = 0; i < timesS.Length; i++)
        {
            double stepS = i == 0 ? 0 : timesS[i] - timesS[i - 1];
            level += stepS * ((2 * cross) + (stepS * rate) + wander.WalkM2PerS + (rateWalk * stepS * stepS / 3));
            level += jumps[i] ? FreeLevelM2 : 0;
            cross += stepS * (rate + (rateWalk * stepS / 2));
            rate += stepS * rateWalk;
            double variance = level + wander.WhiteM2, kept = wander.WhiteM2 / variance;
            gains[i] = new(stepS, level / variance, cross / variance, 1 / Math.Sqrt(variance));
            (level, cross, rate) = (level * kept, cross * kept, rate - (cross * cross / variance));
        }

        Freedom = timesS.Length - 2 - jumps.Count(jump => jump);
    }

    private Whitener(Whitener basis, double[] shape)
    {
        double variance = 1 + Series.Dot(shape, shape);
        (gains, Freedom, LogDeterminant) = (basis.gains, basis.Freedom, basis.LogDeterminant + Math.Log(variance));
        unknowns = [.. basis.unknowns, (shape, 1 / (variance + Math.Sqrt(variance)))];
    }

    /// <summary>How many terms are left to measure the noise.</summary>
    public int Freedom { get; }

    /// <summary>What the unknown shapes add to -2 log likelihood: the price of being able to explain more.</summary>
    public double LogDeterminant { get; }

    /// <summary>The same, where the series also holds an unknown multiple of a shape, with a sigma of one.</summary>
    public Whitener Allowing(double[] shapeM) => new(this, Apply(shapeM));

    public double[] Apply(double[] seriesM)
    {
        double[] terms = [.. seriesM];
        ApplyInPlace(terms);
        return terms;
    }

    /// <summary>Replaces a series in metres with its terms.</summary>
    public void ApplyInPlace(Span<double> terms)
    {
        double levelM = 0, rateMS = 0;
        for (int i = 0; i < gains.Length; i++)
        {
            var gain = gains[i];
            levelM += rateMS * gain.StepS;
            double surpriseM = terms[i] - levelM;
            levelM += gain.Level * surpriseM;
            rateMS += gain.RatePerS * surpriseM;
            terms[i] = surpriseM * gain.PerSigmaM;
        }

        foreach (var (shape, shrink) in unknowns)
        {
            double share = shrink * Series.Dot(shape, terms);
            for (int i = 0; i < terms.Length; i++)
                terms[i] -= share * shape[i];
        }
    }

    private readonly record struct Gain(double StepS, double Level, double RatePerS, double PerSigmaM);
}
