using System.Buffers;
using System.Runtime.ExceptionServices;

namespace GnssYaw;

/// <summary>
/// Formats numbered items on all cores and writes them in order, so any number of threads gives the same bytes.
/// </summary>
internal sealed class OrderedWriter(int mostSpins)
{
    /// <summary>Small enough to stay in a core's cache, large enough to make each write count.</summary>
    private const int ChunkBytes = 128 << 10;
    private const int MostThreads = 8;

    private readonly object gate = new();
    private long taken = -1, written;
    private ExceptionDispatchInfo? failure;

    /// <summary>Appends the text of so many items from a first one. Each thread has its own.</summary>
    public delegate void Formatter(long first, long count, ArrayBufferWriter<byte> text);

    public static void Write(Stream stream, long items, int bytesPerItem, Func<Formatter> newFormatter)
    {
        long itemsPerChunk = Math.Max(1, ChunkBytes / bytesPerItem), chunks = (items + itemsPerChunk - 1) / itemsPerChunk;

        // A thread that spins would take its core from the compression that it waits for.
        var writer = new OrderedWriter(mostSpins: stream is ParallelGzipStream ? 0 : 2000);
        void Work() => writer.Work(stream, items, itemsPerChunk, newFormatter);
        var others = new List<Thread>();
        while (others.Count + 1 < Math.Min(chunks, Math.Min(MostThreads, Environment.ProcessorCount)))
        {
            others.Add(new(Work) { IsBackground = true });
            others[^1].Start();
        }

        Work();
        others.ForEach(thread => thread.Join());
        writer.failure?.Throw();
    }

    private void Work(Stream stream, long items, long itemsPerChunk, Func<Formatter> newFormatter)
    {
        try
        {
            var (format, text) = (newFormatter(), new ArrayBufferWriter<byte>(ChunkBytes + (ChunkBytes / 8)));
            for (long chunk; (chunk = Interlocked.Increment(ref taken)) * itemsPerChunk < items;)
            {
                text.ResetWrittenCount();
                format(chunk * itemsPerChunk, Math.Min(itemsPerChunk, items - (chunk * itemsPerChunk)), text);
                if (!AwaitTurn(chunk))
                    return;
                stream.Write(text.WrittenSpan);
                lock (gate)
                {
                    written++;
                    Monitor.PulseAll(gate);
                }
            }
        }
        catch (Exception e)
        {
            lock (gate)
            {
                failure ??= ExceptionDispatchInfo.Capture(e);
                Monitor.PulseAll(gate);
            }
        }
    }

    private bool AwaitTurn(long chunk)
    {
        // The wait is mostly shorter than a sleeping thread takes to wake.
        for (int spin = 0; spin < mostSpins && Volatile.Read(ref written) != chunk; spin++)
            Thread.SpinWait(4);
        lock (gate)
        {
            while (written != chunk && failure is null)
                Monitor.Wait(gate);
            return failure is null;
        }
    }
}
