using System.Buffers;
using System.Text;
using System.Text.Json;

namespace GnssYaw.Cli;

/// <summary>
/// Writes records field by field as CSV or JSON, without holding them: for outputs too long for a <see cref="ResultTable"/>.
/// </summary>
internal sealed class RecordWriter
{
    private readonly bool json;
    private readonly byte[][] keys;
    private readonly Dictionary<string, byte[]> encoded = new(ReferenceEqualityComparer.Instance);
    private readonly byte[] timeText = new byte[40];
    private Epoch time = Epoch.Never;
    private int column, timeLength;

    public RecordWriter(string header, string format)
    {
        json = format == "json";
        keys =
        [
            .. header
                .Split(',')
                .Select(
                    (name, i) =>
                        Encoding.ASCII.GetBytes(
                            json ? $"{(i == 0 ? ",\n{" : ",")}\"{name}\":"
                            : i == 0 ? ""
                            : ","
                        )
                ),
        ];
    }

    /// <summary>Where the fields go.</summary>
    public ArrayBufferWriter<byte> Text { get; set; } = new();

    /// <summary>Writes what surrounds the records: the header row, or the brackets of the array.</summary>
    public static void WriteAll(Stream stream, string header, string format, Action<Stream> writeRecords)
    {
        stream.Write(Encoding.ASCII.GetBytes(format == "json" ? "[" : header + "\n"));
        writeRecords(format == "json" ? new WithoutFirstByte(stream) : stream);
        stream.Write(format == "json" ? "\n]\n"u8 : []);
    }

    public RecordWriter Time(Epoch value)
    {
        if (value != time)
            (time, timeLength) = (value, Encoding.ASCII.GetBytes(json ? $"\"{value}\"" : value.ToString(), timeText));
        return Field(timeText.AsSpan(0, timeLength));
    }

    /// <summary>Text that recurs as the same string object; it is escaped only once.</summary>
    public RecordWriter Word(string value)
    {
        if (!encoded.TryGetValue(value, out byte[]? bytes))
            encoded[value] = bytes = Encoding.UTF8.GetBytes(
                value.Length == 0 ? ""
                : json ? $"\"{JsonEncodedText.Encode(value)}\""
                : PlainText.CsvField(value)
            );
        return Field(bytes);
    }

    public RecordWriter Number(double value, int decimals)
    {
        Span<byte> digits = stackalloc byte[32];
        return Field(digits[..Digits.WriteFixed(value, decimals, digits)]);
    }

    public RecordWriter Angle(double angleDeg, int decimals) => Number(Digits.KeptAboveMinus180(angleDeg, decimals), decimals);

    private RecordWriter Field(ReadOnlySpan<byte> value)
    {
        Text.Write(keys[column]);
        Text.Write(json && value.IsEmpty ? "null"u8 : value);
        column = (column + 1) % keys.Length;
        if (column == 0)
            Text.Write(json ? "}"u8 : "\n"u8);
        return this;
    }

    /// <summary>Every JSON record starts with a comma, since no thread knows whether its record is the first.</summary>
    private sealed class WithoutFirstByte(Stream inner) : MemoryStream
    {
        private int toSkip = 1;

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            if (buffer.IsEmpty)
                return;
            inner.Write(buffer[toSkip..]);
            toSkip = 0;
        }
    }
}
