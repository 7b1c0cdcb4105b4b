using System.Buffers.Text;

namespace GnssYaw.Estimation;

/// <summary>
/// Undoes Compact RINEX 1 and 3 (Hatanaka 2008): text is given as changes to the last epoch's, numbers as differences in time.
/// Each satellite and type is a series of its own, so those that are not wanted are never decoded.
/// </summary>
internal sealed class HatanakaDecoder(LineReader reader, ObservationHeader header)
{
    private const int HighestOrder = 5;

    private readonly byte[] epochLine = new byte[Limits.LineBytes];
    private readonly Satellite?[] satellites = new Satellite?[100];
    private int epochLength, epochNumber;

    /// <summary>The reader's current line as a whole epoch line.</summary>
    public ReadOnlySpan<byte> EpochLine()
    {
        var changes = reader.Line;
        bool restarts = changes[0] == (header.Version == 2 ? '&' : '>');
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
    public void Decode(int prn, double[] values, bool[] slipped)
    {
        var satellite = satellites[prn];
        if (satellite is null || satellite.LastEpoch != epochNumber - 1 || satellite.Orders.Length != values.Length)
            satellites[prn] = satellite = new(values.Length);
        satellite.LastEpoch = epochNumber;
        var rest = reader.Line;
        for (int type = 0; type < values.Length; type++)
        {
            int end = rest.IndexOf((byte)' ');
            var field = end < 0 ? rest : rest[..end];
            rest = end < 0 ? [] : rest[(end + 1)..];
            if (header.IsUsed[type])
                values[type] = Next(satellite, type, field) / 1000.0;
        }

        Apply(rest.Columns(0, satellite.Flags.Length), satellite.Flags);
        for (int type = 0; type < values.Length; type++)
        {
            // Version 1 drops the flags of an absent value without saying so.
            if (header.Version == 2 && satellite.Orders[type].Most == 0)
                satellite.Flags[2 * type] = (byte)' ';
            slipped[type] = (satellite.Flags[2 * type] & 1) == 1;
        }
    }

    private static void Apply(ReadOnlySpan<byte> changes, Span<byte> text)
    {
        for (int i = 0; i < changes.Length; i++)
            text[i] = changes[i] switch { (byte)' ' => text[i], (byte)'&' => (byte)' ', var changed => changed };
    }

    private long Next(Satellite satellite, int type, ReadOnlySpan<byte> field)
    {
        ref var order = ref satellite.Orders[type];
        if (field.IsEmpty)
        {
            order = default;
            return 0;
        }

        bool starts = field is [>= (byte)'1' and <= (byte)('0' + HighestOrder), (byte)'&', ..];
        var digits = starts ? field[2..] : field;
        if (!Utf8Parser.TryParse(digits, out long number, out int used) || used != digits.Length || (!starts && order.Most == 0))
            throw reader.Damaged($"{field.Quoted()} does not continue a compressed series");
        order = starts ? (field[0] - '0', 0) : (order.Most, Math.Min(order.Most, order.Now + 1));
        var differences = satellite.Differences.AsSpan(type * (HighestOrder + 1), HighestOrder + 1);
        differences[order.Now] = number;
        for (int i = order.Now; i > 0; i--)
            differences[i - 1] += differences[i];
        return differences[0];
    }

    private sealed class Satellite(int types)
    {
        public int LastEpoch { get; set; }

        public (int Most, int Now)[] Orders { get; } = new (int, int)[types];

        public long[] Differences { get; } = new long[types * (HighestOrder + 1)];

        public byte[] Flags { get; } = new byte[2 * types];
    }
}
