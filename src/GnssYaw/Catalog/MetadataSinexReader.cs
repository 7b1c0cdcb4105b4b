namespace GnssYaw;

/// <summary>Reads the IGS satellite metadata SINEX, with the yaw block that GAMIT adds to it.</summary>
internal sealed class MetadataSinexReader(LineReader reader)
{
    private const string UnknownBlock = "unknown";

    private readonly Dictionary<string, string> blocks = [];
    private readonly List<PrnRow> prns = [];
    private readonly List<YawRow> yaws = [];
    private readonly List<ChannelRow> channels = [];
    private string description = "satellite metadata SINEX";

    public SatelliteCatalog Read(SatelliteCatalog builtIn)
    {
        reader.Next();
        var rest = reader.Line.Columns(15, 80);
        var date = Time(Fields.TakeWord(ref rest));
        string section = "";
        while (reader.Next())
        {
            var line = reader.Line;
            reader.CheckCount(blocks.Count + prns.Count + yaws.Count + channels.Count, Limits.Rows, "rows");
            if (line.StartsWith("%ENDSNX"u8))
                return Finish(date, builtIn);
            if (line[0] is (byte)'+' or (byte)'-')
                section = line[0] == '+' ? line[1..].Text() : "";
            else if (line[0] != '*')
                ReadRow(section, line);
        }

        throw reader.CutOff("before %ENDSNX");
    }

    private void ReadRow(string section, ReadOnlySpan<byte> line)
    {
        var rest = line;
        string first = Fields.TakeWord(ref rest).Text();
        switch (section)
        {
            case "FILE/REFERENCE" when first == "DESCRIPTION":
                description = rest.Text();
                break;
            case "SATELLITE/IDENTIFIER":
                // By column, since the COSPAR id or the catalogue number may be blank. A long name may run over.
                rest = line.Columns(23, 200);
                string block = line.Columns(23, 15).Text();
                blocks[first] =
                    block.Length == 0 ? UnknownBlock
                    : block.Length < 15 || block.Contains(' ') ? block
                    : Fields.TakeWord(ref rest).Text();
                break;
            case "SATELLITE/PRN":
                var (from, to) = (Time(Fields.TakeWord(ref rest)), Time(Fields.TakeWord(ref rest)));
                var id = Fields.TakeWord(ref rest);
                if (id.Length != 3)
                    throw reader.Damaged($"{id.Quoted()} is not a PRN");
                if (SatelliteId.TryRead(id, out var satellite))
                    prns.Add(new(satellite, from, to, new(first, "")));
                break;
            case "SATELLITE/FREQUENCY_CHANNEL":
                var (start, end) = (Time(Fields.TakeWord(ref rest)), Time(Fields.TakeWord(ref rest)));
                if (Fields.TryInteger(Fields.TakeWord(ref rest), out int channel))
                    channels.Add(new(first, start, end, channel));
                break;
            case "SATELLITE/YAW_BIAS_RATE" when !blocks.TryGetValue(first, out string? known) || HasOwnYaw(known):
                ReadYaw(first, rest);
                break;
        }
    }

    /// <summary>The block's entries for later designs are placeholders.</summary>
    private static bool HasOwnYaw(string? block) => block is "GPS-I" or "GPS-II" or "GPS-IIA";

    private void ReadYaw(string svn, ReadOnlySpan<byte> rest)
    {
        var (from, to) = (Time(Fields.TakeWord(ref rest)), Time(Fields.TakeWord(ref rest)));
        var letter = Fields.TakeWord(ref rest);

        // Y, the "normal" bias, is the one opposite to beta, as in GYM95.
        int bias = letter.Length == 1 ? "UPNYA"u8.IndexOf(letter[0]) : -1;
        if (bias < 0)
            throw reader.Damaged($"the yaw bias {letter.Quoted()} is none of U, P, N, Y and A");
        var rate = Fields.TakeWord(ref rest);
        double rateDegS = blocks.ContainsKey(svn) ? YawRateRange.Read(reader, rate) : reader.Number(rate, "the yaw rate");
        yaws.Add(new(svn, from, to, (YawBias)bias, rateDegS, "metadata SINEX"));
    }

    private SatelliteCatalog Finish(Epoch date, SatelliteCatalog builtIn)
    {
        reader.Drain();
        if (prns.Count == 0 || blocks.Count == 0)
            throw reader.Error("this SINEX lacks SATELLITE/PRN or SATELLITE/IDENTIFIER", "Give the IGS satellite metadata file.");
        yaws.RemoveAll(row => !HasOwnYaw(blocks.GetValueOrDefault(row.Svn)) || !YawRateRange.Holds(row.RateDegS));
        var rows = prns.ConvertAll(row =>
            row with
            {
                Spacecraft = row.Spacecraft with { Block = blocks.GetValueOrDefault(row.Spacecraft.Svn, UnknownBlock) },
            }
        );

        // A row that ends before it starts covers no instant, so it needs no special care.
        return new(
            date == Epoch.Never
                ? rows.Max(row => row.From == Epoch.Never ? default : row.From)
                : Epoch.Parse(date.ToDateString()),
            description,
            [.. rows.OrderBy(row => row.From)],
            [.. yaws, .. builtIn.Yaws],
            builtIn.Steerings
        )
        {
            Modes = builtIn.Modes,
            Channels = channels,
        };
    }

    /// <summary>Reads YYYY:DDD:SSSSS or YY:DDD:SSSSS. Zeros, and any date from 2100, are an open end.</summary>
    private Epoch Time(ReadOnlySpan<byte> field)
    {
        int colon = field.IndexOf((byte)':');
        if (colon > 0 && field.Length == colon + 10 && Fields.TryInteger(field[..colon], out int year) &&
            Fields.TryInteger(field.Slice(colon + 1, 3), out int day) && Fields.TryInteger(field[(colon + 5)..], out int second))
        {
            if ((year == 0 && day == 0) || year >= 2100)
                return Epoch.Never;
            if (Epoch.TryFromDayOfYear(year + (year >= 100 ? 0 : year <= 50 ? 2000 : 1900), day, second, out var time))
                return time;
        }

        throw reader.Damaged($"{field.Quoted()} is not a time like 2026:035:00000");
    }
}
