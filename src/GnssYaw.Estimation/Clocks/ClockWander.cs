namespace GnssYaw.Estimation;

/// <summary>What a clock is good for.</summary>
internal enum ClockGrade
{
    /// <summary>Measured at each epoch, and quiet enough to show a turn.</summary>
    Steady,

    /// <summary>It wanders by a good part of a cycle in minutes.</summary>
    Noisy,

    /// <summary>Smoother than any measurement: filled in from a coarser step, or a forecast.</summary>
    Interpolated,

    /// <summary>Too few epochs to tell.</summary>
    TooShort,
}

/// <summary>
/// How an estimated clock wanders about a straight line: white noise on each epoch, a random walk of the offset, and a
/// random walk of the rate, which also stands for the orbit errors that the clock has absorbed.
/// </summary>
/// <param name="WhiteM2">The variance of each epoch's own error.</param>
/// <param name="WalkM2PerS">The growth of the offset's variance.</param>
/// <param name="RateWalkM2PerS3">The growth of the rate's variance.</param>
/// <param name="Grade">What the clock is good for. The variances of one that is too short are NaN.</param>
internal sealed record ClockWander(double WhiteM2, double WalkM2PerS, double RateWalkM2PerS3, ClockGrade Grade)
{
    /// <summary>The span over which noise is quoted.</summary>
    public const double QuotedSpanS = 300;

    /// <summary>One sigma of the clock's step over five minutes, once its rate is known.</summary>
    public double NoiseM => Math.Sqrt(StepVarianceM2(QuotedSpanS));

    /// <summary>The variance of the clock's step over a span, if its rate at the start is known.</summary>
    public double StepVarianceM2(double spanS) =>
        (2 * WhiteM2) + (WalkM2PerS * spanS) + (RateWalkM2PerS3 * spanS * spanS * spanS / 3);

    /// <summary>Fits the wander to a clock. Drift, jumps and outliers do no harm.</summary>
    /// <param name="timesS">Increasing, mostly evenly.</param>
    /// <param name="offsetsM">The clock at each time; NaN leaves an epoch out, as those in turns should be.</param>
    public static ClockWander Fit(ReadOnlySpan<double> timesS, ReadOnlySpan<double> offsetsM) => WanderFit.Of(timesS, offsetsM);
}
