using System.IO.Compression;

namespace GnssYaw;

/// <summary>
/// The content of all members of a gzip file. The framework's decoder checks headers and checksums, but takes a cut for the
/// end and stops at padding between members. This adds both. Other bytes after the last member are ignored, as gzip does.
/// </summary>
internal sealed class GzipMembers : PeekStream
{
    private readonly Feed feed;
    private GZipStream? decoder;

    public GzipMembers(Stream stored)
        : base(Null)
    {
        feed = new(stored);
        decoder = new(feed, CompressionMode.Decompress, leaveOpen: true);
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        while (decoder is not null && count > 0)
        {
            int read = decoder.Read(buffer, offset, count);
            if (read > 0)
                return feed.GaveEndMark ? throw new EndOfStreamException() : read;
            decoder.Dispose();
            decoder = feed.SkipToMember() ? new(feed, CompressionMode.Decompress, leaveOpen: true) : null;
        }

        return 0;
    }

    protected override void Dispose(bool disposing)
    {
        decoder?.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>
    /// The stored bytes, then one more that can begin no member. A decoder that has finished stops at that byte;
    /// one that makes output of it, or asks for another, was cut off.
    /// </summary>
    private sealed class Feed(Stream stored) : PeekStream(Null)
    {
        private const byte EndMark = 0xff;

        private readonly byte[] bytes = new byte[32_768];
        private int next, filled;

        public bool GaveEndMark { get; private set; }

        private static ReadOnlySpan<byte> MemberStart => [0x1f, 0x8b, 8];

        private ReadOnlySpan<byte> Rest => bytes.AsSpan(next, filled - next);

        public override int Read(byte[] buffer, int offset, int count)
        {
            if (GaveEndMark)
                throw new EndOfStreamException();
            Refill();
            if (Rest.IsEmpty)
            {
                (buffer[offset], GaveEndMark) = (EndMark, true);
                return 1;
            }

            int length = Math.Min(count, BytesBeforePossibleMember(count));
            Rest[..length].CopyTo(buffer.AsSpan(offset));
            next += length;
            return length;
        }

        public bool SkipToMember()
        {
            for (Refill(); !Rest.IsEmpty && !Rest.StartsWith(MemberStart); Refill())
                next += BytesBeforePossibleMember(bytes.Length);
            return !Rest.IsEmpty;
        }

        /// <summary>The decoder drops what it holds when it stops, so it never gets a member's start after other bytes.</summary>
        private int BytesBeforePossibleMember(int most)
        {
            var ahead = Rest.Columns(0, most + MemberStart.Length);
            int place = ahead[1..].IndexOf(MemberStart);
            return place >= 0 ? place + 1 : Math.Max(1, ahead.Length - (MemberStart.Length - 1));
        }

        private void Refill()
        {
            if (Rest.Length >= MemberStart.Length)
                return;
            Rest.CopyTo(bytes);
            (next, filled) = (0, Rest.Length);
            for (int read = 1; read > 0 && filled < MemberStart.Length; filled += read)
                read = stored.Read(bytes, filled, bytes.Length - filled);
        }
    }
}
