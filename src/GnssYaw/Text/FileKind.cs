using System.Text;

namespace GnssYaw;

/// <summary>What a file is, told by its content.</summary>
internal enum FileKind
{
    Unknown,
    Empty,
    WebPage,
    Sp3,
    Navigation,
    Observation,
    Clock,
    Orbex,
    Antex,
    Sinex,
    Catalog,
    YawRates,
    ObservedYaw,
}

/// <summary>Tells and names the kinds of file.</summary>
internal static class FileKinds
{
    /// <summary>
    /// Judges by the first line that is not blank; spreadsheets may put a title above, so tables by the first few.
    /// </summary>
    public static FileKind Of(ReadOnlySpan<byte> head)
    {
        int firstText = head.IndexOfAnyExcept(" \t\r\n"u8);
        if (firstText < 0)
            return FileKind.Empty;
        var line = head[(head[..firstText].LastIndexOfAny("\r\n"u8) + 1)..];
        line = line[..(line.IndexOfAny("\r\n"u8) is >= 0 and int end ? end : line.Length)];
        if (line.StartsWith("%=ORBEX"u8))
            return FileKind.Orbex;
        if (line.StartsWith("%=SNX"u8))
            return FileKind.Sinex;
        if (line.StartsWith("# gnssyaw catalog"u8))
            return FileKind.Catalog;
        if (line[0] == '#' && Fields.TryInteger(line.Columns(3, 4), out int year) && year > 999)
            return FileKind.Sp3;
        if (line.HasLabel("ANTEX VERSION"u8))
            return FileKind.Antex;
        if (line.HasLabel("CRINEX VERS"u8))
            return FileKind.Observation;
        if (line.HasLabel("RINEX VERSION"u8))
            return RinexKind(line);
        string text = Encoding.Latin1.GetString(head.Columns(0, 2000)).ToLowerInvariant();
        return head[firstText] is (byte)'<' or (byte)'{' || text.StartsWith("http/", StringComparison.Ordinal) ? FileKind.WebPage
            : Has("yaw_observed_deg") ? FileKind.ObservedYaw
            : Has("gnssyaw yaw-rates") || (Has("max_rate_deg_s") && Has("sigma_deg_s")) ? FileKind.YawRates
            : FileKind.Unknown;

        bool Has(string word) => text.Contains(word, StringComparison.Ordinal);
    }

    public static string Describe(this FileKind kind) => kind switch
    {
        FileKind.Empty => "empty",
        FileKind.WebPage => "a web page, probably a server's error or login page",
        FileKind.Sp3 => "an SP3 orbit file",
        FileKind.Navigation => "a RINEX navigation file",
        FileKind.Observation => "a RINEX observation file",
        FileKind.Clock => "a RINEX clock file",
        FileKind.Orbex => "an ORBEX attitude file",
        FileKind.Antex => "an ANTEX antenna file",
        FileKind.Sinex => "a satellite metadata SINEX",
        FileKind.Catalog => "a GnssYaw catalog",
        FileKind.YawRates => "a yaw-rate file",
        FileKind.ObservedYaw => "an observed-yaw file",
        _ => "of no kind that GnssYaw reads",
    };

    private static FileKind RinexKind(ReadOnlySpan<byte> line) => line[20..60].TrimStart((byte)' ') switch
    {
        [(byte)'O' or (byte)'o', ..] => FileKind.Observation,
        [(byte)'C' or (byte)'c', ..] => FileKind.Clock,
        [(byte)'N' or (byte)'n' or (byte)'G' or (byte)'E' or (byte)'H', ..] => FileKind.Navigation,
        _ => FileKind.Unknown,
    };
}
