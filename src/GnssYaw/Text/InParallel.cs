namespace GnssYaw;

/// <summary>An ordered parallel map. PLINQ does the same, but does not compile to native code without warnings.</summary>
internal static class InParallel
{
    public static TResult[] Map<TResult>(int count, Func<int, TResult> map)
    {
        var results = new TResult[count];
        Parallel.For(0, count, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, i => results[i] = map(i));
        return results;
    }

    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> map) => Map(items.Count, i => map(items[i]));
}
