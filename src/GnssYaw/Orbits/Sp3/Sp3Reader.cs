namespace GnssYaw;

/// <summary>Reads SP3: the unlettered original and versions a to d. The records count, not what the header promises.</summary>
internal sealed class Sp3Reader(LineReader reader)
{
    private const int FieldWidth = 14, FirstField = 4, ClockField = 46, MostComments = 10;
    private const int ClockEventColumn = 74, ClockPredictedColumn = 75, ManoeuvreColumn = 78, PredictedColumn = 79;
    private const double AbsentClockUs = 999_999;

    private readonly OrbitFile file = new(reader.Name);
    private readonly SkippedRecords skipped = new();
    private readonly List<double> stepsS = [];
    private readonly bool[] manoeuvred = new bool[SatelliteId.IndexCount];
    private TimeScale? scale;
    private bool saysGlonassTime;
    private int promisedEpochs, epochs, records, recordsAtEpoch, recordsAtEpochBefore;
    private double timeS;

    public OrbitFile Read()
    {
        ReadFirstLine();
        bool closed = false;
        while (reader.Next())
        {
            var line = reader.Line;
            if (line[0] == 'P' && epochs > 0)
                ReadPosition(line);
            else if (line[0] == '*')
                ReadEpoch(line);
            else if (line.StartsWith("%c"u8) && scale is null)
                (scale, saysGlonassTime) = (reader.ScaleOf(line.Columns(9, 3)), line.Columns(9, 3).SequenceEqual("GLO"u8));
            else if (line.StartsWith("/*"u8) && line.Length > 2 && file.Comments.Count < MostComments)
                file.Comments.Add(line.Columns(2, 200).Text());
            else if (line[0] == '#' && closed)
                throw reader.Error("a second SP3 file begins after EOF", "Give the files one by one instead of concatenated.");
            else if (line.StartsWith("EOF"u8))
                closed = true;
            else if (!closed && !IsPassedOver(line))
                throw reader.Damaged($"{line.Quoted()} is not an SP3 line");
        }

        return Finish(closed);
    }

    private bool IsPassedOver(ReadOnlySpan<byte> line) =>
        line.StartsWith("/*"u8)
        || (
            epochs == 0
                ? line[0] is (byte)'#' or (byte)'+' or (byte)'%'
                : line[0] == 'V' || line is [(byte)'E', (byte)'P' or (byte)'V', ..]
        );

    private void ReadFirstLine()
    {
        reader.Next();
        var line = reader.Line;
        if (!" abcdABCD"u8.Contains(line[1]))
            throw reader.Error($"unknown SP3 version {line.Slice(1, 1).Quoted()}", "Give a file of version a, b, c or d.");
        _ = Fields.TryInteger(line.Columns(32, 7), out promisedEpochs);
        file.Agency = line.Columns(56, 4).Text();
        file.Frame = line.Columns(46, 5).Text();
        if (file.Frame is "J2000" or "ECI" or "GCRF" or "GCRS" or "ICRF" or "EME00" or "EME2K" or "TEME")
            throw reader.Error($"the orbit is in the inertial frame {file.Frame}", "Give an Earth-fixed orbit.");
    }

    private void ReadEpoch(ReadOnlySpan<byte> line)
    {
        var epoch = reader.ReadEpoch(line[1..], scale ?? TimeScale.Gps);
        if (epochs > 0 && epoch < file.End)
            throw reader.Damaged($"the epoch {epoch} comes after {file.End}");
        if (epochs == 0)
            file.Start = epoch;
        else if (epoch > file.End)
            stepsS.Add(epoch.SecondsSince(file.End));
        reader.CheckCount(++epochs, Limits.Records, "epochs");
        (file.End, timeS) = (epoch, epoch.GpsSeconds);
        (recordsAtEpochBefore, recordsAtEpoch) = (recordsAtEpoch, 0);
    }

