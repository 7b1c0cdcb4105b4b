namespace GnssYaw;

/// <summary>
/// Gathers what a user must be told about a run, over one model or over the several that a long run uses. Warnings bear on
/// the output; notes do not.
/// </summary>
internal sealed class ModelCaveats
{
    private readonly OrbitCaveats orbit = new();
    private readonly OptionEffects effects = new();
    private readonly bool[] unknown = new bool[SatelliteId.IndexCount], contested = new bool[SatelliteId.IndexCount];
    private readonly bool[] borrowed = new bool[SatelliteId.IndexCount];
    private readonly string?[] assumed = new string?[SatelliteId.IndexCount];
    private readonly List<DoubtfulSpan> doubts = [];
    private readonly HashSet<string> seenSvns = [];
    private ModelOptions options = new();
    private string? stale;

    /// <summary>Each satellite whose attitude is assumed, with its block and the reason.</summary>
    public List<string> Assumptions => [.. Listed(index => assumed[index] is not null).Select(id => $"{id} {assumed[id.Index]}")];

    /// <summary>The periods of commanded yaw.</summary>
    public List<(SatelliteId Satellite, ModeRow Period)> Commands { get; } = [];

    /// <summary>The spans that are ambiguous or unpredictable.</summary>
    public IReadOnlyList<DoubtfulSpan> Doubts => doubts;

    /// <summary>Whether any of the satellites had an orbit in any of the spans.</summary>
    public bool SawOrbit { get; private set; }

    private IEnumerable<CatalogFinding> Findings => options.Catalog?.Findings ?? [];

    public static string UnknownWarning(List<SatelliteId> lacking) =>
        $"The catalog has no spacecraft for {string.Join(", ", lacking)} at this date; nominal yaw is assumed. "
            + "A newer file for --metadata may help.";

    public ModelCaveats Add(AttitudeModel model, IReadOnlyList<SatelliteId> satellites, Epoch from, Epoch to)
    {
        double fromS = from.GpsSeconds, toS = to.GpsSeconds;
        orbit.Add(model.Orbits, satellites, fromS, toS);
        (options, stale) = (model.Options, model.Catalog.StaleWarning(to) ?? stale);
        foreach (var satellite in satellites)
        {
            contested[satellite.Index] |= model.Catalog.IsContested(satellite, from, to);
            foreach (var track in model.TracksOf(satellite))
            {
                if (track.ToS >= fromS && track.FromS <= toS)
                    Add(track, Math.Max(fromS, track.FromS), Math.Min(toS, track.ToS));
            }
        }

        return this;
    }

    /// <summary>The warnings, less those about laws for a result that no law enters.</summary>
    public List<string> Warnings(bool aboutLaws = true)
    {
        var warnings = orbit.Sentences(areWarnings: true);
        if (stale is not null)
            warnings.Add(stale);
        warnings.AddRange(Findings.Where(Bears).Select(finding => finding.Text));
        if (Listed(index => contested[index]) is { Count: > 0 } shared)
            warnings.Add($"The catalog gives {string.Join(", ", shared)} to two spacecraft at once; the later row is taken.");
        if (Listed(index => unknown[index]) is { Count: > 0 } lacking)
            warnings.Add(UnknownWarning(lacking));
        if (!aboutLaws)
            return warnings;
        warnings.AddRange(effects.Warnings(options));
        if (Listed(index => borrowed[index] && !unknown[index]) is { Count: > 0 } lawless)
            warnings.Add($"The yaw law of {string.Join(", ", lawless)} is borrowed or unknown; the attitude is marked assumed.");
        if (doubts.FindAll(span => span.InMoonShadow) is { Count: > 0 } eclipsed)
            warnings.Add(
                "The Moon's shadow blinds the Sun sensors, and no law is known for that. The attitude is marked unpredictable "
                    + $"for {PlainText.List(eclipsed, 6)}.");
        return warnings;
    }

    public List<string> Notes(bool aboutLaws = true) =>
    [
        .. orbit.Sentences(areWarnings: false),
        .. Findings.Where(finding => !Bears(finding)).Select(finding => finding.Text),
        .. aboutLaws && SawOrbit ? effects.Notes(options) : [],
    ];

    private static List<SatelliteId> Listed(Func<int, bool> isListed)
    {
        var listed = new List<SatelliteId>();
        for (int index = 0; index < SatelliteId.IndexCount; index++)
        {
            if (isListed(index))
                listed.Add(SatelliteId.FromIndex(index));
        }

        return listed;
    }

    private bool Bears(CatalogFinding finding) => finding.Svn is null || seenSvns.Contains(finding.Svn);

    private void Add(Track track, double fromS, double toS)
    {
        var (satellite, rule) = (track.Arc.Satellite, track.Span.Rule);
        bool turns = false;
        foreach (var solved in track.SolvedOver(fromS, toS))
        {
            effects.Add(track, solved);
            foreach (var leg in solved.Turn?.Legs ?? [])
                turns |= leg.EndS > Math.Max(fromS, leg.StartS) && leg.StartS <= toS;
        }

        track.Doubts(fromS, toS).ForEach(AddDoubt);
        SawOrbit = true;
        seenSvns.Add(track.Spacecraft.Svn);
        unknown[satellite.Index] |= track.Spacecraft == Spacecraft.Unknown;
        if (track.Span.Command is { } command && !Commands.Contains((satellite, command)))
            Commands.Add((satellite, command));
        if (rule.Assumption == Assumption.Always || (rule.Assumption == Assumption.InTurns && turns))
        {
            assumed[satellite.Index] = $"{track.Spacecraft.Block} {rule.LawName}: {rule.Source}".TrimStart();

            // A doubtful number has a warning of its own, among those on the orbit.
            borrowed[satellite.Index] |= !track.Span.NumberIsInDoubt;
        }
    }

    private void AddDoubt(DoubtfulSpan span)
    {
        int last = doubts.FindLastIndex(known => known.Satellite == span.Satellite);
        if (last >= 0 && doubts[last].IsContinuedBy(span))
            doubts[last] = doubts[last] with { ToS = Math.Max(doubts[last].ToS, span.ToS) };
        else
            doubts.Add(span);
    }
}
