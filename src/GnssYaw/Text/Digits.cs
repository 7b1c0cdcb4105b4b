using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GnssYaw;

/// <summary>
/// Writes numbers as ASCII, many times faster than general formatting, which is most of the cost of a large file.
/// </summary>
internal static class Digits
{
    public const int UnitFieldWidth = 19, FixedRoom = 32;

    private static ReadOnlySpan<double> Scales => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];

    /// <summary>FORTRAN's F19.16 for a value from -1 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void WriteUnit(double value, Span<byte> field)
    {
        const long One = 10_000_000_000_000_000;
        long units = double.ConvertToIntegerNative<long>((Math.Abs(value) * One) + 0.5);
        bool whole = units >= One;
        field = field[..UnitFieldWidth];

        // Arithmetic on the sign bit, because a branch on it is mispredicted.
        field[0] = (byte)(' ' + ((BitConverter.DoubleToInt64Bits(value) >> 63) & ('-' - ' ')));
        field[1] = whole ? (byte)'1' : (byte)'0';
        field[2] = (byte)'.';
        if (Vector128.IsHardwareAccelerated && BitConverter.IsLittleEndian)
            SixteenAtOnce(whole ? 0 : (ulong)units).CopyTo(field[3..]);
        else
            WritePadded(whole ? 0 : (ulong)units, field[3..]);
    }

    /// <summary>Reads a blank and a field as <see cref="WriteUnit"/> writes it for a value under 1; else false.</summary>
    public static bool TryReadUnit(ReadOnlySpan<byte> field, out double value)
    {
        value = 0;
        if (field is not [(byte)' ', (byte)' ' or (byte)'-', (byte)'0', (byte)'.', .. { Length: 16 } digits]
            || Vector128.GreaterThanAny(Vector128.Create(digits) - Vector128.Create((byte)'0'), Vector128.Create((byte)9)))
            return false;
        long units = (EightAtOnce(digits) * 100_000_000) + EightAtOnce(digits[8..]);
        value = (field[1] == '-' ? -units : units) / 1e16;
        return true;
    }

    /// <summary>Reads a field of 14 columns and 6 decimals, as SP3 has four to a line; false for any other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryReadSixDecimals(ReadOnlySpan<byte> field, out double value)
    {
        value = 0;
        if (field.Length != 14 || field[7] != '.')
            return false;

        // Two words of eight bytes: a blank and the seven columns before the point, then two zeros and the decimals.
        ulong whole = (BinaryPrimitives.ReadUInt64LittleEndian(field) << 8) | ' ';
        ulong decimals = (BinaryPrimitives.ReadUInt64LittleEndian(field[6..]) & ~0xFFFFUL) | 0x3030;
        var text = Vector128.Create(whole, decimals).AsByte();
        var isDigit = Vector128.LessThan(text - Vector128.Create((byte)'0'), Vector128.Create((byte)10));
        uint others = (~isDigit).ExtractMostSignificantBits();
        uint blanks = Vector128.Equals(text, Vector128.Create((byte)' ')).ExtractMostSignificantBits();
        uint minus = Vector128.Equals(text, Vector128.Create((byte)'-')).ExtractMostSignificantBits();

        // One bit a byte: blanks come first, then perhaps a minus, and from there on only digits.
        uint afterBlanks = blanks + 1;
        if (!BitOperations.IsPow2(afterBlanks) || others != (blanks | (minus & afterBlanks)) || others > 0xFF)
            return false;
        var digits = (text & isDigit).AsUInt64();
        long units = (EightAtOnce(digits[0]) * 1_000_000) + EightAtOnce(digits[1]);
        value = (minus == 0 ? units : -units) / 1e6;
        return true;
    }

    /// <summary>The scalar form: fills the field with a number's last digits.</summary>
    public static void WritePadded(ulong number, Span<byte> field)
    {
        for (int i = field.Length - 1; i >= 0; i--, number /= 10)
            field[i] = (byte)('0' + (number % 10));
    }

    /// <summary>
    /// A number with fixed decimals and no negative zero; nothing for NaN. Returns the length. The text needs room for
    /// <see cref="FixedRoom"/> bytes, and those beyond the length are overwritten too.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WriteFixed(double value, int decimals, Span<byte> text)
    {
        double rounded = (Math.Abs(value) * Scales[decimals]) + 0.5;
        if (!(rounded < 1e8) || decimals is < 1 or > 7)
            return WriteLong(value, decimals, text);
        uint units = (uint)double.ConvertToIntegerNative<int>(rounded);
        int signLength = (value < 0) & (units > 0) ? 1 : 0;
        text[0] = (byte)'-';
        return signLength + WriteShort(units, decimals, text[signLength..]);
    }

    public static string Fixed(double value, int decimals)
    {
        Span<byte> text = stackalloc byte[FixedRoom];
        return System.Text.Encoding.ASCII.GetString(text[..WriteFixed(value, decimals, text)]);
    }

    /// <summary>An angle of (-180, 180] that stays in that range when it is rounded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double KeptAboveMinus180(double angleDeg, int decimals) =>
        angleDeg <= -180 + (0.5 / Scales[decimals]) ? 180 : angleDeg;

    private static int WriteLong(double value, int decimals, Span<byte> text)
    {
        double scaled = Math.Abs(value) * Scales[decimals];
        if (!(scaled < 1e18))
            return double.IsFinite(value) && value.TryFormat(text, out int written, "E6", CultureInfo.InvariantCulture)
                ? written
                : 0;
        ulong units = (ulong)(scaled + 0.5);
        int length = 0, wholeDigits = 1;
        if (value < 0 && units > 0)
            text[length++] = (byte)'-';
        for (ulong limit = (ulong)Scales[decimals] * 10; units >= limit; limit *= 10)
            wholeDigits++;
        int point = length + wholeDigits;
        if (decimals > 0)
        {
            units = WriteLastDigits(units, text.Slice(point + 1, decimals));
            text[point] = (byte)'.';
        }

        WriteLastDigits(units, text.Slice(length, wholeDigits));
        return decimals > 0 ? point + 1 + decimals : point;
    }

    /// <summary>Up to eight digits with a point among them, made within one word and without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteShort(uint units, int decimals, Span<byte> text)
    {
        const ulong Zeros = 0x3030_3030_3030_3030;
        ulong fours = (units / 10_000) | ((ulong)(units % 10_000) << 32);
        ulong hundreds = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
        ulong pairs = hundreds | ((fours - (hundreds * 100)) << 16);
        ulong tens = ((pairs * 103) >> 10) & 0x000F_000F_000F_000F;
        ulong digits = tens | ((pairs - (tens * 10)) << 8);

        // The first digit is the lowest byte. The one before the point stays even if it is zero.
        ulong lastWhole = 1UL << (8 * (7 - decimals));
        int leadingZeros = BitOperations.TrailingZeroCount(digits | lastWhole) >> 3, point = 8 - decimals - leadingZeros;
        BinaryPrimitives.WriteUInt64LittleEndian(text, (digits + Zeros) >> (8 * leadingZeros));
        text[point] = (byte)'.';
        BinaryPrimitives.WriteUInt64LittleEndian(text[(point + 1)..], (digits + Zeros) >> (8 * (8 - decimals)));
        return point + 1 + decimals;
    }

    /// <summary>Fills a field with a number's last digits, two at a time, and returns what is left of the number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong WriteLastDigits(ulong number, Span<byte> field)
    {
        int end = field.Length;
        for (; end >= 2; end -= 2, number /= 100)
        {
            uint pair = (uint)(number % 100), tens = (pair * 103) >> 10;
            (field[end - 2], field[end - 1]) = ((byte)('0' + tens), (byte)('0' + pair - (10 * tens)));
        }

        if (end == 0)
            return number;
        field[0] = (byte)('0' + (number % 10));
        return number / 10;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long EightAtOnce(ReadOnlySpan<byte> digits) => EightAtOnce(BinaryPrimitives.ReadUInt64LittleEndian(digits));

    /// <summary>The value of eight digits, joined into pairs, fours and the whole within one word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long EightAtOnce(ulong digits)
    {
        ulong ones = digits & 0x0F0F_0F0F_0F0F_0F0F;
        ulong pairs = ((ones * 10) + (ones >> 8)) & 0x00FF_00FF_00FF_00FF;
        ulong fours = ((pairs * 100) + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
        return (long)(((fours * 10_000) + (fours >> 32)) & 0xFFFF_FFFF);
    }

    /// <summary>
    /// Splits four groups of four digits into pairs and then digits, dividing by multiplication in all lanes at once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> SixteenAtOnce(ulong number)
    {
        uint high = (uint)(number / 100_000_000), low = (uint)(number - (high * 100_000_000UL));
        var fours = Vector128.Create(high / 10_000, high % 10_000, low / 10_000, low % 10_000);
        var hundreds = (fours * 10_486) >> 20;
        var pairs = (hundreds | ((fours - (hundreds * 100)) << 16)).AsUInt16();
        var tens = (pairs * 103) >> 10;
        return (tens | ((pairs - (tens * 10)) << 8)).AsByte() + Vector128.Create((byte)'0');
    }
}