    private void ReadPosition(ReadOnlySpan<byte> line)
    {
        recordsAtEpoch++;
        if (line.Length < ClockField || (reader.IsUnterminated && line.Length is > ClockField and < ClockField + FieldWidth))
            throw reader.Damaged("the position record is cut off");
        var positionM = new Vector3D(Coordinate(line, 0), Coordinate(line, 1), Coordinate(line, 2)) * 1000;
        if (!SatelliteId.TryRead(line.Slice(1, 3), out var satellite))
        {
            if (!char.IsAsciiLetter((char)line[1]) || !Fields.TryInteger(line.Slice(2, 2), out _))
                throw reader.Damaged($"{line.Slice(1, 3).Quoted()} is not a satellite");
            skipped.AddOtherSatellite(line.Slice(1, 3).Text());
            return;
        }

        var nodes = file.Nodes[satellite.Index] ??= new(Math.Clamp(promisedEpochs, 4, 300));
        ref bool afterManoeuvre = ref manoeuvred[satellite.Index];
        afterManoeuvre |= HasFlag(line, ManoeuvreColumn, 'M');

        // A missing position is written as zeros, or by some as the clock's nines.
        double squareM2 = positionM.Dot(positionM);
        if (squareM2 == 0 || Math.Abs(positionM.X) >= 99_999_999)
            return;
        if (Math.Sqrt(squareM2) is not (>= TwoBody.LowestRadiusM and <= TwoBody.HighestRadiusM))
        {
            skipped.Add(satellite, double.IsNaN(squareM2) ? "without a number" : "at an impossible height", reader.LineNumber);
            return;
        }

        if (nodes.Count > 0 && nodes[^1].TimeS == timeS)
        {
            if ((nodes[^1].PositionM - positionM).Length > 1000)
                throw reader.Damaged($"{satellite} has another position at this epoch in line {nodes[^1].Line}");
            return;
        }

        bool hasClock = Fields.TryNumber(line.Columns(ClockField, FieldWidth), out double clockUs) && clockUs < AbsentClockUs;
        reader.CheckCount(++records, Limits.Records, "positions");
        nodes.Add(new(timeS, positionM, hasClock ? clockUs * 1e-6 : double.NaN, reader.LineNumber, afterManoeuvre)
        {
            IsPredicted = HasFlag(line, PredictedColumn, 'P'),
            ClockIsPredicted = HasFlag(line, ClockPredictedColumn, 'P'),
            ClockHasEvent = HasFlag(line, ClockEventColumn, 'E'),
        });
        afterManoeuvre = false;
    }

    private static bool HasFlag(ReadOnlySpan<byte> line, int column, char flag) => line.Length > column && line[column] == flag;

    private double Coordinate(ReadOnlySpan<byte> line, int axis) =>
        reader.NumberOrNaN(line.Slice(FirstField + (axis * FieldWidth), FieldWidth), "the coordinate");

    private OrbitFile Finish(bool closed)
    {
        // The EOF line may be missing, but only where nothing else is.
        if (!closed && epochs == 0)
            throw reader.CutOff("before its first epoch");
        if (!closed && epochs < promisedEpochs)
            throw reader.CutOff($"after {epochs} of {promisedEpochs} epochs");
        if (!closed && recordsAtEpoch < Math.Max(1, recordsAtEpochBefore))
            throw reader.CutOff("inside its last epoch");
        if (records == 0)
        {
            throw reader.Error(
                skipped.Summary.Length > 0 ? $"no GNSS satellite in the file{skipped.Summary}" : "the file holds no positions",
                "Give an orbit of GPS, GLONASS, Galileo, BeiDou, QZSS or NavIC, in kilometres."
            );
        }

        file.Notes.AddRange(skipped.Notes(file.Name));
        if (LeapSeconds.StaleWarning(scale ?? TimeScale.Gps, file.End) is { } stale)
            file.Notes.Add(new(stale));
        file.LastLine = reader.LineNumber;
        stepsS.Sort();
        file.IntervalS = stepsS.Count > 0 ? stepsS[(stepsS.Count - 1) / 2] : 0;
        if (saysGlonassTime)
            GlonassTimeTags.Settle(file);
        return file;
    }
}
