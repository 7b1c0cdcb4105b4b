using System.Globalization;

namespace GnssYaw;

/// <summary>Reads and writes our own catalog format: a row a line, its kind first, fields separated by blanks.</summary>
internal static class CatalogFile
{
    private const string Title = "# gnssyaw catalog ";
    private const int Version = 2;

    /// <summary>Reads a catalog. The built-in one goes without a check, which a test does for it once.</summary>
    public static SatelliteCatalog Read(LineReader reader, CatalogCheck? check)
    {
        reader.Next();
        if (reader.Integer(reader.Line.Columns(Title.Length, 9), "the version") is < 1 or > Version)
            throw reader.Error("the catalog is of a later format", "Install a newer GnssYaw.");
        (List<PrnRow> prns, List<YawRow> yaws, List<SteeringRow> steerings, List<ModeRow> modes) = ([], [], [], []);
        (Epoch? date, string source) = (null, "");
        for (int rows = 0; NextRow(reader, out string kind, out var rest); rows++)
        {
            reader.CheckCount(rows, Limits.Rows, "rows");
            switch (kind)
            {
                case "prn":
                    prns.Add(ReadPrn(reader, rest));
                    break;
                case "yaw":
                    yaws.Add(ReadYaw(reader, rest));
                    break;
                case "steers":
                    steerings.Add(new(Word(reader, ref rest), Start(reader, ref rest), Word(reader, ref rest), rest.Text()));
                    break;
                case "fixed":
                    modes.Add(ReadMode(reader, rest));
                    break;
                case "date":
                    (date, source) = (Time(reader, ref rest), rest.Text());
                    break;
                default:
                    throw reader.Damaged($"'{kind}' is no kind of catalog row");
            }

            check?.Saw(kind, reader.LineNumber);
        }

        if (date is not { } day || day == Epoch.Never)
            throw reader.Damaged("the catalog has no date row");
        var catalog = new SatelliteCatalog(day, source, prns, yaws, steerings) { Modes = modes };
        check?.Finish(catalog, LinesAfterEnd(reader));
        return catalog;
    }

    public static void Write(SatelliteCatalog catalog, TextWriter text)
    {
        text.Write($"""
            {Title}{Version}
            # Times are GPS time. 'from' is included, 'to' is not, and '-' is an open end. Rows must stand above 'end'.
            date {Time(catalog.Date)} {catalog.Source}

            # Where two rows overlap, the last counts.
            #   PRN SVN  block           from                to

            """.ReplaceLineEndings("\n"));
        foreach (var (satellite, from, to, spacecraft) in catalog.Prns.OrderBy(row => row.Satellite))
            text.Write(
                $"prn {satellite} {spacecraft.Svn} {spacecraft.Block.Replace(' ', '_'),-15} {Time(from),-19} {Time(to)}\n"
            );

        text.Write("\n# Yaw bias and maximum yaw rate in deg/s. Where two rows overlap, the first counts. [?] marks a doubt.\n");
        text.Write("#   SVN  from                to                  bias          rate   source\n");
        foreach (var (svn, from, to, bias, rateDegS, source) in catalog.Yaws.OrderBy(row => row.Svn, StringComparer.Ordinal))
            text.Write(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"yaw {svn} {Time(from),-19} {Time(to),-19} {bias.Name(),-13} {rateDegS:0.0000##} {source}\n"
                )
            );

        text.Write("\n# Spacecraft that steer like another block than their own.\n#      SVN  from       like        source\n");
        foreach (var (svn, from, likeBlock, source) in catalog.Steerings)
            text.Write($"steers {svn} {Time(from)} {likeBlock,-11} {source}\n");
        text.Write(
            "\n# Commanded periods of fixed yaw in degrees, which win over the law. Where two overlap, the last counts.\n");
        text.Write("#     SVN  from to yaw source\n");
        foreach (var (svn, from, to, yawDeg, source) in catalog.Modes)
            text.Write(string.Create(CultureInfo.InvariantCulture, $"fixed {svn} {Time(from)} {Time(to)} {yawDeg} {source}\n"));
        text.Write("end\n");
    }

    /// <summary>Moves to the next row; false at the last line.</summary>
    private static bool NextRow(LineReader reader, out string kind, out ReadOnlySpan<byte> rest)
    {
        while (reader.Next())
        {
            rest = reader.Line;
            var word = Fields.TakeWord(ref rest);
            if (word.StartsWith((byte)'#'))
                continue;
            kind = word.SequenceEqual("prn"u8) ? "prn" : word.Columns(0, 40).Text();
            return kind != "end";
        }

        throw reader.CutOff("before its last line, 'end'");
    }

    private static List<int> LinesAfterEnd(LineReader reader)
    {
        var lines = new List<int>();
        while (reader.Next())
        {
            var rest = reader.Line;
            var word = Fields.TakeWord(ref rest);
            if (!word.StartsWith((byte)'#') && !word.SequenceEqual("end"u8))
                lines.Add(reader.LineNumber);
            reader.CheckCount(lines.Count, Limits.Rows, "rows");
        }

        return lines;
    }

    private static ModeRow ReadMode(LineReader reader, ReadOnlySpan<byte> rest)
    {
        var (svn, from, to) = (Word(reader, ref rest), Start(reader, ref rest), Time(reader, ref rest));
        double yawDeg = reader.Number(Fields.TakeWord(ref rest), "the yaw");
        return Math.Abs(yawDeg) <= 360
            ? new(svn, from, to, yawDeg, rest.Text())
            : throw reader.Damaged("the yaw is not between -360 and 360 degrees");
    }

    private static PrnRow ReadPrn(LineReader reader, ReadOnlySpan<byte> rest)
    {
        var id = Fields.TakeWord(ref rest);
        if (!SatelliteId.TryRead(id, out var satellite))
            throw reader.Damaged($"{id.Quoted()} is not a satellite");
        var spacecraft = new Spacecraft(Word(reader, ref rest), Word(reader, ref rest));
        return new(satellite, Start(reader, ref rest), Time(reader, ref rest), spacecraft);
    }

    private static YawRow ReadYaw(LineReader reader, ReadOnlySpan<byte> rest)
    {
        var (svn, from, to) = (Word(reader, ref rest), Start(reader, ref rest), Time(reader, ref rest));
        int bias = Names.Find(Names.Biases, Word(reader, ref rest));
        if (bias < 0)
            throw reader.Damaged($"the bias is none of {string.Join(", ", Names.Biases)}");
        return new(svn, from, to, (YawBias)bias, YawRateRange.Read(reader, Fields.TakeWord(ref rest)), rest.Text());
    }

    private static string Word(LineReader reader, ref ReadOnlySpan<byte> rest) =>
        Fields.TakeWord(ref rest) is { IsEmpty: false } word ? word.Text() : throw reader.Damaged("the row has too few fields");

    /// <summary>An open start is the earliest date that there is.</summary>
    private static Epoch Start(LineReader reader, ref ReadOnlySpan<byte> rest) =>
        Time(reader, ref rest) is var time && time == Epoch.Never ? Epoch.FromCalendar(1950, 1, 1) : time;

    private static Epoch Time(LineReader reader, ref ReadOnlySpan<byte> rest)
    {
        string word = Word(reader, ref rest);
        return word == "-" ? Epoch.Never
            : Epoch.TryParse(word, out var time) ? time
            : throw reader.Damaged($"'{word}' is not a date");
    }

    private static string Time(Epoch time) =>
        time == Epoch.Never ? "-" : time.ToString().Replace("T00:00:00", "", StringComparison.Ordinal);
}
