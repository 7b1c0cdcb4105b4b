namespace GnssYaw;

/// <summary>Reads the ephemerides of RINEX navigation files, versions 2 to 4.</summary>
internal sealed class NavigationReader(LineReader reader, NavigationHeader header)
{
    private const int FieldWidth = 19, FieldsPerLine = 4;

    /// <summary>Version 2 has two digits for a number, so QZSS's PRN 193 stands there as 93.</summary>
    private const int QzssOffset = 92;

    /// <summary>Five times what a GLONASS message can hold.</summary>
    private const double LargestLunisolarMS2 = 7e-5;

    private readonly OrbitFile file = new(reader.Name) { IntervalS = BroadcastTabulator.IntervalS };
    private readonly SkippedRecords skipped = new();

    public static OrbitFile Read(LineReader reader) => new NavigationReader(reader, NavigationHeader.Read(reader)).ReadAll();

    private OrbitFile ReadAll()
    {
        bool expectsLegacy = true;
        while (reader.Next())
        {
            if (reader.Line[0] == '>')
                expectsLegacy = ReadAnnouncement(reader.Line[1..]);
            else if (reader.Line.HasLabel("RINEX VERSION"u8))
                throw reader.Error("a second navigation file begins here", "Give the files one by one instead of concatenated.");
            else if (expectsLegacy && StartsRecord(reader.Line))
                ReadRecord(null);
            reader.CheckCount(file.Ephemerides.Count, Limits.Rows, "ephemerides");
        }

        if (file.Ephemerides.Count == 0)
            throw reader.Error(
                $"the file holds no usable GNSS ephemeris{skipped.Summary}", "Give a file with GNSS orbit records.");
        file.Notes.AddRange(skipped.Notes(file.Name));
        SetSpan();
        bool hasGlonass = file.Ephemerides.Exists(message => message is GlonassEphemeris);
        if (hasGlonass && LeapSeconds.StaleWarning(TimeScale.Utc, file.End) is { } stale)
            file.Notes.Add(new(stale));
        return file;
    }

    private static bool StartsRecord(ReadOnlySpan<byte> line) => !line.Columns(0, 3).IsBlank();

    /// <summary>RINEX 4 announces each record's kind, satellite and type of message. True if a legacy one follows.</summary>
    private bool ReadAnnouncement(ReadOnlySpan<byte> rest)
    {
        if (!Fields.TakeWord(ref rest).SequenceEqual("EPH"u8))
            return false;
        var name = Fields.TakeWord(ref rest);
        if (!SatelliteId.TryRead(name, out var satellite))
        {
            skipped.AddOtherSatellite(name.Columns(0, 4).Text());
            return false;
        }

        file.Nodes[satellite.Index] ??= [];
        var layout = MessageLayout.Of(satellite.System, Fields.TakeWord(ref rest).Text());
        if (layout is null)
            skipped.Add(satellite, "of an unknown type", reader.LineNumber);
        else if (layout.IsModern)
            ReadModernRecord(satellite, layout);
        return layout is { IsModern: false };
    }

    /// <summary>Writers are still unsure of the newer layouts, which must not cost a file its legacy messages.</summary>
    private void ReadModernRecord(SatelliteId satellite, MessageLayout layout)
    {
        int line = reader.LineNumber;
        if (!reader.Next())
            throw reader.CutOff($"inside a record of {satellite}");
        try
        {
            if (!SatelliteId.TryRead(reader.Line.Columns(0, 3), out var named) || named != satellite)
                throw reader.Damaged($"{reader.Line.Quoted()} does not start a record of {satellite}");
            ReadRecord(layout);
        }
        catch (InputException) when (!reader.IsBroken && !reader.IsUnterminated)
        {
            skipped.Add(satellite, "that cannot be read", line);
            if (reader.Line.StartsWith(">"u8))
                reader.Repeat();
        }
    }

