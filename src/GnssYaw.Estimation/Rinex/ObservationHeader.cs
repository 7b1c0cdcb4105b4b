namespace GnssYaw.Estimation;

/// <summary>The header of a RINEX observation file, which event records may amend further down.</summary>
/// <param name="reader">The file.</param>
/// <param name="file">Gets the channels and the notes.</param>
/// <param name="systems">The letters of the systems that are wanted.</param>
internal sealed class ObservationHeader(LineReader reader, ObservationFile file, string systems)
{
    public const int MostTypes = 999;

    /// <summary>Stands for every system in version 2, which has one list of types, and every type in a scale factor.</summary>
    private const char Every = '*';

    private readonly Dictionary<char, List<string>> types = [];
    private readonly Dictionary<(char System, string Type), int> scaleFactors = [];
    private List<string> listing = [];
    private (char System, int Factor) scaling = (Every, 1);
    private double version;

    public bool IsVersion2 => version < 3;

    public bool IsCompact { get; private set; }

    public TimeScale Scale { get; private set; }

    public StationSetup Setup { get; private set; } = new("", "", "", default);

    /// <summary>By place in <see cref="SignalPair.Systems"/>; null for a system that is not wanted or has no pair.</summary>
    public SignalTable?[] Signals { get; } = new SignalTable?[SignalPair.Systems.Length];

    /// <summary>How many values each satellite has in version 2.</summary>
    public int SharedTypeCount => types.GetValueOrDefault(Every)?.Count ?? 0;

    public static bool BeginsAt(ReadOnlySpan<byte> line) => line.HasLabel("RINEX VERSION"u8) || line.HasLabel("CRINEX VERS"u8);

    public void Read()
    {
        while (reader.Next())
        {
            if (reader.Line.HasLabel("END OF HEADER"u8))
            {
                ChooseSignals();
                return;
            }

            ReadLine(reader.Line);
        }

        throw reader.CutOff("inside its header");
    }

    /// <summary>Takes in the header lines of an event record.</summary>
    public void Amend(int lines)
    {
        for (int i = 0; i < lines; i++)
        {
            // Plain RINEX 3 marks its epochs, so there a blank line need not be counted to find the next one.
            if (!(IsVersion2 || IsCompact ? reader.NextEvenIfBlank() : reader.Next()))
                throw reader.CutOff("inside an event record");
            if (reader.Line is [(byte)'>', (byte)' ', >= (byte)'1' and <= (byte)'2', ..] && reader.Line.Length < 60)
            {
                reader.Repeat();
                break;
            }

            ReadLine(reader.Line);
        }

        ChooseSignals();
    }

    private static double NumberOrZero(ReadOnlySpan<byte> field) => Fields.TryNumber(field, out double value) ? value : 0;

    private void ReadLine(ReadOnlySpan<byte> line)
    {
        if (line.HasLabel("CRINEX VERS"u8))
            IsCompact = true;
        else if (line.HasLabel("RINEX VERSION"u8))
            ReadVersion(line);
        else if (line.HasLabel("MARKER NAME"u8))
            Setup = Setup with { Marker = line[..60].Text() };
        else if (line.HasLabel("ANT # / TYPE"u8))
            Setup = Setup with { AntennaSerial = line[..20].Text(), AntennaType = line[20..40].Text() };
        else if (line.HasLabel("ANTENNA: DELTA H/E/N"u8))
            ReadEccentricity(line[..60]);
        else if (line.HasLabel("TIME OF FIRST OBS"u8))
            ReadTimeSystem(line[..60]);
        else if (line.HasLabel("# / TYPES OF OBSERV"u8) || line.HasLabel("SYS / # / OBS TYPES"u8))
            ReadTypes(line);
        else if (line.HasLabel("SYS / SCALE FACTOR"u8))
            ReadScaleFactor((char)line[0], line[1..6], line[10..60]);
        else if (line.HasLabel("OBS SCALE FACTOR"u8))
            ReadScaleFactor(Every, line[..6], line[12..60]);
        else if (line.HasLabel("GLONASS SLOT / FRQ"u8))
            ReadChannels(line[4..60]);
    }

