using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace GnssYaw;

/// <summary>
/// Writes records field by field as CSV or JSON, without holding them: for outputs too long for a <see cref="ResultTable"/>.
/// One instance serves one thread.
/// </summary>
internal sealed class RecordWriter
{
    private readonly bool json;
    private readonly byte[][] keys;
    private readonly byte[] timeText = new byte[40];
    private byte[] row = new byte[1024];
    private Epoch time = Epoch.Never;
    private int column, length, timeLength;

    public RecordWriter(string header, TableFormat format)
    {
        json = format == TableFormat.Json;
        string[] names = header.Split(',');
        keys = Array.ConvertAll(names, name => Encoding.ASCII.GetBytes(json ? $",\"{name}\":" : ","));
        keys[0] = json ? Encoding.ASCII.GetBytes($",\n{{\"{names[0]}\":") : [];
        Regimes = Array.ConvertAll(Names.Regimes, Encode);
        Qualities = Array.ConvertAll(Names.Qualities, Encode);
    }

    private byte[][] Regimes { get; }

    private byte[][] Qualities { get; }

    public static void RequireRecordFormat(TableFormat format)
    {
        if (format is not (TableFormat.Csv or TableFormat.Json))
            throw new ArgumentException("Rows at even steps are written as CSV or JSON.", nameof(format));
    }

    /// <summary>Writes what surrounds the records: the header row, or the brackets of the array.</summary>
    public static void WriteAll(Stream stream, string header, TableFormat format, Action<Stream> writeRecords)
    {
        bool json = format == TableFormat.Json;
        stream.Write(Encoding.ASCII.GetBytes(json ? "[" : header + "\n"));
        writeRecords(json ? new WithoutFirstByte(stream) : stream);
        stream.Write(json ? "\n]\n"u8 : []);
    }

    /// <summary>Text as a field, escaped once for all the rows that hold it.</summary>
    public byte[] Encode(string value)
    {
        if (value.Length == 0)
            return [];
        return Encoding.UTF8.GetBytes(json ? $"\"{JsonEncodedText.Encode(value)}\"" : PlainText.CsvField(value));
    }

    /// <summary>The text of neighbouring columns from a first one on, for all the rows that hold it.</summary>
    public byte[] Join(int firstColumn, params ReadOnlySpan<string> values)
    {
        var joined = new List<byte>();
        for (int i = 0; i < values.Length; i++)
        {
            joined.AddRange(i == 0 ? [] : keys[firstColumn + i]);
            joined.AddRange(json && values[i].Length == 0 ? "null"u8 : Encode(values[i]));
        }

        return [.. joined];
    }

    public RecordWriter Time(Epoch value)
    {
        if (value != time)
            (time, timeLength) = (value, Encoding.ASCII.GetBytes(json ? $"\"{value}\"" : value.ToString(), timeText));
        return Word(timeText.AsSpan(0, timeLength));
    }

    /// <summary>Several fields that <see cref="Join"/> has put together.</summary>
    public RecordWriter Words(ReadOnlySpan<byte> joined, int count)
    {
        Word(joined);
        column += count - 1;
        return this;
    }

    public RecordWriter Word(Regime regime) => Word(Regimes[(int)regime]);

    public RecordWriter Word(Quality quality) => Word(Qualities[quality.Gravest()]);

    public RecordWriter Word(ReadOnlySpan<byte> encoded)
    {
        encoded.CopyTo(Open(encoded.Length));
        return Close(encoded.Length);
    }

    public RecordWriter Number(double value, int decimals) => Close(Digits.WriteFixed(value, decimals, Open(Digits.FixedRoom)));

    public RecordWriter Angle(double angleDeg, int decimals) => Number(Digits.KeptAboveMinus180(angleDeg, decimals), decimals);

    /// <summary>Ends the record, and appends it to a text.</summary>
    public void AppendTo(ArrayBufferWriter<byte> text)
    {
        row[length++] = json ? (byte)'}' : (byte)'\n';
        row.AsSpan(0, length).CopyTo(text.GetSpan(length));
        text.Advance(length);
        (column, length) = (0, 0);
    }

    /// <summary>Writes what stands before the next value, and returns room for that value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Open(int valueBytes)
    {
        byte[] key = keys[column++];
        int needed = length + key.Length + valueBytes + "null}".Length;
        if (needed > row.Length)
            Array.Resize(ref row, 2 * needed);
        if (key.Length == 1)
            row[length] = key[0];
        else
            key.CopyTo(row, length);
        length += key.Length;
        return row.AsSpan(length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RecordWriter Close(int valueBytes)
    {
        if (json && valueBytes == 0)
        {
            "null"u8.CopyTo(row.AsSpan(length));
            valueBytes = "null".Length;
        }

        length += valueBytes;
        return this;
    }

    /// <summary>Every JSON record starts with a comma, since no thread knows whether its record is the first.</summary>
    private sealed class WithoutFirstByte(Stream inner) : WriteOnlyStream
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
