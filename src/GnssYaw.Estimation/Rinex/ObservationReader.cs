namespace GnssYaw.Estimation;

/// <summary>
/// Reads the observations of RINEX 2, 3 and 4, plain or Hatanaka-compressed. Damage costs the epochs that it touches, and
/// whatever is compressed against them; the whole epochs are kept.
/// </summary>
internal sealed class ObservationReader
{
    private const int FieldWidth = 16, ValueWidth = 14, FieldsPerLine2 = 5, SatellitesPerLine2 = 12, NotWanted = -1;
    private const int PowerFailure = 1, StartsMoving = 2, NewOccupation = 3, CycleSlipRecords = 6;

    private readonly LineReader reader;
    private readonly string systems;
    private readonly ObservationFile file = new();
    private readonly EpochCollector collector;
    private readonly List<int> listed = [];
    private readonly double[] values = new double[ObservationHeader.MostTypes];
    private readonly bool[] slipped = new bool[ObservationHeader.MostTypes];
    private ObservationHeader header;
    private HatanakaDecoder decoder;
    private InputException? firstDamage;
    private int damagedPlaces, skippedLines, overflows, epochLine, lastTextLine;
    private bool isUnreadable;

    private ObservationReader(LineReader reader, string systems)
    {
        (this.reader, this.systems, collector) = (reader, systems, new(file));
        (header, decoder) = ReadHeader();
        collector.Switch(new(reader.Name, header.Setup));
    }

    private bool IsVersion2 => header.IsVersion2;

    /// <summary>Reads a file's observations of some systems, given by their letters.</summary>
    public static ObservationFile Read(LineReader reader, string systems = SignalPair.Systems)
    {
        reader.Expect("observations", FileKind.Observation);
        var self = new ObservationReader(reader, systems);
        self.ReadBody();
        return self.Finish();
    }

    private (ObservationHeader, HatanakaDecoder) ReadHeader()
    {
        var next = new ObservationHeader(reader, file, systems);
        next.Read();
        return (next, new(reader, next.IsVersion2));
    }

    private void ReadBody()
    {
        for (bool isLost = false; !isUnreadable;)
        {
            try
            {
                if (!TryNextLine())
                    return;
                epochLine = reader.LineNumber;
                isLost &= !IsSurelyAnEpoch(reader.Line) && !ObservationHeader.BeginsAt(reader.Line);
                if (isLost)
                    skippedLines++;
                else
                    ReadRecord();
            }
            catch (InputException damage)
            {
                isLost = true;
                NoteDamage(damage);
            }

            reader.CheckCount(collector.ObservationCount, Limits.Records, "observations");
        }
    }

    private void NoteDamage(InputException damage)
    {
        // Blank lines at the end of a compact file only look like an epoch that is repeated and then cut off.
        if (lastTextLine < epochLine && !isUnreadable)
            return;
        (firstDamage, damagedPlaces) = (firstDamage ?? damage, damagedPlaces + 1);
        skippedLines += reader.LineNumber - epochLine + 1;
        collector.LoseLock();

        // An epoch that lacks lines runs into the next one, which may be whole.
        if (!isUnreadable && reader.LineNumber > epochLine && IsSurelyAnEpoch(reader.Line))
        {
            reader.Repeat();
            skippedLines--;
        }
    }

    private bool IsSurelyAnEpoch(ReadOnlySpan<byte> line)
    {
        if (header.IsCompact)
            return decoder.Restarts(line);
        return IsVersion2 ? line.Length >= 32 && line[18] == '.' && line[3] == ' ' && line[9] == ' ' : line is [(byte)'>', ..];
    }

    private ObservationFile Finish()
    {
        collector.Switch(null);
        file.Occupations.RemoveAll(occupation => occupation.Epochs.Count == 0);
        file.Occupations.ForEach(occupation => occupation.Sort());
        if (file.Occupations.Count == 0)
            throw firstDamage ?? reader.Error("the file has no dual-frequency observation at rest", "Give another file.");
        if (firstDamage is not null)
            file.Warnings.Add(
                $"Station used in part: {firstDamage.Message} Its whole epochs are kept: "
                    + $"{file.Occupations.Sum(occupation => occupation.Epochs.Count)}. "
                    + $"Damaged places: {damagedPlaces}; lines skipped: {skippedLines}."
            );
        if (overflows > 0)
            file.Warnings.Add($"Station used in part: {reader.Name}: {overflows} values of asterisks or NaN are skipped.");
        if (collector.MovingEpochs > 0)
            file.Warnings.Add(
                $"Station used in part: {reader.Name}: {collector.MovingEpochs} epochs are dropped, as the antenna was moving."
            );
        return file;
    }

    private void ReadRecord()
    {
        var line = reader.Line;
        if (ObservationHeader.BeginsAt(line))
        {
            // Hourly files are often just appended to each other.
            reader.Repeat();
            (header, decoder) = ReadHeader();
            FollowSetup(isAnew: false);
        }
        else if (!header.IsCompact && !line.IsEmpty)
        {
            ReadEpoch(line);
        }
        else if (header.IsCompact && !(line is [(byte)'&', ..] && !IsVersion2))
        {
            // Compact RINEX 3 reserves the lines that start with an ampersand, and has its readers pass over them.
            ReadEpoch(decoder.EpochLine());
        }
    }

