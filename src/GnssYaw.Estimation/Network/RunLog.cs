using System.Runtime.ExceptionServices;

namespace GnssYaw.Estimation;

/// <summary>What one estimate has to tell its caller, during the run and after it. It also runs the parallel stages.</summary>
internal sealed class RunLog(Action<WorkProgress> report, CancellationToken cancellation)
{
    public List<string> Warnings { get; } = [];

    public List<string> Notes { get; } = [];

    public CancellationToken Cancellation => cancellation;

    public void Begin(string stage, int done = 0, int total = 0)
    {
        cancellation.ThrowIfCancellationRequested();
        report(new(stage, done, total));
    }

    /// <summary>Does the parts of a stage in parallel, and reports each.</summary>
    public TResult[] Map<T, TResult>(string stage, IReadOnlyList<T> parts, Func<T, TResult> work)
    {
        Begin(stage, 0, parts.Count);
        int done = 0;
        try
        {
            return InParallel.Map(parts, part =>
            {
                cancellation.ThrowIfCancellationRequested();
                var result = work(part);
                report(new(stage, Interlocked.Increment(ref done), parts.Count));
                return result;
            });
        }
        catch (AggregateException e)
        {
            ExceptionDispatchInfo.Throw(e.Flatten().InnerExceptions[0]);
            throw;
        }
    }
}
