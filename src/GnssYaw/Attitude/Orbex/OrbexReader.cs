namespace GnssYaw;

/// <summary>Reads the ATT records of ORBEX by words, since writers do not agree on the columns.</summary>
internal sealed class OrbexReader(LineReader reader)
{
    private const int MostSkippedNames = 100;

    private readonly List<string> foreignNames = [];
    private readonly SortedSet<SatelliteId> withUnusable = [];
    private TimeScale scale;
    private bool isInertial, inDescription, inData, closed;
    private Epoch? epoch;
    private int foreign, unusable, firstUnusableLine;

    /// <summary>The satellites whose faults are warnings; null for all.</summary>
    public IEnumerable<SatelliteId>? Chosen { get; init; }

    /// <summary>Whole once the last record has been read.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>What was passed over that bears on no GNSS satellite.</summary>
    public List<string> Notes { get; } = [];

    public OrbexFile Read()
    {
        var records = new List<AttitudeRecord>();
        foreach (var record in Records())
        {
            records.Add(record);
            reader.CheckCount(records.Count, Limits.Records, "attitudes");
        }

        return new(reader.Name, records, Warnings, Notes);
    }

    /// <summary>The records in the file's order, without holding them. It can be walked once.</summary>
    public IEnumerable<AttitudeRecord> Records()
    {
        reader.Expect("attitudes", FileKind.Orbex);
        bool isEmpty = true;
        while (reader.Next())
        {
            if (!TryReadLine(out var record))
                continue;
            isEmpty = false;
            yield return record;
        }

        if (!closed)
            throw reader.CutOff("before %END_ORBEX");
        if (isEmpty)
            throw reader.Error("the file holds no usable ATT record of a GNSS satellite", "Give an ORBEX file with attitudes.");
        SumUp();
    }

    private void SumUp()
    {
        if (foreign > 0)
            Notes.Add($"{reader.Name}: {foreign} records skipped as not of a GNSS satellite: {PlainText.List(foreignNames)}.");
        if (unusable > 0)
        {
            var remarks = Chosen is null || withUnusable.Overlaps(Chosen) ? Warnings : Notes;
            remarks.Add(
                $"{reader.Name}:{firstUnusableLine}: the quaternion is not of unit length. "
                    + $"{unusable} such record{(unusable == 1 ? " is" : "s are")} skipped, of {PlainText.List(withUnusable)}.");
        }

        if (LeapSeconds.StaleWarning(scale, epoch ?? default) is { } stale)
            Warnings.Add(stale);
    }

    private bool TryReadLine(out AttitudeRecord record)
    {
        record = default;
        var line = reader.Line;
        if (line[0] is (byte)'+' or (byte)'-' or (byte)'%' or (byte)'*')
            FollowSections(line);
        else if (inDescription)
            ReadDescription(line);
        else if (inData && line.StartsWith("##"u8))
            epoch = reader.ReadEpoch(line[2..], scale);
        else if (inData)
            return TryReadAttitude(line, out record);
        return false;
    }

    private void FollowSections(ReadOnlySpan<byte> line)
    {
        bool ends = line.StartsWith("%END_ORBEX"u8) || line.StartsWith("-EPHEMERIS/DATA"u8);
        if (!ends && line[0] is ((byte)'*' or (byte)'%'))
            return;

        // A second file may follow the first, and must be closed in its turn.
        string section = line[0] == '+' ? line[1..].Text() : "";
        (inDescription, inData) = (section == "FILE/DESCRIPTION", section == "EPHEMERIS/DATA");
        closed = ends || (closed && !inData);
    }

    private void ReadDescription(ReadOnlySpan<byte> rest)
    {
        var key = Fields.TakeWord(ref rest);
        var value = Fields.TakeWord(ref rest);
        if (key.SequenceEqual("TIME_SYSTEM"u8))
        {
            scale = reader.ScaleOf(value);
            if (value.SequenceEqual("GLO"u8))
                Warnings.Add(EpochFields.GlonassTimeWarning(reader.Name));
        }
        else if (key.SequenceEqual("FRAME_TYPE"u8))
        {
            isInertial = value.Text().ToUpperInvariant() switch
            {
                "ECEF" => false,
                "ECI" => true,
                _ => throw reader.Error($"unknown frame type {value.Quoted()}", "Give a file in ECEF or ECI."),
            };
        }
    }

    private bool TryReadAttitude(ReadOnlySpan<byte> rest, out AttitudeRecord record)
    {
        record = default;
        if (!Fields.TakeWord(ref rest).SequenceEqual("ATT"u8))
            return false;
        var time = epoch ?? throw reader.Damaged("an ATT record comes before the first epoch");
        var id = Fields.TakeWord(ref rest);
        if (!SatelliteId.TryRead(id, out var satellite))
        {
            foreign++;
            if (foreignNames.Count < MostSkippedNames && !foreignNames.Contains(id.Text()))
                foreignNames.Add(id.Text());
            return false;
        }

        var quaternion = ReadQuaternion(rest);
        if (!(Math.Abs(quaternion.NormSquared - 1) <= 0.01))
        {
            firstUnusableLine = unusable++ == 0 ? reader.LineNumber : firstUnusableLine;
            withUnusable.Add(satellite);
            return false;
        }

        record = new(time, satellite, isInertial ? ToEarthFixed(quaternion.ToAxes(), new(time.GpsSeconds)) : quaternion);
        return true;
    }

    /// <summary>Flags may stand before the count, so the quaternion is the last four words.</summary>
    private AttitudeQuaternion ReadQuaternion(ReadOnlySpan<byte> rest)
    {
        Span<double> q = stackalloc double[4];
        for (int i = 3; i >= 0; i--)
        {
            if (rest.Length > Digits.UnitFieldWidth && Digits.TryReadUnit(rest[^(Digits.UnitFieldWidth + 1)..], out q[i]))
            {
                rest = rest[..^(Digits.UnitFieldWidth + 1)];
                continue;
            }

            rest = rest.TrimEnd(" \t"u8);
            int start = rest.LastIndexOfAny((byte)' ', (byte)'\t') + 1;
            q[i] = reader.NumberOrNaN(rest[start..], "the quaternion part");
            rest = rest[..start];
        }

        return new(q[0], q[1], q[2], q[3]);
    }

    private static AttitudeQuaternion ToEarthFixed(BodyAxes axes, SkyFrame sky) =>
        new BodyAxes(sky.FromJ2000(axes.X), sky.FromJ2000(axes.Y), sky.FromJ2000(axes.Z)).ToQuaternion();
}
