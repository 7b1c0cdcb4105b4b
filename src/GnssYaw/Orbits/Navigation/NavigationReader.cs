namespace GnssYaw;

/// <summary>Reads the ephemerides of RINEX navigation files, versions 2 to 4.</summary>
internal sealed class NavigationReader
{
    private const int FieldWidth = 19, FieldsPerLine = 4, KeplerLines = 7, GlonassLines = 3;

    private readonly LineReader reader;
    private readonly OrbitFile file;
    private readonly SortedSet<SatelliteId> passedOver = [];
    private readonly int version;

    /// <summary>Version 2 has one system a file, and no letter in its records.</summary>
    private readonly char fileSystem;

    private NavigationReader(LineReader reader)
    {
        (this.reader, file) = (reader, new(reader.Name) { IntervalS = BroadcastTabulator.IntervalS });
        reader.Next();
        version = (int)reader.Number(reader.Line[..9], "the version");
        if (version is < 2 or > 4)
            throw reader.Error($"unknown RINEX version {reader.Line[..9].Quoted()}", "Give a file of version 2, 3 or 4.");
        fileSystem = (char)reader.Line[20] switch { 'G' => 'R', 'E' => 'E', 'H' => 'S', _ => 'G' };
    }

    public static OrbitFile Read(LineReader reader) => new NavigationReader(reader).ReadAll();

    private OrbitFile ReadAll()
    {
        do
        {
            if (!reader.Next())
                throw reader.CutOff("inside its header");
        }
        while (!reader.Line.HasLabel("END OF HEADER"u8));

        bool wanted = true;
        while (reader.Next())
        {
            if (reader.Line[0] == '>')
                wanted = ReadRecordType(reader.Line[1..]);
            else if (reader.Line.HasLabel("RINEX VERSION"u8))
                throw reader.Error("a second navigation file begins here", "Give the files one by one instead of concatenated.");
            else if (wanted && StartsRecord(reader.Line))
                ReadRecord();
        }

        if (file.Ephemerides.Count == 0)
            throw reader.Error("the file holds no usable GNSS ephemeris", "Give a navigation file with orbit records.");
        passedOver.ExceptWith(file.Ephemerides.Select(message => message.Satellite));
        if (passedOver.Count > 0)
            file.Warnings.Add($"Skipped, with only modernised or impossible ephemerides: {PlainText.List(passedOver)}.");
        SetSpan();
        if (
            file.Ephemerides.Exists(message => message is GlonassEphemeris)
            && LeapSeconds.StaleWarning(TimeScale.Utc, file.End) is { } stale
        )
            file.Warnings.Add(stale);
        return file;
    }

    private static bool StartsRecord(ReadOnlySpan<byte> line) => !line.Columns(0, 3).IsBlank();

    /// <summary>RINEX 4 announces each record. The legacy messages, which every satellite sends, are read.</summary>
    private bool ReadRecordType(ReadOnlySpan<byte> rest)
    {
        if (
            !Fields.TakeWord(ref rest).SequenceEqual("EPH"u8)
            || !SatelliteId.TryRead(Fields.TakeWord(ref rest), out var satellite)
        )
            return false;
        passedOver.Add(satellite);
        return Fields.TakeWord(ref rest).Text() is "LNAV" or "INAV" or "FNAV" or "D1" or "D2" or "FDMA";
    }

    private void ReadRecord()
    {
        var line = reader.Line;
        int idWidth = version == 2 ? 2 : 3;
        char system = version == 2 ? fileSystem : (char)line[0];
        if (system == 'S')
            return;
        if (
            !Fields.TryInteger(line.Columns(idWidth - 2, 2), out int number)
            || !SatelliteId.TryCreate(system, number, out var satellite)
        )
            throw reader.Damaged($"{line.Quoted()} does not start a navigation record");
        var scale = system switch { 'R' => TimeScale.Utc, 'C' => TimeScale.BeiDou, _ => TimeScale.Gps };
        double clockS = reader.ReadEpoch(line.Columns(idWidth, 20), scale).GpsSeconds;
        double[] values = ReadValues(satellite, system == 'R' ? GlonassLines : KeplerLines, idWidth + 1);
        Ephemeris message = system == 'R' ? Glonass(satellite, clockS, values) : Kepler(satellite, clockS, values);

        // Receivers log the odd garbled message; no orbit can be made of one, and its neighbours stand in.
        var (before, after) = (message.PositionM(message.ReferenceS - 0.5), message.PositionM(message.ReferenceS + 0.5));
        if (TwoBody.IsNavigationOrbit(OrbitState.FromEarthFixed(before, after - before)))
            file.Ephemerides.Add(message);
        else
            passedOver.Add(satellite);
        reader.CheckCount(file.Ephemerides.Count, Limits.Rows, "ephemerides");
    }

