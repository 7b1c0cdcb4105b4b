using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json.Serialization;

namespace GnssYaw;

/// <summary>A satellite's PRN, such as G10. Different spacecraft hold the same one over the years.</summary>
[JsonConverter(typeof(TextJsonConverter<SatelliteId>))]
public readonly record struct SatelliteId : IComparable<SatelliteId>, IParsable<SatelliteId>, IFormattable
{
    /// <summary>System letters in the order of output: GPS, GLONASS, Galileo, BeiDou, QZSS, NavIC.</summary>
    internal const string Systems = "GRECJI";

    /// <summary>The size of a table that is looked up by <see cref="Index"/>.</summary>
    internal const int IndexCount = 600;

    /// <summary>A PRN from its system's letter (G, R, E, C, J or I) and a number from 1 to 99.</summary>
    /// <exception cref="ArgumentException">There is no such system or number.</exception>
    public SatelliteId(char system, int number) =>
        this = TryCreate(system, number, out var id)
            ? id
            : throw new ArgumentException($"{system}{number} is not a GNSS satellite.");

    private SatelliteId(int index) => Index = index;

    /// <summary>The system's letter.</summary>
    public char System => Systems[Index / 100];

    /// <summary>The number within the system.</summary>
    public int Number => Index % 100;

    internal int Index { get; }

    /// <summary>Reads <c>G10</c>, <c>g10</c> or <c>10</c>; a bare number is GPS.</summary>
    /// <exception cref="FormatException">The text names no GNSS satellite.</exception>
    public static SatelliteId Parse(string text) =>
        TryParse(text, out var id) ? id : throw new FormatException($"'{text}' is not a satellite. Write it like G10.");

    /// <summary>Like <see cref="Parse"/>, but returns false for text that names no satellite.</summary>
    public static bool TryParse(string? text, out SatelliteId id)
    {
        id = default;
        var rest = text.AsSpan().Trim();
        bool lettered = !rest.IsEmpty && char.IsAsciiLetter(rest[0]);
        var digits = lettered ? rest[1..].TrimStart() : rest;

        // Three digits make an SVN, which is another satellite than the PRN of that number.
        return digits.Length <= 2
            && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && TryCreate(lettered ? char.ToUpperInvariant(rest[0]) : 'G', number, out id);
    }

    /// <inheritdoc/>
    public override string ToString() => new([System, (char)('0' + (Number / 10)), (char)('0' + (Number % 10))]);

    /// <summary>As <see cref="ToString()"/>: a satellite has one spelling.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider) => ToString();

    static SatelliteId IParsable<SatelliteId>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<SatelliteId>.TryParse(
        [NotNullWhen(true)] string? s, IFormatProvider? provider, out SatelliteId result) =>
        TryParse(s, out result);

    /// <inheritdoc/>
    public int CompareTo(SatelliteId other) => Index.CompareTo(other.Index);

    /// <summary>Whether the left satellite sorts first.</summary>
    public static bool operator <(SatelliteId left, SatelliteId right) => left.Index < right.Index;

    /// <summary>Whether the left satellite sorts last.</summary>
    public static bool operator >(SatelliteId left, SatelliteId right) => left.Index > right.Index;

    /// <summary>Whether the left satellite does not sort last.</summary>
    public static bool operator <=(SatelliteId left, SatelliteId right) => left.Index <= right.Index;

    /// <summary>Whether the left satellite does not sort first.</summary>
    public static bool operator >=(SatelliteId left, SatelliteId right) => left.Index >= right.Index;

    internal static SatelliteId FromIndex(int index) => new(index);

    internal static bool TryCreate(char system, int number, out SatelliteId id)
    {
        int place = Systems.IndexOf(system);
        bool valid = place >= 0 && number is >= 1 and <= 99;
        id = valid ? new((place * 100) + number) : default;
        return valid;
    }

    /// <summary>Reads the three columns that files give a satellite; a blank system is GPS.</summary>
    internal static bool TryRead(ReadOnlySpan<byte> field, out SatelliteId id)
    {
        id = default;
        return field.Length == 3 && Fields.TryInteger(field[1..], out int number) &&
               TryCreate(field[0] is (byte)' ' or (byte)'0' ? 'G' : char.ToUpperInvariant((char)field[0]), number, out id);
    }
}
