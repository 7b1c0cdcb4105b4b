namespace GnssYaw;

/// <summary>Lets another core read the next batch of items while the caller works on this one.</summary>
internal static class ReadAhead
{
    private const int BatchItems = 4096;

    /// <summary>The same items in the same order. The source is no longer in use once the walk has ended.</summary>
    public static IEnumerable<T> Of<T>(IEnumerable<T> source)
    {
        using var items = source.GetEnumerator();
        Task<List<T>> Refill(List<T> batch) => Task.Run(() =>
        {
            batch.Clear();
            while (batch.Count < BatchItems && items.MoveNext())
                batch.Add(items.Current);
            return batch;
        });

        var (reading, spare) = (Refill(new(BatchItems)), new List<T>(BatchItems));
        try
        {
            while (reading.GetAwaiter().GetResult() is { Count: > 0 } batch)
            {
                reading = Refill(spare);
                foreach (var item in batch)
                    yield return item;
                spare = batch;
            }
        }
        finally
        {
            Task.WaitAny(reading);
        }
    }
}
