namespace GnssYaw;

/// <summary>What the header of a RINEX navigation file says about its records.</summary>
/// <param name="Version">2, 3 or 4.</param>
/// <param name="System">The system of records that carry no letter, as most of version 2 do.</param>
internal sealed record NavigationHeader(int Version, char System)
{
    private const int TypeColumn = 20, SystemColumn = 40, LabelColumn = 60;

    private static readonly (string Word, char System)[] SystemNames =
    [
        ("GLO", 'R'), ("GAL", 'E'), ("QZS", 'J'), ("BDS", 'C'), ("BEIDOU", 'C'), ("COMPASS", 'C'), ("IRN", 'I'), ("NAVIC", 'I'),
        ("SBAS", 'S'), ("GEO", 'S'),
    ];

    public static NavigationHeader Read(LineReader reader)
    {
        reader.Next();
        var line = reader.Line;
        int version = (int)reader.Number(line[..9], "the version");
        if (version is < 2 or > 4)
            throw reader.Error($"unknown RINEX version {line[..9].Quoted()}", "Give a file of version 2, 3 or 4.");
        var header = new NavigationHeader(version, SystemOf(line));
        while (!reader.Line.HasLabel("END OF HEADER"u8))
        {
            if (!reader.Next())
                throw reader.CutOff("inside its header");
        }

        return header;
    }

    /// <summary>Version 2.12 puts the system in column 41. Before it, writers made up file types for the newer systems.</summary>
    private static char SystemOf(ReadOnlySpan<byte> line)
    {
        string text = line[TypeColumn..LabelColumn].Text().ToUpperInvariant();
        foreach (var (word, system) in SystemNames)
        {
            if (text.Contains(word, StringComparison.Ordinal))
                return system;
        }

        string systemField = line[SystemColumn..LabelColumn].Text().ToUpperInvariant() + " ";
        if (systemField is ['R' or 'E' or 'J' or 'C' or 'I' or 'S', ':' or ' ', ..])
            return systemField[0];
        return text switch
        {
            ['G', 'P', 'S', ..] or ['G', 'N', 'S', 'S', ..] => 'G',
            ['G' or 'R', ..] => 'R',
            ['E' or 'L', ..] => 'E',
            ['J' or 'Q', ..] => 'J',
            ['C', ..] => 'C',
            ['I', ..] => 'I',
            ['H', ..] => 'S',
            _ => 'G',
        };
    }
}
