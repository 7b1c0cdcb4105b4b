namespace GnssYaw;

/// <summary>Reads ANTEX 1.x. Unknown lines and the RMS sections are passed over; of a repeated line the last counts.</summary>
internal sealed class AntexReader(LineReader reader)
{
    private const int ValueWidth = 8;
    private const int MostValues = 20_000_000;

    private long values;

    public List<Antenna> Read()
    {
        reader.Expect("antenna models", FileKind.Antex);
        reader.Next();
        if (reader.Number(reader.Line[..8], "the version") >= 2)
            throw reader.Error("ANTEX 2 is not read", "Give the same model as ANTEX 1.4.");
        var antennas = new List<Antenna>();
        while (reader.Next())
        {
            if (reader.Line.HasLabel("PCV TYPE"u8) && reader.Line[0] == 'R')
                throw reader.Error("the file holds relative calibrations", "Give an absolute model, such as igs20.atx.");
            if (reader.Line.HasLabel("START OF ANTENNA"u8))
                antennas.Add(ReadAntenna());
            else if (reader.IsUnterminated && reader.Line.Length < 72 && !reader.Line.HasLabel("COMMENT"u8))
                throw reader.CutOff("inside a line");
            reader.CheckCount(antennas.Count, Limits.Rows, "antennas");
        }

        return antennas.Count > 0 ? antennas : throw reader.CutOff("before its first antenna");
    }

    private Antenna ReadAntenna()
    {
        var antenna = new Antenna();
        (double FirstDeg, double StepDeg) grid = (0, 1);
        while (reader.Next())
        {
            var line = reader.Line;
            if (line.HasLabel("END OF ANTENNA"u8))
                return antenna;
            if (line.HasLabel("TYPE / SERIAL NO"u8))
                antenna = antenna with { Type = line[..20].Text(), Serial = line[20..40].Text(), Svn = line[40..50].Text() };
            else if (line.HasLabel("ZEN1 / ZEN2 / DZEN"u8))
                grid = (reader.Number(line[2..8], "ZEN1"), reader.Number(line[14..20], "DZEN"));
            else if (line.HasLabel("VALID FROM"u8))
                antenna = antenna with { From = reader.ReadEpoch(line[..60], TimeScale.Gps) };
            else if (line.HasLabel("VALID UNTIL"u8))
                antenna = antenna with { To = reader.ReadEpoch(line[..60], TimeScale.Gps) };
            else if (line.HasLabel("START OF FREQUENCY"u8))
                antenna.Bands[line[3..6].Text().Replace(' ', '0')] = ReadBand(grid.FirstDeg, grid.StepDeg);
            else if (line.HasLabel("START OF ANTENNA"u8) && antenna.Bands.Count > 0)
                throw reader.Damaged($"the antenna {antenna.Type} above has no END OF ANTENNA");
        }

        throw reader.CutOff("inside an antenna");
    }

    private PhaseCentre ReadBand(double firstDeg, double stepDeg)
    {
        Vector3D? offsetM = null;
        float[] symmetric = [];
        var byAzimuth = new List<float[]>();
        double lastAzimuthDeg = -1;
        while (reader.Next())
        {
            var line = reader.Line;
            if (line.HasLabel("END OF FREQUENCY"u8))
            {
                return new(
                    offsetM ?? throw reader.Damaged("the frequency above has no NORTH / EAST / UP"),
                    firstDeg,
                    stepDeg > 0 ? stepDeg : 1,
                    lastAzimuthDeg == 360 && byAzimuth.Count > 1 ? [.. byAzimuth] : [symmetric, symmetric]);
            }

            if (line.HasLabel("NORTH / EAST / UP"u8))
                offsetM =
                    new Vector3D(
                        reader.Number(line[..10], "the offset"),
                        reader.Number(line[10..20], "the offset"),
                        reader.Number(line[20..30], "the offset")
                    ) * 1e-3;
            else if (line.Columns(3, 5).SequenceEqual("NOAZI"u8))
                symmetric = ReadRow(line);
            else if (
                !line.Columns(60, 20).ContainsAnyInRange((byte)'A', (byte)'Z')
                && Fields.TryNumber(line.Columns(0, ValueWidth), out double azimuthDeg)
                && azimuthDeg > lastAzimuthDeg
            )
            {
                byAzimuth.Add(ReadRow(line));
                lastAzimuthDeg = azimuthDeg;
            }
        }

        throw reader.CutOff("inside an antenna");
    }

    private float[] ReadRow(ReadOnlySpan<byte> line)
    {
        float[] rowM = new float[(line.Length - 1) / ValueWidth];
        reader.CheckCount(values += rowM.Length + 4, MostValues, "pattern values");
        for (int i = 0; i < rowM.Length; i++)
            rowM[i] = (float)(reader.Number(line.Columns((i + 1) * ValueWidth, ValueWidth), "the pattern value") * 1e-3);
        return rowM;
    }
}
