using System.Buffers;
using System.Globalization;
using System.Text;

namespace GnssYaw;

/// <summary>Writes ORBEX 0.09 attitude in the columns of the IGS products.</summary>
internal static class OrbexWriter
{
    private const int PrefixBytes = 23, RecordBytes = PrefixBytes + (4 * (1 + Digits.UnitFieldWidth)) + 1, EpochLineBytes = 40;

    public static void WriteHeader(
        Stream stream,
        AttitudeModel model,
        IReadOnlyList<SatelliteId> satellites,
        EpochGrid grid,
        ModelCaveats caveats
    )
    {
        var text = new StringBuilder("%=ORBEX  0.09\n%%\n+FILE/DESCRIPTION\n");
        void Describe(string key, string value) =>
            text.Append(' ').Append(key.PadRight(20)).Append(PlainText.Ascii(value)).Append('\n');
        void Comment(string value) => text.Append("* ").Append(PlainText.Ascii(value)).Append('\n');
        Describe("DESCRIPTION", $"Attitude quaternions from GnssYaw, profile {model.Options.Profile.Name()}");
        Describe("CREATED_BY", "GnssYaw");

        // The newest of catalog and orbit stands in for the clock, so that the same input always gives the same bytes.
        Describe("CREATION_DATE", Calendar(Epoch.Max(model.Catalog.Date, grid.Last))[..19]);
        Describe("INPUT_DATA", $"Orbits; satellite catalog of {model.Catalog.Date.ToDateString()}");
        Describe("CONTACT", "none");
        Describe("TIME_SYSTEM", "GPS");
        Describe("START_TIME", Calendar(grid.First));
        Describe("END_TIME", Calendar(grid.Last));
        Describe("EPOCH_INTERVAL", Digits.Fixed(grid.StepS, 3).PadLeft(8));
        Describe("COORD_SYSTEM", model.Orbits.Frame.Length > 0 ? model.Orbits.Frame : "ITRF");
        Describe("FRAME_TYPE", "ECEF");
        Describe("LIST_OF_REC_TYPES", "ATT");
        foreach (string setting in Overrides(model.Options))
            Comment("Setting: " + setting);
        foreach (string assumption in caveats.Assumptions)
            Comment("Assumed: " + assumption);
        foreach (var (satellite, fromS, toS, quality) in caveats.Doubts)
            Comment(
                $"Doubtful: {satellite} {Epoch.FromGpsSeconds(Math.Floor(fromS))} to "
                    + $"{Epoch.FromGpsSeconds(Math.Ceiling(toS))} {quality.Name()}"
            );
        text.Append("-FILE/DESCRIPTION\n+SATELLITE/ID_AND_DESCRIPTION\n");
        foreach (var satellite in satellites)
            text.Append(' ').Append(satellite.ToString()).Append('\n');
        text.Append(
            "-SATELLITE/ID_AND_DESCRIPTION\n+EPHEMERIS/DATA\n*ATT records turn Earth-fixed coordinates into IGS body coordinates; q0 is the scalar.\n"
        );
        stream.Write(Encoding.ASCII.GetBytes(text.ToString()));
    }

    public static void WriteRecords(Stream stream, AttitudeModel model, IReadOnlyList<SatelliteId> satellites, EpochGrid grid)
    {
        byte[] prefixes = Encoding.ASCII.GetBytes(
            string.Concat(satellites.Select(satellite => $" ATT {satellite}              4"))
        );
        OrderedWriter.Write(stream, grid.Count, EpochLineBytes + (satellites.Count * RecordBytes), () =>
        {
            var (sweep, quaternions) = (new AttitudeSweep(model, satellites), new AttitudeQuaternion[satellites.Count]);
            return (first, count, text) =>
            {
                for (long i = first; i < first + count; i++)
                    AppendEpoch(grid[i], sweep.Fill(grid[i].GpsSeconds, quaternions), prefixes, quaternions, text);
            };
        });
    }

    public static void WriteTrailer(Stream stream) => stream.Write("-EPHEMERIS/DATA\n%END_ORBEX\n"u8);

    public static IEnumerable<string> Overrides(ModelOptions options) => new[]
    {
        options.MaxYawRateDegS is { } rate ? $"maximum yaw rate {rate.ToString(CultureInfo.InvariantCulture)} deg/s" : null,
        options.Bias is { } bias ? $"yaw bias {bias.Name()}" : null,
        options.ShadowEdgeDeg is { } edge ? $"shadow edge {edge.ToString(CultureInfo.InvariantCulture)} deg" : null,
        options.Rates.Count > 0 ? "measured yaw rates" : null,
        options.IifBiasAngle ? "Block IIF with the bias angle" : null,
    }.OfType<string>();

    private static void AppendEpoch(
        Epoch epoch,
        int present,
        ReadOnlySpan<byte> prefixes,
        ReadOnlySpan<AttitudeQuaternion> quaternions,
        ArrayBufferWriter<byte> text
    )
    {
        if (present == 0)
            return;
        int length = EpochLineBytes + (present * RecordBytes);
        var rest = text.GetSpan(length);
        "## 0000 00 00 00 00 00.000000000000    \n"u8.CopyTo(rest);
        WriteCalendar(epoch, rest[3..]);
        int countDigits = present < 10 ? 1 : present < 100 ? 2 : 3;
        Digits.WritePadded((ulong)present, rest.Slice(EpochLineBytes - 1 - countDigits, countDigits));
        rest = rest[EpochLineBytes..];
        for (int i = 0; i < quaternions.Length; i++)
        {
            ref readonly var q = ref quaternions[i];
            if (double.IsNaN(q.Q0))
                continue;
            var record = rest[..RecordBytes];
            prefixes.Slice(i * PrefixBytes, PrefixBytes).CopyTo(record);
            record[23] = record[43] = record[63] = record[83] = (byte)' ';
            Digits.WriteUnit(q.Q0, record[24..]);
            Digits.WriteUnit(q.Q1, record[44..]);
            Digits.WriteUnit(q.Q2, record[64..]);
            Digits.WriteUnit(q.Q3, record[84..]);
            record[103] = (byte)'\n';
            rest = rest[RecordBytes..];
        }

        text.Advance(length);
    }

    private static string Calendar(Epoch epoch)
    {
        byte[] text = "0000 00 00 00 00 00.000000000000"u8.ToArray();
        WriteCalendar(epoch, text);
        return Encoding.ASCII.GetString(text);
    }

    private static void WriteCalendar(Epoch epoch, Span<byte> text)
    {
        var time = epoch.ToDateTime();
        var (year, month, day) = time;
        Digits.WritePadded((ulong)year, text[..4]);
        ReadOnlySpan<int> parts = [month, day, time.Hour, time.Minute, time.Second];
        for (int i = 0; i < parts.Length; i++)
            Digits.WritePadded((ulong)parts[i], text.Slice(5 + (3 * i), 2));
        Digits.WritePadded((ulong)epoch.FractionNanoseconds, text.Slice(20, 9));
    }
}
