using System.Runtime.InteropServices;

namespace GnssYaw.Estimation;

/// <summary>
/// Reads the satellite clocks of a RINEX clock file, versions 2 to 3.04.
/// It goes by words, so the wider columns of 3.04 need no care.
/// </summary>
/// <param name="reader">The file.</param>
/// <param name="leastStepS">In each such span of GPS time only a satellite's first epoch is kept; zero keeps all.</param>
internal sealed class RinexClockReader(LineReader reader, double leastStepS = 0)
{
    /// <summary>Satellite clocks are kept within milliseconds. Larger values stand for a missing one.</summary>
    private const double LargestOffsetS = 0.9;

    private const int MostSkippedNames = 100, LongestStamp = 64;

    private readonly ClockFile file = new(reader.Name);
    private readonly List<string> skipped = [];
    private readonly bool[] unordered = new bool[SatelliteId.IndexCount];

    /// <summary>The text of the latest epoch. A hundred records in a row share it, and it is read once.</summary>
    private readonly byte[] stamp = new byte[LongestStamp];
    private int stampLength, records, absent;
    private double timeS;
    private TimeScale scale;

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

    public ClockFile Read()
    {
        ReadHeader();
        while (reader.Next())
            ReadRecord(reader.Line);
        return Finish();
    }

    /// <summary>The time of the first satellite clock, without reading the rest.</summary>
    public double ReadStartS()
    {
        ReadHeader();
        while (records == 0 && reader.Next())
            ReadRecord(reader.Line);
        return Finish().StartS;
    }

    private void ReadHeader()
    {
        reader.Expect("satellite clocks", FileKind.Clock);
        while (reader.Next())
        {
            var line = reader.Line;
            if (line.HasLabel("END OF HEADER"u8))
                return;
            if (line.HasLabel("TIME SYSTEM ID"u8))
                scale = reader.ScaleOf(line[..60]);
        }

        throw reader.CutOff("inside its header");
    }

    private void ReadRecord(ReadOnlySpan<byte> line)
    {
        if (line is [(byte)'A', (byte)'S', (byte)' ' or (byte)'\t', ..])
            ReadSatellite(line[3..]);
        else if (line.HasLabel("RINEX VERSION"u8))
            throw reader.Error("a second clock file begins here", "Give the files one by one instead of concatenated.");
        else if (!IsPassedOver(line))
            throw reader.Damaged($"{line.Quoted()} is not a clock record");
    }

    /// <summary>Receiver, calibration, discontinuity and monitor records, and the second line of a record with rates.</summary>
    private static bool IsPassedOver(ReadOnlySpan<byte> line)
    {
        if (line is [(byte)'A' or (byte)'C' or (byte)'D', (byte)'R', ..] or [(byte)'M', (byte)'S', ..])
            return true;
        return line.TrimStart((byte)' ') is [(byte)'-' or (byte)'+' or (byte)'.' or (>= (byte)'0' and <= (byte)'9'), ..];
    }

    private void ReadSatellite(ReadOnlySpan<byte> rest)
    {
        // The name is taken by columns, since some writers leave a blank in it: "G 5".
        var name = rest.Columns(0, 3);
        bool isShort = rest.Length > 3 && rest[3] is (byte)' ' or (byte)'\t';
        if (!isShort || !SatelliteId.TryRead(name, out var satellite))
        {
            Skip(Fields.TakeWord(ref rest));
            return;
        }

        rest = rest[3..];
        TakeTime(ref rest);
        _ = reader.Integer(TakeWord(ref rest), "the number of values");
        double offsetS = Offset(TakeWord(ref rest));
        if (double.IsNaN(offsetS) || Math.Abs(offsetS) > LargestOffsetS)
            absent++;
        else
            Add(satellite, offsetS);
    }

    private void TakeTime(ref ReadOnlySpan<byte> rest)
    {
        bool fitsStamp = stampLength > 0 && rest.Length > stampLength && rest[stampLength] == ' ';
        if (fitsStamp && rest.StartsWith(stamp.AsSpan(0, stampLength)))
        {
            rest = rest[stampLength..];
            return;
        }

        var whole = rest;
        timeS = reader.TakeEpoch(ref rest, scale).GpsSeconds;
        var text = whole[..^rest.Length];
        stampLength = text.TryCopyTo(stamp) ? text.Length : 0;
    }

