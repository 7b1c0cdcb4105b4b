using ICSharpCode.SharpZipLib.Lzw;

namespace GnssYaw;

/// <summary>A stream that can be looked into before it is read, and that counts what it hands out.</summary>
internal class PeekStream(Stream inner) : Stream
{
    private ReadOnlyMemory<byte> peeked;

    public long BytesRead { get; private set; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => BytesRead; set => throw new NotSupportedException(); }

    /// <summary>The first bytes, which later reads return again. Call it once, before reading.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        byte[] head = new byte[count];
        peeked = head.AsMemory(0, inner.ReadAtLeast(head, count, throwOnEndOfStream: false));
        return peeked.Span;
    }

    public void SkipPeeked(int count) => peeked = peeked[count..];

    public override int Read(byte[] buffer, int offset, int count)
    {
        int taken = Math.Min(count, peeked.Length);
        peeked[..taken].CopyTo(buffer.AsMemory(offset));
        peeked = peeked[taken..];
        int read = taken > 0 ? taken : inner.Read(buffer, offset, count);
        BytesRead += read;
        return read;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}

/// <summary>The text of a file, whatever its compression and encoding, both told by content.</summary>
internal sealed class ByteSource : IDisposable
{
    /// <summary>Browsers and mirrors sometimes compress an archive once more.</summary>
    private const int MostLayers = 2;

    private const int TarMarkStart = 257;

    private readonly List<Stream> decoders = [];
    private readonly PeekStream raw;
    private readonly Stream text;

    public ByteSource(Stream stream)
    {
        var layer = raw = new(stream);
        var head = layer.Peek(TarMarkStart + 5);
        for (int depth = 0; depth < MostLayers && head is [0x1f, 0x8b or 0x9d, ..]; depth++)
        {
            decoders.Add(head[1] == 0x8b ? new GzipMembers(layer) : new LzwInputStream(layer));
            layer = new(decoders[^1]);
            head = layer.Peek(TarMarkStart + 5);
        }

        UnreadArchive = head switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] => "zip",
            [(byte)'B', (byte)'Z', (byte)'h', ..] => "bzip2",
            [0xfd, (byte)'7', (byte)'z', ..] => "xz",
            [0x28, 0xb5, 0x2f, 0xfd, ..] => "zstd",
            [(byte)'7', (byte)'z', 0xbc, 0xaf, ..] => "7z",
            _ when head.Columns(TarMarkStart - 1, 6).SequenceEqual("\0ustar"u8) => "tar",
            _ => null,
        };
        layer.SkipPeeked(head switch { [0xef, 0xbb, 0xbf, ..] => 3, [0xff, 0xfe, ..] or [0xfe, 0xff, ..] => 2, _ => 0 });
        text = head switch
        {
            [0xff, 0xfe, ..] or [> 0, 0, > 0, 0, ..] => new NarrowedUtf16(layer, lowByte: 0),
            [0xfe, 0xff, ..] or [0, > 0, 0, > 0, ..] => new NarrowedUtf16(layer, lowByte: 1),
            _ => layer,
        };
    }

    /// <summary>The name of the file's archive format, if it is one that we do not unpack.</summary>
    public string? UnreadArchive { get; }

    /// <summary>How much of the file as stored has been consumed.</summary>
    public long StoredBytes => raw.BytesRead;

    public int Read(byte[] buffer, int offset, int count) => text.Read(buffer, offset, count);

    /// <summary>Leaves the caller's stream open.</summary>
    public void Dispose() => decoders.ForEach(decoder => decoder.Dispose());

    /// <summary>One byte per UTF-16 unit, so that columns stay where they are.</summary>
    private sealed class NarrowedUtf16(Stream wide, int lowByte) : PeekStream(Null)
    {
        private readonly byte[] pairs = new byte[16_384];

        public override int Read(byte[] buffer, int offset, int count)
        {
            int wanted = Math.Min(pairs.Length, 2 * count);
            int units = wide.ReadAtLeast(pairs.AsSpan(0, wanted), wanted, throwOnEndOfStream: false) / 2;
            for (int i = 0; i < units; i++)
                buffer[offset + i] = pairs[(2 * i) + 1 - lowByte] == 0 ? pairs[(2 * i) + lowByte] : (byte)'?';
            return units;
        }
    }
}
