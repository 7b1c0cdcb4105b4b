using System.IO.Compression;
using System.Text;

namespace GnssYaw.Tests;

/// <summary>The corners of RFC 1952.</summary>
public class GzipTests
{
    private const string First = "the first member\n", Second = "and the second\n";

    /// <summary>Every optional field: extra data, a name and a comment. The CRC is zlib's of the bytes before it.</summary>
    private static readonly byte[] FullHeader = [0x1f, 0x8b, 8, 0x1e, 0, 0, 0, 0, 0, 3, 2, 0, 65, 66, 110, 0, 99, 0, 0xb6, 0xa1];

    private static byte[] Plain(string text) => Sp3Tests.Gzip(Encoding.ASCII.GetBytes(text));

    private static byte[] Full(string text) => [.. FullHeader, .. Plain(text)[10..]];

    private static string Read(byte[] bytes)
    {
        using var reader = new LineReader(new MemoryStream(bytes), "test");
        return Encoding.ASCII.GetString(reader.ReadRest(1 << 20));
    }

    [Fact]
    public void Header_fields_and_their_checksum_are_read_in_any_member()
    {
        Assert.Equal(First + Second, Read([.. Full(First), .. Plain(Second)]));
        Assert.Equal(First + Second, Read([.. Plain(First), .. Plain(""), .. Full(Second)]));
    }

    [Fact]
    public void Padding_of_any_length_hides_no_member()
    {
        // Across the ends of the decoder's buffer and of ours.
        foreach (int length in Enumerable.Range(1, 9).Concat(Enumerable.Range(8130, 80)).Concat(Enumerable.Range(32_700, 100)))
            Assert.Equal(First + Second, Read([.. Plain(First), .. new byte[length], .. Full(Second), .. new byte[length]]));
    }

    [Fact]
    public void A_cut_anywhere_is_reported()
    {
        byte[] both = [.. Plain(First), .. Full(Second)];
        foreach (int length in Enumerable.Range(2, both.Length - 2).Where(length => length != Plain(First).Length))
            Assert.Contains(
                "cut off", Assert.Throws<InputException>(() => Read(both[..length])).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public void A_wrong_length_or_checksum_is_reported(int fromEnd)
    {
        byte[] bytes = Plain(First);
        bytes[^fromEnd] ^= 1;
        Assert.Contains("damaged", Assert.Throws<InputException>(() => Read(bytes)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Lack_of_memory_in_zlib_is_not_blamed_on_the_disk()
    {
        var type = typeof(GZipStream).Assembly.GetType("System.IO.Compression.ZLibException", throwOnError: true)!;
        var failure = (Exception)Activator.CreateInstance(
            type, "The underlying compression routine could not reserve sufficient memory.", null)!;

        Assert.Throws<InsufficientMemoryException>(() => new LineReader(new FailingStream(failure), "test"));
        Assert.Throws<InsufficientMemoryException>(() => OutputException.Guard("test", () => throw failure));
        Assert.Throws<InputException>(() => new LineReader(new FailingStream(new IOException("Bad memory card")), "test"));
    }

    private sealed class FailingStream(Exception failure) : MemoryStream
    {
        public override int Read(byte[] buffer, int offset, int count) => throw failure;
    }
}
