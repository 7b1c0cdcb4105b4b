namespace GnssYaw;

/// <summary>Reads the ATT records of ORBEX by words, since writers do not agree on the columns.</summary>
internal sealed class OrbexReader(LineReader reader)
{
    private const int MostSkippedNames = 100;

    private readonly List<AttitudeRecord> records = [];
    private readonly List<string> skipped = [], warnings = [];
    private TimeScale scale;
    private bool isInertial;
    private Epoch? epoch;

    public OrbexFile Read()
    {
        reader.Expect("attitudes", FileKind.Orbex);
        string section = "";
        bool closed = false;
        while (reader.Next())
        {
            var line = reader.Line;
            if (line.StartsWith("%END_ORBEX"u8) || line.StartsWith("-EPHEMERIS/DATA"u8))
                (closed, section) = (true, "");
            else if (line[0] is (byte)'+' or (byte)'-')
                section = line[0] == '+' ? line[1..].Text() : "";
            else if (line[0] is (byte)'*' or (byte)'%')
                continue;
            else if (section == "FILE/DESCRIPTION")
                ReadDescription(line);
            else if (section == "EPHEMERIS/DATA")
                ReadData(line);
        }

        if (!closed)
            throw reader.CutOff("before %END_ORBEX");
        if (records.Count == 0)
            throw reader.Error("the file holds no ATT record of a GNSS satellite", "Give an ORBEX file with attitudes.");
        if (skipped.Count > 0)
            warnings.Add($"{reader.Name}: skipped as not a GNSS satellite: {PlainText.List(skipped)}.");
        if (LeapSeconds.StaleWarning(scale, records[^1].Time) is { } stale)
            warnings.Add(stale);
        return new(reader.Name, records, warnings);
    }

    private void ReadDescription(ReadOnlySpan<byte> rest)
    {
        var key = Fields.TakeWord(ref rest);
        var value = Fields.TakeWord(ref rest);
        if (key.SequenceEqual("TIME_SYSTEM"u8))
        {
            scale = reader.ScaleOf(value);
            if (value.SequenceEqual("GLO"u8))
                warnings.Add(
                    $"{reader.Name}: its time system GLO is taken as UTC, as in RINEX. If it is UTC plus three hours, "
                        + "convert the file."
                );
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

    private void ReadData(ReadOnlySpan<byte> rest)
    {
        if (rest.StartsWith("##"u8))
        {
            epoch = reader.ReadEpoch(rest[2..], scale);
            return;
        }

        if (!Fields.TakeWord(ref rest).SequenceEqual("ATT"u8))
            return;
        var time = epoch ?? throw reader.Damaged("an ATT record comes before the first epoch");
        var id = Fields.TakeWord(ref rest);
        if (!SatelliteId.TryRead(id, out var satellite))
        {
            if (skipped.Count < MostSkippedNames && !skipped.Contains(id.Text()))
                skipped.Add(id.Text());
            return;
        }

        // Flags may stand before the count, so the quaternion is the last four words.
        Span<double> q = stackalloc double[4];
        for (int i = 3; i >= 0; i--)
        {
            rest = rest.TrimEnd(" \t"u8);
            int start = rest.LastIndexOfAny((byte)' ', (byte)'\t') + 1;
            q[i] = reader.Number(rest[start..], "the quaternion part");
            rest = rest[..start];
        }

        var quaternion = new AttitudeQuaternion(q[0], q[1], q[2], q[3]);
        if (Math.Abs(quaternion.NormSquared - 1) > 0.01)
            throw reader.Damaged("the quaternion is not of unit length");
        records.Add(new(time, satellite, isInertial ? ToEarthFixed(quaternion.ToAxes(), new(time.GpsSeconds)) : quaternion));
        reader.CheckCount(records.Count, Limits.Records, "attitudes");
    }

    private static AttitudeQuaternion ToEarthFixed(BodyAxes axes, SkyFrame sky) =>
        new BodyAxes(sky.FromJ2000(axes.X), sky.FromJ2000(axes.Y), sky.FromJ2000(axes.Z)).ToQuaternion();
}
