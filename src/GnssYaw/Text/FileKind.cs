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
            return RinexKind(line, head);
        string text = Encoding.Latin1.GetString(head.Columns(0, 2000)).ToLowerInvariant();
        if (head[firstText] == '<' || text.StartsWith("http/", StringComparison.Ordinal))
            return FileKind.WebPage;
        if (Has("yaw_observed_deg"))
            return FileKind.ObservedYaw;

        // An estimate that found no turn writes an empty array.
        bool isEmptyArray = head.Length < 20 && string.Concat(text.Where(c => !char.IsWhiteSpace(c))) == "[]";
        if (isEmptyArray || Has("gnssyaw yaw-rates") || (Has("max_rate_deg_s") && Has("sigma_deg_s")))
            return FileKind.YawRates;
        return head[firstText] == '{' ? FileKind.WebPage : FileKind.Unknown;

        bool Has(string word) => text.Contains(word, StringComparison.Ordinal);
    }

    /// <summary>Whether a table opens as JSON does, and not with a title in brackets.</summary>
    public static bool IsJson(ReadOnlySpan<byte> head)
    {
        head = head.TrimStart(" \t\r\n"u8);
        return head is [(byte)'[' or (byte)'{', ..]
            && head[1..].TrimStart(" \t\r\n"u8) is [(byte)'{' or (byte)']' or (byte)'"', ..];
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

    private static FileKind RinexKind(ReadOnlySpan<byte> line, ReadOnlySpan<byte> head)
    {
        string type = line[20..60].Text().ToUpperInvariant();

        // Type C is clocks, and in version 2 also BeiDou's messages. Clock files skip the versions from 2.01 to 2.12.
        bool isLateVersion2 = Fields.TryNumber(line[..9], out double version) && version is > 2 and < 3;
        bool saysClocks = type.StartsWith("CLOCK", StringComparison.Ordinal) || head.IndexOf("TYPES OF DATA"u8) >= 0;
        return type switch
        {
            ['O', ..] => FileKind.Observation,
            _ when type.Contains("NAV", StringComparison.Ordinal) => FileKind.Navigation,
            ['C', ..] => isLateVersion2 && !saysClocks ? FileKind.Navigation : FileKind.Clock,
            ['N' or 'G' or 'R' or 'E' or 'L' or 'J' or 'Q' or 'I' or 'H', ..] => FileKind.Navigation,
            _ => FileKind.Unknown,
        };
    }
}
