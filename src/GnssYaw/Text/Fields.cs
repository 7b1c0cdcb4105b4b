using System.Buffers.Text;
using System.Text;

namespace GnssYaw;

/// <summary>Cuts lines into fields and reads their numbers, the same under every locale.</summary>
internal static class Fields
{
    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18];

    /// <summary>Columns counted from 0. Those past the end of a trimmed line are simply absent.</summary>
    public static ReadOnlySpan<byte> Columns(this ReadOnlySpan<byte> line, int start, int length) =>
        start >= line.Length ? [] : line.Slice(start, Math.Min(length, line.Length - start));

    public static bool IsBlank(this ReadOnlySpan<byte> field) => !field.ContainsAnyExcept((byte)' ');

    /// <summary>Takes the next blank-separated word off the front; empty at the end.</summary>
    public static ReadOnlySpan<byte> TakeWord(ref ReadOnlySpan<byte> rest)
    {
        rest = rest.TrimStart(" \t"u8);
        int end = rest.IndexOfAny((byte)' ', (byte)'\t');
        var word = end < 0 ? rest : rest[..end];
        rest = rest[word.Length..];
        return word;
    }

    /// <summary>Trimmed text: UTF-8 if it is valid, else Latin-1.</summary>
    public static string Text(this ReadOnlySpan<byte> field) =>
        (System.Text.Unicode.Utf8.IsValid(field) ? Encoding.UTF8 : Encoding.Latin1).GetString(field).Trim();

    /// <summary>The start of a field, quoted for a message.</summary>
    public static string Quoted(this ReadOnlySpan<byte> field) => $"'{field.Columns(0, 40).Text()}'";

    /// <summary>
    /// Whether a RINEX or ANTEX header line carries a label. Multi-byte text may have pushed it past column 61.
    /// </summary>
    public static bool HasLabel(this ReadOnlySpan<byte> line, ReadOnlySpan<byte> label) =>
        line.Length >= 60 + label.Length && line[60..].TrimStart((byte)' ').StartsWith(label) ||
        (line.Length > 60 + label.Length && line.EndsWith(label) && !Ascii.IsValid(line));

    public static bool TryInteger(ReadOnlySpan<byte> field, out int value)
    {
        field = field.Trim((byte)' ');
        return Utf8Parser.TryParse(field, out value, out int used) && used == field.Length;
    }

    /// <summary>A finite number in FORTRAN's spellings: <c>.5</c>, <c>5.</c>, <c>1.5D-03</c>.</summary>
    public static bool TryNumber(ReadOnlySpan<byte> field, out double value)
    {
        if (Digits.TryReadSixDecimals(field, out value))
            return true;
        int i = 0;
        while (i < field.Length && field[i] == ' ')
            i++;
        bool negative = i < field.Length && field[i] == '-';
        int first = i += negative ? 1 : 0, point = -1;
        long digits = 0;
        for (; i < field.Length; i++)
        {
            uint digit = (uint)(field[i] - '0');
            if (digit <= 9)
                digits = (digits * 10) + digit;
            else if (field[i] == '.' && point < 0)
                point = i;
            else
                return TryGeneralNumber(field, out value);
        }

        if (i - first - (point < 0 ? 0 : 1) is < 1 or > 18)
            return TryGeneralNumber(field, out value);
        value = (negative ? -digits : digits) / PowersOfTen[point < 0 ? 0 : i - point - 1];
        return true;
    }

    private static bool TryGeneralNumber(ReadOnlySpan<byte> field, out double value)
    {
        value = 0;
        field = field.Trim((byte)' ');
        if (field.Length > 64)
            return false;
        Span<byte> copy = stackalloc byte[field.Length];
        field.Replace(copy, (byte)'D', (byte)'E');
        copy.Replace((byte)'d', (byte)'E');
        return Utf8Parser.TryParse(copy, out value, out int used) && used == copy.Length && double.IsFinite(value);
    }
}