    private void ReadRecord(MessageLayout? announced)
    {
        var line = reader.Line;
        int lineNumber = reader.LineNumber;
        bool isLettered = header.Version > 2 || char.IsAsciiLetter((char)line[0]);
        int idWidth = isLettered ? 3 : 2;
        char system = isLettered ? (char)line[0] : header.System;
        if (system == 'S')
        {
            skipped.AddOtherSatellite("S" + line.Columns(idWidth - 2, 2).Text());
            return;
        }

        bool isNumbered = Fields.TryInteger(line.Columns(idWidth - 2, 2), out int number);
        if (header.Version == 2 && system is 'G' or 'J' && number > QzssOffset)
            (system, number) = ('J', number - QzssOffset);
        if (!isNumbered || !SatelliteId.Systems.Contains(system))
            throw reader.Damaged($"{line.Quoted()} does not start a navigation record");
        if (!SatelliteId.TryCreate(system, number, out var satellite))
        {
            skipped.AddOtherSatellite(line.Columns(0, idWidth).Text());
            return;
        }

        file.Nodes[satellite.Index] ??= [];
        var layout = announced ?? MessageLayout.Legacy(system);
        var scale = system switch { 'R' => TimeScale.Utc, 'C' => TimeScale.BeiDou, _ => TimeScale.Gps };
        double clockS = reader.ReadEpoch(line.Columns(idWidth, 20), scale).GpsSeconds;
        double[] values = ReadValues(satellite, layout, idWidth + 1);
        if (Array.Exists(values, double.IsNaN))
        {
            skipped.Add(satellite, "without a number", lineNumber);
            return;
        }

        Ephemeris message =
            system == 'R' ? Glonass(satellite, clockS, values, layout) : Kepler(satellite, clockS, values, layout);
        if (message.IsPossible())
            file.Ephemerides.Add(message);
        else
            skipped.Add(satellite, "with an impossible orbit", lineNumber);
    }

    /// <summary>
    /// Most blank fields are zero. Further lines, like the one that 3.05 adds for GLONASS, are left to the main loop.
    /// </summary>
    private double[] ReadValues(SatelliteId satellite, MessageLayout layout, int indent)
    {
        double[] values = new double[layout.Lines * FieldsPerLine];
        int lastOrbitPlace = layout.IsModern ? KeplerEphemeris.MotionRate : KeplerEphemeris.InclinationRate;
        for (int row = 0; row < layout.Lines; row++)
        {
            if (!reader.Next() || (reader.IsUnterminated && (reader.Line.Length - indent) % FieldWidth != 0))
                throw reader.CutOff($"inside a record of {satellite}");
            if (StartsRecord(reader.Line))
                throw reader.Damaged($"the record of {satellite} above is cut off after {row + 1} of {layout.Lines + 1} lines");
            for (int column = 0; column < FieldsPerLine; column++)
            {
                var field = reader.Line.Columns(indent + (column * FieldWidth), FieldWidth);
                int place = (row * FieldsPerLine) + column;
                if (field.IsBlank() && IsNeverBlank(satellite, place))
                    throw reader.Damaged($"orbit value {column + 1} of this line of {satellite} is blank");
                if (!field.IsBlank() && (place <= lastOrbitPlace || place == layout.HealthPlace))
                    values[place] = reader.NumberOrNaN(field, "the orbit value");
            }
        }

        return values;
    }

    /// <summary>The values that place the orbit, for which a zero would give another orbit that looks just as good.</summary>
    private static bool IsNeverBlank(SatelliteId satellite, int place) => satellite.System == 'R'
        ? place % FieldsPerLine < 2
        : place is KeplerEphemeris.MeanAnomaly or KeplerEphemeris.RootAxis or KeplerEphemeris.Node
            or KeplerEphemeris.Inclination or KeplerEphemeris.Perigee;

    private static GlonassEphemeris Glonass(SatelliteId satellite, double timeS, double[] km, MessageLayout layout)
    {
        var positionM = new Vector3D(km[0], km[4], km[8]) * 1000;
        var velocityMS = new Vector3D(km[1], km[5], km[9]) * 1000;
        var lunisolarMS2 = new Vector3D(km[2], km[6], km[10]) * 1000;

        // Without its lunisolar term a message is good to metres; with one in the wrong unit it is kilometres off.
        if (!(lunisolarMS2.Length < LargestLunisolarMS2))
            lunisolarMS2 = default;
        return new(
            satellite, timeS, layout.IsHealthy('R', km), positionM, velocityMS, lunisolarMS2)
        { IsModern = layout.IsModern };
    }

    /// <summary>The week is taken from the record's own date, since writers count week numbers in several ways.</summary>
    private static KeplerEphemeris Kepler(SatelliteId satellite, double clockS, double[] values, MessageLayout layout)
    {
        // Outside BeiDou, a modern message's reference time is the record's date, and this place holds something else.
        if (layout.IsModern && satellite.System != 'C')
            values[KeplerEphemeris.WeekSecond] = clockS % Epoch.SecondsPerWeek;
        double secondOfGpsWeek = values[KeplerEphemeris.WeekSecond] + (satellite.System == 'C' ? 14 : 0);
        double referenceS = clockS + Math.IEEERemainder(secondOfGpsWeek - clockS, Epoch.SecondsPerWeek);
        return new(satellite, referenceS, layout.IsHealthy(satellite.System, values), values) { IsModern = layout.IsModern };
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