    private void ReadVersion(ReadOnlySpan<byte> line)
    {
        version = reader.Number(line[..9], "the version");
        if (version is < 2 or >= 5)
            throw reader.Error($"unknown RINEX version {line[..9].Quoted()}", "Give a file of version 2, 3 or 4.");

        // A file of one system counts in that system's time, unless it says otherwise.
        Scale = line[40] switch
        {
            (byte)'R' => TimeScale.Utc,
            (byte)'C' => TimeScale.BeiDou,
            _ => TimeScale.Gps,
        };
    }

    private void ReadEccentricity(ReadOnlySpan<byte> rest)
    {
        double heightM = NumberOrZero(Fields.TakeWord(ref rest)), eastM = NumberOrZero(Fields.TakeWord(ref rest));
        Setup = Setup with { EccentricityM = new(heightM, eastM, NumberOrZero(Fields.TakeWord(ref rest))) };
    }

    /// <summary>The word after the date, in whatever column. A wrong guess shows later: the code then fits no place.</summary>
    private void ReadTimeSystem(ReadOnlySpan<byte> line)
    {
        var word = line.TrimStart(" .0123456789"u8).TrimEnd((byte)' ');
        if (word.IsEmpty)
            return;
        try
        {
            Scale = reader.ScaleOf(word);
        }
        catch (InputException)
        {
            file.Notes.Add(PlainText.OneLine($"{reader.Name}: the time system {word.Quoted()} is taken as the usual one."));
        }
    }

    private void ReadTypes(ReadOnlySpan<byte> line)
    {
        if (!line[..6].IsBlank())
            types[IsVersion2 ? Every : (char)line[0]] = listing = [];
        var rest = line[6..60];
        while (Fields.TakeWord(ref rest) is { IsEmpty: false } type)
            listing.Add(type.Text());
        reader.CheckCount(listing.Count, MostTypes, "observation types");
    }

    /// <summary>A line without a factor continues the one before. A factor without types is for all of them.</summary>
    private void ReadScaleFactor(char system, ReadOnlySpan<byte> factor, ReadOnlySpan<byte> names)
    {
        if (!factor.IsBlank())
            scaling = (system, reader.Integer(factor, "the scale factor"));
        if (scaling.Factor < 1)
            throw reader.Damaged($"the scale factor {scaling.Factor} is not positive");
        if (!factor.IsBlank() && names.IsBlank())
            scaleFactors[(scaling.System, $"{Every}")] = scaling.Factor;
        while (Fields.TakeWord(ref names) is { IsEmpty: false } type)
            scaleFactors[(scaling.System, type.Text())] = scaling.Factor;
    }

    private void ReadChannels(ReadOnlySpan<byte> entries)
    {
        const int Width = 7;
        for (int at = 0; at + Width <= entries.Length; at += Width)
        {
            var entry = entries.Slice(at, Width);
            if (SatelliteId.TryRead(entry[..3], out var id) && Fields.TryInteger(entry[3..], out int channel))
                file.Channels[id.Index] = channel;
        }
    }

    private void ChooseSignals()
    {
        foreach (var (place, system) in SignalPair.Systems.Index())
        {
            char key = IsVersion2 ? Every : system;
            var names = types.GetValueOrDefault(key) ?? [];
            int usual = scaleFactors.GetValueOrDefault((key, $"{Every}"), 1);
            double[] divisors = [.. names.Select(name => (double)scaleFactors.GetValueOrDefault((key, name), usual))];
            var table = new SignalTable(system, names, version, divisors);
            Signals[place] = table.Pairs.Count > 0 && systems.Contains(system, StringComparison.Ordinal) ? table : null;
        }

        if (Array.TrueForAll(Signals, table => table is null))
            throw reader.Error(
                $"the file has no phase on two carriers, with code, for the systems {string.Join(", ", systems.ToCharArray())}",
                "Give dual-frequency observations."
            );
    }
}