    /// <summary>
    /// Most blank fields are zero. Further lines, like the one that 3.05 adds for GLONASS, are left to the main loop.
    /// </summary>
    private double[] ReadValues(SatelliteId satellite, int lines, int indent)
    {
        double[] values = new double[lines * FieldsPerLine];
        for (int row = 0; row < lines; row++)
        {
            if (!reader.Next() || (reader.IsUnterminated && (reader.Line.Length - indent) % FieldWidth != 0))
                throw reader.CutOff($"inside a record of {satellite}");
            if (StartsRecord(reader.Line))
                throw reader.Damaged($"the record of {satellite} above is cut off after {row + 1} of {lines + 1} lines");
            for (int column = 0; column < FieldsPerLine; column++)
            {
                var field = reader.Line.Columns(indent + (column * FieldWidth), FieldWidth);
                int place = (row * FieldsPerLine) + column;
                if (field.IsBlank() && IsNeverBlank(satellite, place))
                    throw reader.Damaged($"orbit value {column + 1} of this line of {satellite} is blank");
                if (!field.IsBlank() && place is <= KeplerEphemeris.InclinationRate or KeplerEphemeris.Health)
                    values[place] = reader.Number(field, "the orbit value");
            }
        }

        return values;
    }

    /// <summary>The values that place the orbit, for which a zero would give another orbit that looks just as good.</summary>
    private static bool IsNeverBlank(SatelliteId satellite, int place) => satellite.System == 'R'
        ? place % FieldsPerLine < 2
        : place is KeplerEphemeris.MeanAnomaly or KeplerEphemeris.RootAxis or KeplerEphemeris.Node
            or KeplerEphemeris.Inclination or KeplerEphemeris.Perigee;

    private static GlonassEphemeris Glonass(SatelliteId satellite, double timeS, double[] km) => new(
        satellite,
        timeS,
        km[3] == 0,
        new Vector3D(km[0], km[4], km[8]) * 1000,
        new Vector3D(km[1], km[5], km[9]) * 1000,
        new Vector3D(km[2], km[6], km[10]) * 1000);

    /// <summary>The week is taken from the record's own date, since writers count week numbers in several ways.</summary>
    private static KeplerEphemeris Kepler(SatelliteId satellite, double clockS, double[] values)
    {
        double secondOfGpsWeek = values[KeplerEphemeris.WeekSecond] + (satellite.System == 'C' ? 14 : 0);
        double referenceS = clockS + Math.IEEERemainder(secondOfGpsWeek - clockS, Epoch.SecondsPerWeek);

        // QZSS sets health bits for signals that it does not send; only its top bit speaks of the satellite.
        double health = values[KeplerEphemeris.Health];
        return new(satellite, referenceS, satellite.System == 'J' ? health < 32 : health == 0, values);
    }

    /// <summary>The days that the file is about. Daily files also hold a few messages of the days around them.</summary>
    private void SetSpan()
    {
        var days = file.Ephemerides.CountBy(message => Math.Floor(message.ReferenceS / Epoch.SecondsPerDay)).ToList();
        int fullest = days.Max(day => day.Value);
        days.RemoveAll(day => day.Value < fullest / 4.0);
        double fromS = days.Min(day => day.Key) * Epoch.SecondsPerDay, toS = (days.Max(day => day.Key) + 1) * Epoch.SecondsPerDay;
        file.Start = Epoch.FromGpsSeconds(
            Math.Max(fromS, Hour(file.Ephemerides.Min(message => message.ReferenceS - (message.ReachS / 2))))
        );
        file.End = Epoch.FromGpsSeconds(
            Math.Min(toS, Hour(file.Ephemerides.Max(message => message.ReferenceS + (message.ReachS / 2))))
        );

        static double Hour(double timeS) => Math.Round(timeS / 3600) * 3600;
    }
}
