namespace GnssYaw;

/// <summary>Evenly spaced epochs, counted in whole nanoseconds so that they never drift.</summary>
internal readonly record struct EpochGrid(Epoch First, long StepNs, long Count)
{
    public const double ShortestStepS = 0.001;
    public const double LongestStepS = 1e8;

    public double StepS => StepNs / (double)Epoch.NanosecondsPerSecond;

    public Epoch Last => this[Count - 1];

    public Epoch this[long index] => new(First.Nanoseconds + (index * StepNs));

    /// <summary>From the first epoch to the last one that is not after <paramref name="to"/>.</summary>
    public static EpochGrid Between(Epoch from, Epoch to, double stepS)
    {
        if (stepS is not (>= ShortestStepS and <= LongestStepS))
            throw new ArgumentOutOfRangeException(nameof(stepS), "The step must be at least 0.001 s.");
        ArgumentOutOfRangeException.ThrowIfLessThan(to, from);
        long stepNs = (long)Math.Round(stepS * Epoch.NanosecondsPerSecond);
        return new(from, stepNs, ((to.Nanoseconds - from.Nanoseconds) / stepNs) + 1);
    }

    public EpochGrid Slice(long start, long count) => new(this[start], StepNs, Math.Min(count, Count - start));

    /// <summary>How many epochs lie before an instant.</summary>
    public long CountBefore(Epoch time) =>
        time <= First ? 0 : time > Last ? Count : ((time.Nanoseconds - First.Nanoseconds - 1) / StepNs) + 1;

    /// <summary>The epochs from one instant up to, and not including, another.</summary>
    public EpochGrid Within(Epoch from, Epoch before) => Slice(CountBefore(from), CountBefore(before) - CountBefore(from));
}
