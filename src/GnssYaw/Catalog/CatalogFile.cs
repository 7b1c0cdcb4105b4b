using System.Globalization;

namespace GnssYaw;

/// <summary>Reads and writes our own catalog format: a row a line, its kind first, fields separated by blanks.</summary>
internal static class CatalogFile
{
    private const string Title = "# gnssyaw catalog ";
    private const int Version = 1;

    public static SatelliteCatalog Read(LineReader reader)
    {
        reader.Next();
        if (reader.Integer(reader.Line.Columns(Title.Length, 9), "the version") != Version)
            throw reader.Error("the catalog is of a later format", "Install a newer GnssYaw.");
        (List<PrnRow> prns, List<YawRow> yaws, List<SteeringRow> steerings) = ([], [], []);
        (Epoch? date, string source) = (null, "");
        while (reader.Next())
        {
            var rest = reader.Line;
            var kind = Fields.TakeWord(ref rest);
            reader.CheckCount(prns.Count + yaws.Count + steerings.Count, Limits.Rows, "rows");
            if (kind.SequenceEqual("prn"u8))
                prns.Add(ReadPrn(reader, rest));
            else if (kind.SequenceEqual("yaw"u8))
                yaws.Add(ReadYaw(reader, rest));
            else if (kind.SequenceEqual("steers"u8))
                steerings.Add(new(Word(reader, ref rest), Time(reader, ref rest), Word(reader, ref rest), rest.Text()));
            else if (kind.SequenceEqual("date"u8))
                (date, source) = (Time(reader, ref rest), rest.Text());
            else if (kind.SequenceEqual("end"u8))
                return new(
                    date is { } day && day != Epoch.Never ? day : throw reader.Damaged("the catalog has no date row"),
                    source,
                    prns,
                    yaws,
                    steerings
                );
            else if (!kind.StartsWith((byte)'#'))
                throw reader.Damaged($"{kind.Quoted()} is no kind of catalog row");
        }

        throw reader.CutOff("before its last line, 'end'");
    }

    public static void Write(SatelliteCatalog catalog, TextWriter text)
    {
        text.Write($"""
            {Title}{Version}
            # Times are GPS time. 'from' is included, 'to' is not, and '-' is an open end.
            date {Time(catalog.Date)} {catalog.Source}

            #   PRN SVN  block           from                to

            """.ReplaceLineEndings("\n"));
        foreach (var (satellite, from, to, spacecraft) in catalog.Prns.OrderBy(row => (row.Satellite, row.From)))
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
        text.Write("end\n");
    }

    private static PrnRow ReadPrn(LineReader reader, ReadOnlySpan<byte> rest)
    {
        var id = Fields.TakeWord(ref rest);
        if (!SatelliteId.TryRead(id, out var satellite))
            throw reader.Damaged($"{id.Quoted()} is not a satellite");
        var spacecraft = new Spacecraft(Word(reader, ref rest), Word(reader, ref rest));
        return new(satellite, Time(reader, ref rest), Time(reader, ref rest), spacecraft);
    }

    private static YawRow ReadYaw(LineReader reader, ReadOnlySpan<byte> rest)
    {
        var (svn, from, to) = (Word(reader, ref rest), Time(reader, ref rest), Time(reader, ref rest));
        int bias = Names.Find(Names.Biases, Word(reader, ref rest));
        if (bias < 0)
            throw reader.Damaged($"the bias is none of {string.Join(", ", Names.Biases)}");
        return new(svn, from, to, (YawBias)bias, YawRateRange.Read(reader, Fields.TakeWord(ref rest)), rest.Text());
    }

    private static string Word(LineReader reader, ref ReadOnlySpan<byte> rest) =>
        Fields.TakeWord(ref rest) is { IsEmpty: false } word ? word.Text() : throw reader.Damaged("the row has too few fields");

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
