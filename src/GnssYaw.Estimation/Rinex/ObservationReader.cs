namespace GnssYaw.Estimation;

/// <summary>Reads the GPS observations of RINEX 2, 3 and 4, plain or Hatanaka-compressed.</summary>
internal sealed class ObservationReader
{
    private const int FieldWidth = 16, ValueWidth = 14, FieldsPerLine2 = 5, SatellitesPerLine2 = 12;
    private const int PowerFailure = 1, CycleSlipRecords = 6;

    /// <summary>Some receivers let their time tags drift off the whole second.</summary>
    private const double OffGridS = 0.6;

    private readonly LineReader reader;
    private readonly StationFile station;
    private readonly ObservationHeader header;
    private readonly HatanakaDecoder decoder;
    private readonly bool[] lostLock = new bool[100];
    private readonly int[] lastSignals = new int[100];
    private readonly List<byte> prns = [];
    private double[] values = [];
    private bool[] slipped = [];
    private double tagS, keptS = double.NegativeInfinity;
    private bool keep;

    private ObservationReader(LineReader reader)
    {
        (this.reader, station) = (reader, new(reader.Name));
        header = new(reader, station);
        decoder = new(reader, header);
    }

    private bool IsVersion2 => header.Version == 2;

    public static StationFile Read(LineReader reader)
    {
        var self = new ObservationReader(reader);
        self.header.Read();
        while (reader.Next())
            self.ReadEpoch(self.header.IsCompact ? self.decoder.EpochLine() : reader.Line);
        self.station.Sort();
        return self.station.Observations.Count > 0
            ? self.station
            : throw reader.Error(
                "the file has no dual-frequency GPS observation at a whole or half minute",
                "Give another file."
            );
    }

    private void ReadEpoch(ReadOnlySpan<byte> line)
    {
        if (line.HasLabel("RINEX VERSION"u8) || reader.Line.HasLabel("CRINEX VERS"u8))
            throw reader.Error("a second observation file begins here", "Give the files one by one instead of concatenated.");
        int flagColumn = IsVersion2 ? 28 : 31;
        if (line.Length < flagColumn + 4 || (!IsVersion2 && line[0] != '>'))
            throw reader.Damaged($"{line.Quoted()} is not an epoch line");
        int flag = line[flagColumn] == ' ' ? 0 : reader.Integer(line.Slice(flagColumn, 1), "the epoch flag");
        int count = reader.Integer(line.Slice(flagColumn + 1, 3), "the number of records");
        if (flag is > PowerFailure and not CycleSlipRecords || (flag == CycleSlipRecords && header.IsCompact))
        {
            header.Amend(count);
            return;
        }

        tagS = reader.ReadEpoch(line[1..(flagColumn - 2)], header.Scale).GpsSeconds;
        keep =
            flag != CycleSlipRecords
            && Math.Abs(Math.IEEERemainder(tagS, Observation.GridS)) < OffGridS
            && Math.Abs(tagS - keptS) > Observation.GridS / 2;
        keptS = keep ? tagS : keptS;
        if (flag == PowerFailure)
            Array.Fill(lostLock, true);
        if (values.Length != header.TypeCount)
            (values, slipped) = (new double[header.TypeCount], new bool[header.TypeCount]);
        ListSatellites(line, count);
        if (header.IsCompact)
            NextLine();
        for (int i = 0; i < count; i++)
            ReadSatellite(i);
        reader.CheckCount(station.Observations.Count, Limits.Records, "observations");
    }

    /// <summary>Plain RINEX 3 names each satellite on its own line; the other forms list them with the epoch.</summary>
    private void ListSatellites(ReadOnlySpan<byte> line, int count)
    {
        prns.Clear();
        for (int i = 0; i < count && (IsVersion2 || header.IsCompact); i++)
        {
            int place = header.IsCompact ? i : i % SatellitesPerLine2;
            if (place == 0 && i > 0)
                line = NextLine();
            prns.Add(GpsNumber(line.Columns((IsVersion2 ? 32 : 41) + (3 * place), 3)));
        }
    }

    private void ReadSatellite(int index)
    {
        var line = NextLine();
        byte prn = index < prns.Count ? prns[index] : GpsNumber(line.Columns(0, 3));
        if (header.IsCompact && prn > 0)
            decoder.Decode(prn, values, slipped);
        for (int type = 0; type < values.Length && !header.IsCompact; type++)
        {
            if (IsVersion2 && type > 0 && type % FieldsPerLine2 == 0)
                line = NextLine();
            if (prn > 0 && header.IsUsed[type])
                ReadField(
                    line.Columns(IsVersion2 ? type % FieldsPerLine2 * FieldWidth : 3 + (type * FieldWidth), FieldWidth),
                    type
                );
        }

        if (prn > 0)
            Add(prn);
    }

    private void ReadField(ReadOnlySpan<byte> field, int type)
    {
        var number = field.Columns(0, ValueWidth);
        if (!number.IsBlank() && number.Length < ValueWidth)
            throw reader.Damaged("the observation is cut off");
        values[type] = number.IsBlank() ? 0 : reader.Number(number, "the observation");
        slipped[type] = field.Length > ValueWidth && (field[ValueWidth] & 1) == 1;
    }

    private void Add(byte prn)
    {
        Span<int> chosen = stackalloc int[4];
        for (int signal = 0; signal < chosen.Length; signal++)
        {
            chosen[signal] = -1;
            foreach (int type in header.Candidates[signal])
                chosen[signal] = chosen[signal] < 0 && values[type] != 0 ? type : chosen[signal];
        }

        // A slip in an epoch that is thinned out still counts, and so does a change of signal.
        var (phase1, phase2) = (chosen[ObservationHeader.Phase1], chosen[ObservationHeader.Phase2]);
        lostLock[prn] |= (phase1 >= 0 && slipped[phase1]) || (phase2 >= 0 && slipped[phase2]);
        if (!keep || chosen.Contains(-1))
            return;
        int signals = (phase1 * 1000) + phase2;
        station.Observations.Add(new(
            tagS,
            prn,
            lostLock[prn] || signals != lastSignals[prn],
            values[phase1] * (Observation.LightMS / Observation.F1Hz),
            values[phase2] * (Observation.LightMS / Observation.F2Hz),
            values[chosen[ObservationHeader.Code1]],
            values[chosen[ObservationHeader.Code2]]));
        (lostLock[prn], lastSignals[prn]) = (false, signals);
    }

    /// <summary>Zero for a satellite of another system.</summary>
    private byte GpsNumber(ReadOnlySpan<byte> id) =>
        id.Length < 3 || !Fields.TryInteger(id[1..], out int number) ? throw reader.Damaged($"{id.Quoted()} is not a satellite")
        : id[0] is (byte)'G' or (byte)' ' && number > 0 ? (byte)number
        : (byte)0;

    /// <summary>Only plain RINEX 3 has no use for a blank line inside an epoch.</summary>
    private ReadOnlySpan<byte> NextLine() =>
        (IsVersion2 || header.IsCompact ? reader.NextEvenIfBlank() : reader.Next())
            ? reader.Line
            : throw reader.CutOff("inside an epoch");
}
