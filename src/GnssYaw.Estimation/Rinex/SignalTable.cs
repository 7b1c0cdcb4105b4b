namespace GnssYaw.Estimation;

/// <summary>For one pair of carriers, the places of the observation types that can supply each value, best first.</summary>
/// <remarks>Where a file has code on only one of the two, that is the first code, and the second has no places.</remarks>
internal sealed record PairPlaces(byte Pair, int[] Phase1, int[] Phase2, int[] Code1, int[] Code2);

/// <summary>Which of one system's observation types serve which pair of carriers.</summary>
internal sealed class SignalTable
{
    /// <summary>RINEX 3 tracking modes, best first: those that every satellite sends. Any other comes after these.</summary>
    private const string Band2Modes = "WPYDLXSCM", OtherModes = "CWPYQISLXM";

    /// <summary>Sorts out a header's list of types.</summary>
    /// <param name="system">The system's letter.</param>
    /// <param name="types">Their names, in the file's order.</param>
    /// <param name="version">Of RINEX.</param>
    /// <param name="divisors">For each type, the scale factor that the file has applied.</param>
    public SignalTable(char system, List<string> types, double version, double[] divisors)
    {
        Divisors = divisors;
        var signals = types.Select((name, place) => Describe(name, place, system, version)).OrderBy(s => s.Rank).ToList();
        int[] Places(char kind, int band) =>
            [.. signals.Where(signal => signal.Kind == kind && signal.Band == band).Select(signal => signal.Place)];
        var usable = new List<PairPlaces>();
        foreach (var (index, (_, band1, band2)) in SignalPair.All.Index().Where(entry => entry.Item.System == system))
        {
            int[] phase1 = Places('L', band1), phase2 = Places('L', band2);
            int[] code1 = Places('C', band1), code2 = Places('C', band2);
            if (code1.Length == 0)
                (code1, code2) = (code2, []);
            if (phase1.Length > 0 && phase2.Length > 0 && code1.Length > 0)
                usable.Add(new((byte)index, phase1, phase2, code1, code2));
        }

        // Two codes show more slips than one, which is all that early codeless receivers have.
        if (usable.Exists(pair => pair.Code2.Length > 0))
            usable.RemoveAll(pair => pair.Code2.Length == 0);

        // Block IIF's L5 drifts against its other carriers by up to 10 cm, so it serves only where there is no L2.
        Pairs = system == 'G' ? [.. usable.Take(1)] : usable;
        var used = new SortedSet<int>();
        foreach (var pair in Pairs)
            used.UnionWith([.. pair.Phase1, .. pair.Phase2, .. pair.Code1, .. pair.Code2]);
        Used = [.. used];
    }

    /// <summary>The pairs that the file can supply, best first.</summary>
    public List<PairPlaces> Pairs { get; }

    /// <summary>Every place that any pair may use, in order.</summary>
    public int[] Used { get; }

    public double[] Divisors { get; }

    /// <summary>How many values a satellite has at each epoch.</summary>
    public int TypeCount => Divisors.Length;

    private static Signal Describe(string name, int place, char system, double version)
    {
        var signal = name switch
        {
            [var kind, var band] when version < 3 => OfVersion2(kind, band, place),
            [var kind, var band, var mode] => new(place, kind, band - '0', RankOf(band, mode)),
            _ => new(place, ' ', 0, 0),
        };

        // BeiDou's B1I was band 1 until RINEX 3.02, and writers kept that. From 3.04 on, band 1 has B1C, in other modes.
        if (system != 'C' || signal.Band != 1)
            return signal;
        bool isB1I = name[^1] is 'I' or 'Q' || (version < 3.035 && name[^1] is not ('D' or 'P'));
        return isB1I ? signal with { Band = 2 } : signal;
    }

    /// <summary>P is the precise code. Version 2.12 gives letters to the civil signals on bands 1 and 2.</summary>
    private static Signal OfVersion2(char kind, char band, int place) => (kind, band) switch
    {
        ('P', _) => new(place, 'C', band - '0', 0),
        (_, 'A' or 'B') => new(place, kind, 1, 2),
        (_, 'C' or 'D') => new(place, kind, 2, 2),
        _ => new(place, kind, band - '0', 1),
    };

    private static int RankOf(char band, char mode)
    {
        int rank = (band == '2' ? Band2Modes : OtherModes).IndexOf(mode, StringComparison.Ordinal);
        return rank < 0 ? int.MaxValue : rank;
    }

    private readonly record struct Signal(int Place, char Kind, int Band, int Rank);
}