    /// <summary>For words as short as these, a plain loop is twice as fast as the general search.</summary>
    private static ReadOnlySpan<byte> TakeWord(ref ReadOnlySpan<byte> rest)
    {
        int start = 0;
        while (start < rest.Length && rest[start] is (byte)' ' or (byte)'\t')
            start++;
        int end = start;
        while (end < rest.Length && rest[end] is not ((byte)' ' or (byte)'\t'))
            end++;
        var word = rest[start..end];
        rest = rest[end..];
        return word;
    }

    private double Offset(ReadOnlySpan<byte> word)
    {
        if (word is [.. var mantissa, (byte)'E', (byte)'-', (byte)'0', >= (byte)'0' and <= (byte)'9' and var exponent]
            && Fields.TryNumber(mantissa, out double value))
        {
            return value / PowersOfTen[exponent - '0'];
        }

        // A value that lost its exponent would still be a number, a thousand times too large.
        return reader.IsUnterminated && word is not [.., (byte)'+' or (byte)'-', _, _]
            ? throw reader.CutOff("inside a record")
            : reader.NumberOrNaN(word, "the clock offset");
    }

    private void Add(SatelliteId satellite, double offsetS)
    {
        var nodes = file.Nodes[satellite.Index] ??= [];
        if (nodes.Count > 0)
        {
            double lastS = nodes[^1].TimeS;
            if (leastStepS > 0 && timeS > lastS && timeS - lastS < leastStepS && Slot(timeS) == Slot(lastS))
                return;
            unordered[satellite.Index] |= timeS <= lastS;
            if (nodes.Count == nodes.Capacity)
                MakeRoomForADay(nodes, timeS - lastS);
        }

        nodes.Add(new(timeS, offsetS));
        reader.CheckCount(++records, Limits.Records, "clock values");
    }

    /// <summary>Most files hold a day. A list that grew by doubling would touch three times the memory.</summary>
    private static void MakeRoomForADay(List<ClockNode> nodes, double stepS)
    {
        const double FinestPlannedStepS = 30;
        nodes.EnsureCapacity((int)(Epoch.SecondsPerDay / Math.Max(stepS, FinestPlannedStepS)) + 1);
    }

    private double Slot(double atS) => Math.Floor((atS + 1e-3) / leastStepS);

    private void Skip(ReadOnlySpan<byte> name)
    {
        if (reader.IsUnterminated)
            throw reader.CutOff("inside a record");
        if (name is not [>= (byte)'A' and <= (byte)'Z', _, _, ..] || !Fields.TryInteger(name[1..], out _))
            throw reader.Damaged($"{name.Quoted()} is not a satellite");
        if (skipped.Count < MostSkippedNames && !skipped.Contains(name.Text()))
            skipped.Add(name.Text());
    }

    private ClockFile Finish()
    {
        if (records == 0)
            throw reader.Error("the file holds no clock of a GNSS satellite", "Give a file with AS records.");
        (file.StartS, file.EndS) = (double.PositiveInfinity, double.NegativeInfinity);
        for (int index = 0; index < SatelliteId.IndexCount; index++)
        {
            if (file.Nodes[index] is not { } nodes)
                continue;
            if (unordered[index])
                Order(SatelliteId.FromIndex(index), nodes);
            (file.StartS, file.EndS) = (Math.Min(file.StartS, nodes[0].TimeS), Math.Max(file.EndS, nodes[^1].TimeS));
        }

        if (skipped.Count > 0)
            file.Warnings.Add($"{reader.Name}: skipped as not a GNSS satellite: {PlainText.List(skipped)}.");
        if (absent > 0)
            file.Warnings.Add(
                $"{reader.Name}: {absent} clock offsets of a second or so and more, or NaN, are taken as missing.");
        if (LeapSeconds.StaleWarning(scale, Epoch.FromGpsSeconds(file.EndS)) is { } stale)
            file.Warnings.Add(stale);
        return file;
    }

    /// <summary>Sorts by time and drops repeats, which must agree.</summary>
    private void Order(SatelliteId satellite, List<ClockNode> nodes)
    {
        var all = CollectionsMarshal.AsSpan(nodes);
        all.Sort((a, b) => a.TimeS.CompareTo(b.TimeS));
        int kept = 1;
        foreach (var node in all[1..])
        {
            if (node.TimeS > all[kept - 1].TimeS)
                all[kept++] = node;
            else if (node.OffsetS != all[kept - 1].OffsetS)
                throw new InputException(
                    reader.Name,
                    $"{satellite} has two different clock offsets at {Epoch.FromGpsSeconds(node.TimeS)}",
                    "Give each product as a file of its own.");
        }

        nodes.RemoveRange(kept, nodes.Count - kept);
    }
}