    private void ReadEpoch(ReadOnlySpan<byte> line)
    {
        // Some writers leave one blank before the flag, where the format has two.
        int flagColumn = IsVersion2 ? 28 : 31;
        int shift = line.Length > flagColumn && line[flagColumn - 2] == ' ' && line[flagColumn - 1] != ' ' ? -1 : 0;
        flagColumn += shift;
        if (line.Length < flagColumn + 4 || (!IsVersion2 && line[0] != '>'))
            throw reader.Damaged($"{line.Quoted()} is not an epoch line");
        int flag = line[flagColumn] == ' ' ? 0 : reader.Integer(line.Slice(flagColumn, 1), "the epoch flag");
        int count = reader.Integer(line.Slice(flagColumn + 1, 3), "the number of records");
        if (flag == CycleSlipRecords)
        {
            SkipSlipRecords(count);
            return;
        }

        if (flag > PowerFailure)
        {
            ReadEvent(flag, count);
            return;
        }

        collector.Begin(reader.ReadEpoch(line[1..(flagColumn - 1)], header.Scale).GpsSeconds);
        if (flag == PowerFailure)
            collector.LoseLock();
        ListSatellites(line, count, IsVersion2 ? 32 + shift : 41);
        if (header.IsCompact)
            NextLine();
        for (int i = 0; i < count; i++)
            ReadSatellite(i);
        collector.Commit();
    }

    /// <summary>They only report slips that the receiver has already mended.</summary>
    private void SkipSlipRecords(int satellites)
    {
        int lines = satellites;
        if (IsVersion2 && !header.IsCompact)
            lines = (satellites * LinesPerSatellite2()) + (Math.Max(0, satellites - 1) / SatellitesPerLine2);
        for (int i = 0; i < lines; i++)
            NextLine();
    }

    private int LinesPerSatellite2() => (header.SharedTypeCount + FieldsPerLine2 - 1) / FieldsPerLine2;

    private void ReadEvent(int flag, int lines)
    {
        header.Amend(lines);
        if (flag == StartsMoving)
            collector.Switch(null);
        else
            FollowSetup(isAnew: flag == NewOccupation);
    }

    private void FollowSetup(bool isAnew)
    {
        if (isAnew || collector.Occupation?.Setup.IsSameAs(header.Setup) == false)
            collector.Switch(new(reader.Name, header.Setup) { StartsAnew = isAnew });
    }

    /// <summary>Plain RINEX 3 names each satellite on its own line; the other forms list them with the epoch.</summary>
    private void ListSatellites(ReadOnlySpan<byte> line, int count, int firstColumn)
    {
        listed.Clear();
        for (int i = 0; i < count && (IsVersion2 || header.IsCompact); i++)
        {
            int place = header.IsCompact ? i : i % SatellitesPerLine2;
            if (place == 0 && i > 0)
            {
                line = NextLine();
                firstColumn = 32;
            }

            listed.Add(IndexOf(line.Columns(firstColumn + (3 * place), 3)));
        }
    }

    private void ReadSatellite(int place)
    {
        var line = NextLine();
        int satellite = place < listed.Count ? listed[place] : IndexOf(line.Columns(0, 3));
        var signals = satellite == NotWanted ? null : header.Signals[satellite / 100];
        if (header.IsCompact)
        {
            if (signals is not null)
                decoder.Decode(satellite, signals, values, slipped);
        }
        else if (IsVersion2)
        {
            ReadLines2(signals);
        }
        else if (signals is not null)
        {
            foreach (int type in signals.Used)
                ReadField(line.Columns(3 + (type * FieldWidth), FieldWidth), type, signals);
        }

        if (signals is not null)
            collector.Add(satellite, signals, values, slipped);
    }

    /// <summary>Version 2 folds a satellite's values over several lines.</summary>
    private void ReadLines2(SignalTable? signals)
    {
        for (int row = 0, rows = LinesPerSatellite2(); row < rows; row++)
        {
            var line = row == 0 ? reader.Line : NextLine();
            if (IsSurelyAnEpoch(line))
                throw reader.Damaged("the epoch above lacks lines");
            foreach (int type in signals?.Used ?? [])
            {
                if (type / FieldsPerLine2 == row)
                    ReadField(line.Columns(type % FieldsPerLine2 * FieldWidth, FieldWidth), type, signals!);
            }
        }
    }

    private void ReadField(ReadOnlySpan<byte> field, int type, SignalTable signals)
    {
        var number = field.Columns(0, ValueWidth);
        bool isBlank = number.IsBlank();
        if (!isBlank && number.Length < ValueWidth)
            throw reader.Damaged("the observation is cut off");
        double value = isBlank ? 0 : reader.NumberOrNaN(number, "the observation");
        overflows += double.IsNaN(value) ? 1 : 0;
        values[type] = double.IsNaN(value) ? 0 : value / signals.Divisors[type];
        slipped[type] = field.Length > ValueWidth && (field[ValueWidth] & 1) == 1;
    }

    private int IndexOf(ReadOnlySpan<byte> id)
    {
        if (SatelliteId.TryRead(id, out var satellite))
            return satellite.Index / 100 < SignalPair.Systems.Length ? satellite.Index : NotWanted;
        return id.Length == 3 && id[0] != '>' && Fields.TryInteger(id[1..], out _)
            ? NotWanted
            : throw reader.Damaged($"{id.Quoted()} is not a satellite");
    }

    /// <summary>Only plain RINEX 3 has no use for a blank line inside an epoch.</summary>
    private ReadOnlySpan<byte> NextLine()
    {
        while (TryNextLine())
        {
            if (IsVersion2 || header.IsCompact || !reader.Line.IsEmpty)
                return reader.Line;
        }

        throw reader.CutOff("inside an epoch");
    }

    /// <summary>After a fault of the archive or the disk, unlike one of the text, there is nothing more to read.</summary>
    private bool TryNextLine()
    {
        isUnreadable = true;
        bool hasLine = reader.NextEvenIfBlank();
        isUnreadable = false;
        if (hasLine && !reader.Line.IsEmpty)
            lastTextLine = reader.LineNumber;
        return hasLine;
    }
}
