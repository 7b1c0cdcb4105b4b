using System.Text;

namespace GnssYaw.Tests;

/// <summary>Seeded damage to every format. A reader may accept the file or refuse it in one line, and nothing else.</summary>
public class MutationTests
{
    private static readonly string[] Splices =
    [
        "-",
        "9",
        "99999999999",
        "1E308",
        "1D-308",
        "NaN",
        " ",
        "\n",
        "\"",
        ",",
        "&",
        "3&",
        ">",
        "*",
        "0",
        "\0",
        "\t",
        "é",
        ":",
        "2199",
        "-1",
    ];

    [Theory(Timeout = 1_800_000)]
    [MemberData(nameof(SavedAnyWayTests.Formats), MemberType = typeof(SavedAnyWayTests))]
    public Task No_damage_makes_a_reader_crash_hang_or_hoard(string format) => Task.Run(() =>
    {
        var (random, refused, rounds) = (new Random(11), 0, ReferenceData.LongTests ? 100_000 : 2000);
        for (int round = 0; round < rounds; round++)
        {
            byte[] clean = EveryReader.Clean(format),
                bytes = (round % 10) switch
                {
                    0 => Sp3Tests.Gzip(clean),
                    1 => EveryReader.Compress(clean),
                    _ => clean,
                };
            for (int changes = random.Next(1, 4); changes > 0 && bytes.Length > 0; changes--)
                bytes = Mutate(bytes, random);
            long before = GC.GetAllocatedBytesForCurrentThread();
            var thrown = Record.Exception(() => EveryReader.Read(format, bytes));
            if (
                thrown is not (null or InputException)
                || thrown?.Message.Contains('\n') == true
                || GC.GetAllocatedBytesForCurrentThread() - before > 64 << 20
            )
                Assert.Fail($"round {round}: {thrown}\n{Encoding.Latin1.GetString(bytes)}");
            refused += thrown is null ? 0 : 1;
        }

        Assert.InRange(refused, rounds / 10, rounds - 1);
    });

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        int at = random.Next(bytes.Length),
            other = random.Next(bytes.Length),
            end = Math.Min(bytes.Length, at + random.Next(1, 90));
        byte[] splice = Encoding.UTF8.GetBytes(Splices[random.Next(Splices.Length)]);
        return random.Next(8) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[end..]],
            2 => [.. bytes[..other], .. bytes[at..end], .. bytes[other..]],
            3 => [.. bytes[..at], .. splice, .. bytes[at..]],
            4 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
            5 => [.. bytes[..at], (byte)random.Next('0', '9' + 1), .. bytes[(at + 1)..]],
            _ => [.. bytes[..at], .. splice, .. bytes[Math.Min(bytes.Length, at + splice.Length)..]],
        };
    }
}
