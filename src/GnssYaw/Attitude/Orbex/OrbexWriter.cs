using System.Buffers;
using System.Text;

namespace GnssYaw;

/// <summary>Writes ORBEX 0.09 attitude in the columns of the IGS products.</summary>
internal static class OrbexWriter
{
    private const int PrefixBytes = 23, RecordBytes = PrefixBytes + (4 * (1 + Digits.UnitFieldWidth)) + 1, EpochLineBytes = 40;

    public static void Write(Stream stream, SampledSpan span, Watch watch)
    {
        stream.Write(Encoding.ASCII.GetBytes(new OrbexHeader(span).ToText()));
        var satellites = span.Satellites;
        byte[] prefixes = Encoding.ASCII.GetBytes(string.Concat(satellites.Select(id => $" ATT {id}              4")));
        long? gapStart = null;
        foreach (var (model, piece) in span.Pieces(watch))
        {
            if (gapStart < piece.First)
                MarkGap(stream, span.Grid[gapStart.Value], span.Grid[piece.First - 1]);
            span.Write(stream, piece, EpochLineBytes + (satellites.Count * RecordBytes), NewFormatter, watch);
            gapStart = piece.After;

            EpochFormatter NewFormatter()
            {
                var (sweep, quaternions) = (new AttitudeSweep(model, satellites), new AttitudeQuaternion[satellites.Count]);
                return (time, text) => AppendEpoch(time, sweep.Fill(time.GpsSeconds, quaternions), prefixes, quaternions, text);
            }
        }

        stream.Write("-EPHEMERIS/DATA\n%END_ORBEX\n"u8);
    }

    /// <summary>An epoch without satellites at each edge of a gap keeps readers from interpolating across it.</summary>
    private static void MarkGap(Stream stream, Epoch first, Epoch last)
    {
        var text = new ArrayBufferWriter<byte>();
        AppendEpoch(first, 0, [], [], text);
        if (last > first)
            AppendEpoch(last, 0, [], [], text);
        stream.Write(text.WrittenSpan);
    }

    private static void AppendEpoch(
        Epoch epoch,
        int present,
        ReadOnlySpan<byte> prefixes,
        ReadOnlySpan<AttitudeQuaternion> quaternions,
        ArrayBufferWriter<byte> text
    )
    {
        int length = EpochLineBytes + (present * RecordBytes);
        var rest = text.GetSpan(length);
        "## 0000 00 00 00 00 00.000000000000    \n"u8.CopyTo(rest);
        WriteCalendar(epoch, rest[3..]);
        int countDigits = present < 10 ? 1 : present < 100 ? 2 : 3;
        Digits.WritePadded((ulong)present, rest.Slice(EpochLineBytes - 1 - countDigits, countDigits));
        rest = rest[EpochLineBytes..];
        for (int i = 0; i < quaternions.Length; i++)
        {
            ref readonly var q = ref quaternions[i];
            if (double.IsNaN(q.Q0))
                continue;
            var record = rest[..RecordBytes];
            prefixes.Slice(i * PrefixBytes, PrefixBytes).CopyTo(record);
            record[23] = record[43] = record[63] = record[83] = (byte)' ';
            Digits.WriteUnit(q.Q0, record[24..]);
            Digits.WriteUnit(q.Q1, record[44..]);
            Digits.WriteUnit(q.Q2, record[64..]);
            Digits.WriteUnit(q.Q3, record[84..]);
            record[103] = (byte)'\n';
            rest = rest[RecordBytes..];
        }

        text.Advance(length);
    }

    public static string Calendar(Epoch epoch)
    {
        byte[] text = "0000 00 00 00 00 00.000000000000"u8.ToArray();
        WriteCalendar(epoch, text);
        return Encoding.ASCII.GetString(text);
    }

    private static void WriteCalendar(Epoch epoch, Span<byte> text)
    {
        var time = epoch.ToDateTime();
        var (year, month, day) = time;
        Digits.WritePadded((ulong)year, text[..4]);
        ReadOnlySpan<int> parts = [month, day, time.Hour, time.Minute, time.Second];
        for (int i = 0; i < parts.Length; i++)
            Digits.WritePadded((ulong)parts[i], text.Slice(5 + (3 * i), 2));
        Digits.WritePadded((ulong)epoch.FractionNanoseconds, text.Slice(20, 9));
    }
}
