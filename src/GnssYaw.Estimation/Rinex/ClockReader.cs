namespace GnssYaw.Estimation;

/// <summary>
/// Reads the GPS satellite clocks of a RINEX clock file. It goes by words, so the wider columns of 3.04 need no care.
/// </summary>
internal static class ClockReader
{
    public static List<ClockValue> Read(LineReader reader)
    {
        reader.Expect("satellite clocks", FileKind.Clock);
        var (scale, values, inHeader) = (TimeScale.Gps, new List<ClockValue>(), true);
        while (reader.Next())
        {
            var rest = reader.Line;
            if (inHeader)
            {
                inHeader = !rest.HasLabel("END OF HEADER"u8);
                scale = rest.HasLabel("TIME SYSTEM ID"u8) ? reader.ScaleOf(Fields.TakeWord(ref rest)) : scale;
            }
            else if (Fields.TakeWord(ref rest).SequenceEqual("AS"u8))
            {
                bool isGps = SatelliteId.TryRead(Fields.TakeWord(ref rest), out var satellite) && satellite.System == 'G';
                if (isGps || reader.IsUnterminated)
                    values.AddRange(ReadValue(reader, rest, satellite, scale) is var value && isGps ? [value] : []);
                reader.CheckCount(values.Count, Limits.Records, "clock values");
            }
        }

        return inHeader ? throw reader.CutOff("inside its header")
            : values.Count == 0 ? throw reader.Error("the file has no GPS satellite clocks", "Give another, or none.")
            : values;
    }

    private static ClockValue ReadValue(LineReader reader, ReadOnlySpan<byte> rest, SatelliteId satellite, TimeScale scale)
    {
        double timeS = reader.TakeEpoch(ref rest, scale).GpsSeconds;
        _ = reader.Integer(Fields.TakeWord(ref rest), "the number of values");

        // A value that lost its exponent would still be a number, a thousand times too large.
        var word = Fields.TakeWord(ref rest);
        double offsetS = reader.Number(word, "the clock offset");
        return reader.IsUnterminated && word is not [.., (byte)'+' or (byte)'-', _, _]
            ? throw reader.CutOff("inside a record")
            : new(satellite.Number, timeS, offsetS);
    }
}

/// <summary>A GPS satellite's clock offset at an instant.</summary>
internal readonly record struct ClockValue(int Prn, double TimeS, double OffsetS);
