namespace GnssYaw;

/// <summary>Which spacecraft held each PRN when, with its block, yaw bias and maximum yaw rate. Immutable.</summary>
public sealed class SatelliteCatalog
{
    /// <summary>PRNs change hands several times a year.</summary>
    private const double FreshForS = 120 * Epoch.SecondsPerDay;

    private static SatelliteCatalog? builtIn;

    internal SatelliteCatalog(Epoch date, string source, List<PrnRow> prns, List<YawRow> yaws, List<SteeringRow> steerings) =>
        (Date, Source, Prns, Yaws, Steerings) = (date, source, prns, yaws, steerings);

    /// <summary>The catalog that ships with the library.</summary>
    public static SatelliteCatalog BuiltIn => builtIn ??= ReadBuiltIn();

    /// <summary>The day on which the PRN assignments were last brought up to date.</summary>
    public Epoch Date { get; }

    /// <summary>Where the PRN assignments come from.</summary>
    public string Source { get; }

    /// <summary>Rows of a catalog file that can never apply or that hold an unknown name, a sentence each.</summary>
    public IReadOnlyList<string> Warnings => [.. Findings.Select(finding => finding.Text)];

    internal List<CatalogFinding> Findings { get; } = [];

    /// <summary>Where two rows cover an instant, the last counts.</summary>
    internal List<PrnRow> Prns { get; }

    /// <summary>Where two rows cover an instant, the first counts.</summary>
    internal List<YawRow> Yaws { get; }

    internal List<SteeringRow> Steerings { get; }

    /// <summary>Where two rows cover an instant, the last counts.</summary>
    internal List<ModeRow> Modes { get; init; } = [];

    /// <summary>Only a SINEX gives these.</summary>
    internal List<ChannelRow> Channels { get; init; } = [];

    /// <summary>
    /// Reads a catalog, or an IGS satellite metadata SINEX. A SINEX replaces the built-in PRN assignments and blocks;
    /// bias and rate stay built in, unless it gives them for Block I, II or IIA.
    /// </summary>
    /// <exception cref="InputException">The file is missing, damaged or of another kind.</exception>
    public static SatelliteCatalog Load(string path)
    {
        using var reader = LineReader.Open(path);
        return Read(reader);
    }

    /// <summary>The spacecraft that held a PRN at an instant, or null if the catalog knows none.</summary>
    public Spacecraft? Find(SatelliteId satellite, Epoch time) =>
        Prns.FindLast(row => row.Satellite == satellite && row.From <= time && time < row.To)?.Spacecraft;

    /// <summary>The PRNs that were in use at an instant, by system and number.</summary>
    public IReadOnlyList<SatelliteId> SatellitesAt(Epoch time) =>
        [.. Prns.Where(row => row.From <= time && time < row.To).Select(row => row.Satellite).Distinct().Order()];

    /// <summary>Writes the catalog as a file that can be edited and loaded again. The stream stays open.</summary>
    public void Write(Stream stream)
    {
        using var text = new StreamWriter(stream, leaveOpen: true);
        CatalogFile.Write(this, text);
    }

    internal IEnumerable<string> Blocks() => Prns.Select(row => row.Spacecraft.Block).Distinct();

    internal static SatelliteCatalog Read(LineReader reader) =>
        reader.Expect("satellite metadata", FileKind.Sinex, FileKind.Catalog) == FileKind.Sinex
            ? new MetadataSinexReader(reader).Read(BuiltIn)
            : CatalogFile.Read(reader, new(reader.Name, BuiltIn));

    internal int? GlonassChannel(SatelliteId satellite, Epoch time)
    {
        string? svn = Find(satellite, time)?.Svn;
        return Channels.FindLast(row => row.Svn == svn && row.From <= time && time <= row.To)?.Channel;
    }

    /// <summary>Whether two spacecraft hold a PRN at the same instant of a span.</summary>
    internal bool IsContested(SatelliteId satellite, Epoch from, Epoch to)
    {
        var rows = Prns.FindAll(row => row.Satellite == satellite && row.From <= to && row.To > from);
        return rows.Exists(a => rows.Exists(b => a.Spacecraft != b.Spacecraft && a.From < b.To && b.From < a.To));
    }

    internal string? StaleWarning(Epoch latest) =>
        latest.SecondsSince(Date) <= FreshForS
            ? null
            : $"{latest.ToDateString()} is well after the date of the satellite catalog, {Date.ToDateString()}, so PRNs may have changed "
                + "hands. To update it, download the current igs_satellite_metadata.snx from the IGS and give it with --metadata.";

    private static SatelliteCatalog ReadBuiltIn()
    {
        var stream = typeof(SatelliteCatalog).Assembly.GetManifestResourceStream("catalog.txt");
        using var reader = new LineReader(stream ?? Stream.Null, "the built-in catalog", ownsStream: true);
        return CatalogFile.Read(reader, null);
    }
}
