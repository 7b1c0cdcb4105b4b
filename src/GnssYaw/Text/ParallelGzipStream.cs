using System.IO.Compression;

namespace GnssYaw;

/// <summary>
/// Compresses on all cores, a gzip member for each block. Readers take members in a row as one file (RFC 1952, 2.2), and
/// since the blocks have a fixed size, any number of cores gives the same bytes.
/// </summary>
internal sealed class ParallelGzipStream(Stream inner) : WriteOnlyStream
{
    private const int BlockBytes = 512 << 10, MostThreads = 8;

    /// <summary>Digits hold few long repeats, so searching harder for them gains little.</summary>
    private static readonly ZLibCompressionOptions Effort = new() { CompressionLevel = 4 };

    private readonly Queue<(Task Packing, Block Block)> pending = new();
    private Block filling = new();
    private bool isEmpty = true;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            int taken = Math.Min(buffer.Length, BlockBytes - filling.Length);
            buffer[..taken].CopyTo(filling.Text.AsSpan(filling.Length));
            (filling.Length, isEmpty) = (filling.Length + taken, false);
            buffer = buffer[taken..];
            if (filling.Length < BlockBytes)
                continue;
            pending.Enqueue((Task.Run(filling.Pack), filling));
            filling = pending.Count > Math.Min(MostThreads, Environment.ProcessorCount) ? WriteOldest() : new();
        }
    }

    /// <summary>Writes what is left. Without this call the output is incomplete.</summary>
    public void Finish()
    {
        if (filling.Length > 0 || isEmpty)
        {
            filling.Pack();
            pending.Enqueue((Task.CompletedTask, filling));
        }

        while (pending.Count > 0)
            WriteOldest();
    }

    private Block WriteOldest()
    {
        var (packing, block) = pending.Dequeue();
        packing.GetAwaiter().GetResult();
        block.Packed.WriteTo(inner);
        block.Length = 0;
        return block;
    }

    private sealed class Block
    {
        public byte[] Text { get; } = GC.AllocateUninitializedArray<byte>(BlockBytes);

        public int Length { get; set; }

        public MemoryStream Packed { get; } = new();

        public void Pack()
        {
            Packed.SetLength(0);
            using var gzip = new GZipStream(Packed, Effort, leaveOpen: true);
            gzip.Write(Text, 0, Length);
        }
    }
}
