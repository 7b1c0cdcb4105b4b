namespace GnssYaw.Estimation;

/// <summary>
/// Undoes Compact RINEX 1 and 3 (Hatanaka 2008): text is given as changes to the last epoch's, numbers as differences in time.
/// Each satellite and type is a series of its own, so those that are not wanted are never decoded.
/// </summary>
internal sealed class HatanakaDecoder(LineReader reader, bool isVersion2)
{
    private const int HighestOrder = 5, MostDigits = 18;

    private readonly byte[] epochLine = new byte[Limits.LineBytes];
    private readonly Satellite?[] satellites = new Satellite?[SatelliteId.IndexCount];
    private int epochLength, epochNumber;

    /// <summary>Whether a line is an epoch line in full, after which every series starts afresh.</summary>
    public bool Restarts(ReadOnlySpan<byte> line) => !line.IsEmpty && line[0] == (isVersion2 ? '&' : '>');

    /// <summary>The reader's current line as a whole epoch line. An empty one repeats the last.</summary>
    public ReadOnlySpan<byte> EpochLine()
    {
        var changes = reader.Line;
        bool restarts = Restarts(changes);
        if (restarts)
            epochLength = 0;
        if (changes.Length > epochLength)
            epochLine.AsSpan(epochLength, changes.Length - epochLength).Fill((byte)' ');
        epochLength = Math.Max(epochLength, changes.Length);
        Apply(changes, epochLine);

        // After a restart no satellite carries on from the epoch before.
        epochNumber += restarts ? 2 : 1;
        return epochLine.AsSpan(0, epochLength);
    }

    /// <summary>The reader's current line as one satellite's values, zero where absent, and their loss-of-lock bits.</summary>
    public void Decode(int index, SignalTable signals, double[] values, bool[] slipped)
    {
        var satellite = satellites[index];
        if (satellite is null || satellite.LastEpoch != epochNumber - 1 || satellite.Orders.Length != signals.TypeCount)
            satellites[index] = satellite = new(signals.TypeCount);
        satellite.LastEpoch = epochNumber;
        var line = reader.Line;
        int at = 0, field = 0;
        foreach (int type in signals.Used)
        {
            at = Skip(line, at, type - field);
            values[type] = Next(satellite, type, line, ref at) / (1000 * signals.Divisors[type]);
            field = type + 1;
        }

        Apply(line.Columns(Skip(line, at, signals.TypeCount - field), satellite.Flags.Length), satellite.Flags);
        foreach (int type in signals.Used)
        {
            // Version 1 drops the flags of an absent value without saying so.
            if (isVersion2 && satellite.Orders[type].Most == 0)
                satellite.Flags[2 * type] = (byte)' ';
            slipped[type] = (satellite.Flags[2 * type] & 1) == 1;
        }
    }

    private static int Skip(ReadOnlySpan<byte> line, int at, int fields)
    {
        for (; fields > 0 && at < line.Length; at++)
            fields -= line[at] == ' ' ? 1 : 0;
        return at;
    }

    private static void Apply(ReadOnlySpan<byte> changes, Span<byte> text)
    {
        for (int i = 0; i < changes.Length; i++)
        {
            if (changes[i] != ' ')
                text[i] = changes[i] == '&' ? (byte)' ' : changes[i];
        }
    }

    /// <summary>Reads the field at a place, moves past it, and gives the series' value in thousandths.</summary>
    private long Next(Satellite satellite, int type, ReadOnlySpan<byte> line, ref int place)
    {
        ref var order = ref satellite.Orders[type];
        int start = place, at = place;
        if (at >= line.Length || line[at] == ' ')
        {
            (order, place) = (default, at + 1);
            return 0;
        }

        bool starts = at + 1 < line.Length && line[at + 1] == '&' && line[at] is >= (byte)'1' and <= (byte)('0' + HighestOrder);
        at += starts ? 2 : 0;
        bool isNegative = at < line.Length && line[at] == '-';
        int firstDigit = at += isNegative ? 1 : 0;
        long number = 0;
        for (; at < line.Length && char.IsAsciiDigit((char)line[at]); at++)
            number = (number * 10) + (line[at] - '0');
        if (at - firstDigit is < 1 or > MostDigits || (at < line.Length && line[at] != ' ') || (!starts && order.Most == 0))
            throw reader.Damaged($"{line[start..].Quoted()} does not continue a compressed series");

        place = at + 1;
        order = starts ? (line[start] - '0', 0) : (order.Most, Math.Min(order.Most, order.Now + 1));
        var differences = satellite.Differences.AsSpan(type * (HighestOrder + 1), HighestOrder + 1);
        long sum = differences[order.Now] = isNegative ? -number : number;
        for (int i = order.Now - 1; i >= 0; i--)
            sum = differences[i] += sum;
        return sum;
    }

    private sealed class Satellite(int types)
    {
        public int LastEpoch { get; set; }

        public (int Most, int Now)[] Orders { get; } = new (int, int)[types];

        public long[] Differences { get; } = new long[types * (HighestOrder + 1)];

        public byte[] Flags { get; } = new byte[2 * types];
    }
}
