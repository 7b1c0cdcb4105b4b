namespace GnssYaw;

/// <summary>How far a long call has come. It may be reported from several threads.</summary>
/// <param name="Stage">What is being done, in a few words.</param>
/// <param name="Done">The parts of the stage that are finished.</param>
/// <param name="Total">All its parts; zero if they are not counted.</param>
public readonly record struct WorkProgress(string Stage, long Done, long Total)
{
    /// <summary>The stage, with a percentage where there is one.</summary>
    public override string ToString() => Total > 0 ? FormattableString.Invariant($"{Stage}: {100 * Done / Total}%") : Stage;
}

/// <summary>The caller's hold on a long call.</summary>
internal readonly record struct Watch(IProgress<WorkProgress>? Progress, CancellationToken Cancellation)
{
    /// <summary>Tells how far the work has come, and stops it if that was asked for.</summary>
    public void Step(string stage, long done, long total)
    {
        Cancellation.ThrowIfCancellationRequested();
        Progress?.Report(new(stage, done, total));
    }
}
