namespace GnssYaw;

/// <summary>Epochs as the fields of files and tables.</summary>
internal static class EpochFields
{
    /// <summary>Takes year, month, day, hour, minute and second off the front. Two-digit years mean 1980 to 2079.</summary>
    public static Epoch TakeEpoch(this LineReader reader, ref ReadOnlySpan<byte> rest, TimeScale scale)
    {
        var whole = rest;
        Span<int> parts = stackalloc int[5];
        bool valid = true;
        for (int i = 0; i < parts.Length; i++)
            valid &= Fields.TryInteger(Fields.TakeWord(ref rest), out parts[i]);
        int year = parts[0] + (parts[0] is < 0 or >= 100 ? 0 : parts[0] < 80 ? 2000 : 1900);
        return Fields.TryNumber(Fields.TakeWord(ref rest), out double second) && valid &&
               Epoch.TryFromCalendar(year, parts[1], parts[2], parts[3], parts[4], second, scale, out var epoch)
            ? epoch
            : throw reader.Damaged($"{whole.Quoted()} is not a date and time");
    }

    public static Epoch ReadEpoch(this LineReader reader, ReadOnlySpan<byte> field, TimeScale scale) =>
        reader.TakeEpoch(ref field, scale);

    /// <summary>The scale of a header's code. As in RINEX, GLO counts in UTC, without the three hours.</summary>
    public static TimeScale ScaleOf(this LineReader reader, ReadOnlySpan<byte> code) => code.Text().ToUpperInvariant() switch
    {
        "GPS" or "" or "CCC" or "IRN" => TimeScale.Gps,
        "UTC" or "GLO" => TimeScale.Utc,
        "TAI" => TimeScale.Tai,
        "GAL" => TimeScale.Galileo,
        "BDT" or "BDS" => TimeScale.BeiDou,
        "QZS" => TimeScale.Qzss,
        "TT" => TimeScale.Terrestrial,
        _ => throw reader.Error($"unknown time system {code.Quoted()}", "Use GPS, UTC, TAI, TT, GLO, GAL, BDT, QZS or IRN."),
    };

    public static string GlonassTimeWarning(string file) =>
        $"{file}: its time system GLO is taken as UTC, as in RINEX. If it is UTC plus three hours, convert the file.";

    /// <summary>The time to the second.</summary>
    public static Cell ToCell(this Epoch time) => time.RoundedToSecond().ToString();

    public static Cell ToCell(this Epoch? time) => time?.RoundedToSecond().ToString();
}
