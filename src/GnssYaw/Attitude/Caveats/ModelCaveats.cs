namespace GnssYaw;

/// <summary>Gathers what a user must be told about a run, over one model or over the several that a long run uses.</summary>
internal sealed class ModelCaveats
{
    private const int MostOrbitNotes = 20;

    private readonly List<string> orbitNotes = [];
    private readonly HashSet<string> seenNotes = [];
    private readonly bool[] unknown = new bool[SatelliteId.IndexCount];
    private readonly string?[] assumed = new string?[SatelliteId.IndexCount];
    private readonly List<DoubtfulSpan> doubts = [];
    private readonly bool[] contested = new bool[SatelliteId.IndexCount];
    private string? stale;
    private bool ratesGiven, ratesUsed;

    /// <summary>Each satellite whose attitude is assumed, with its block and the reason.</summary>
    public List<string> Assumptions => [.. Listed(index => assumed[index] is not null).Select(id => $"{id} {assumed[id.Index]}")];

    /// <summary>The spans that are ambiguous or unpredictable.</summary>
    public IReadOnlyList<DoubtfulSpan> Doubts => doubts;

    /// <summary>Whether any of the satellites had an orbit in any of the spans.</summary>
    public bool SawOrbit { get; private set; }

    public static string UnknownWarning(List<SatelliteId> lacking) =>
        $"The catalog has no spacecraft for {string.Join(", ", lacking)} at this date; nominal yaw is assumed. "
            + "A newer file for --metadata may help.";

    public ModelCaveats Add(AttitudeModel model, IReadOnlyList<SatelliteId> satellites, Epoch from, Epoch to)
    {
        double fromS = from.GpsSeconds, toS = to.GpsSeconds;
        foreach (var note in model.Orbits.Notes)
        {
            // A satellite that was left out altogether concerns a run of all the others.
            bool concerns =
                note.Satellite is not { } id || satellites.Contains(id) || satellites.Count == model.Orbits.Satellites.Count;
            if (concerns && note.ToS >= fromS && note.FromS <= toS && seenNotes.Add(note.Text))
                orbitNotes.Add(note.Text);
        }

        stale = model.Catalog.StaleWarning(to) ?? stale;
        ratesGiven = model.Options.Rates.Count > 0 && model.Options.MaxYawRateDegS is null;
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

    public List<string> Warnings(bool aboutLaws = true)
    {
        List<string> warnings = [.. orbitNotes.Take(MostOrbitNotes)];
        if (orbitNotes.Count > MostOrbitNotes)
            warnings.Add(
                $"{orbitNotes.Count - MostOrbitNotes} more gaps or notes on the orbit are not shown; "
                    + "choose satellites with --sat to see theirs."
            );
        if (stale is not null)
            warnings.Add(stale);
        if (ratesGiven && !ratesUsed)
            warnings.Add(
                "No measured rate applies to these satellites and times, so the catalog's are used. Check the rate files."
            );
        if (Listed(index => contested[index]) is { Count: > 0 } shared)
            warnings.Add($"The catalog gives {string.Join(", ", shared)} to two spacecraft at once; the later one is taken.");
        if (Listed(index => unknown[index]) is { Count: > 0 } lacking)
            warnings.Add(UnknownWarning(lacking));
        if (aboutLaws && Listed(index => assumed[index] is not null && !unknown[index]) is { Count: > 0 } borrowed)
            warnings.Add(
                $"The yaw law of {string.Join(", ", borrowed)} is borrowed or unknown; the attitude is marked assumed."
            );
        return warnings;
    }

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

    private void Add(Track track, double fromS, double toS)
    {
        var (satellite, rule) = (track.Arc.Satellite, track.Span.Rule);
        bool turns = false;
        foreach (var solved in track.SolvedOver(fromS, toS))
        {
            ratesUsed |= solved.Settings.RateIsMeasured;
            foreach (var leg in solved.Turn?.Legs ?? [])
            {
                if (leg.EndS <= Math.Max(fromS, leg.StartS) || leg.StartS > toS)
                    continue;
                turns = true;
                if ((leg.Quality & (Quality.Ambiguous | Quality.Unpredictable)) is not Quality.Ok and var doubt)
                    AddDoubt(
                        new(
                            satellite,
                            Math.Max(fromS, leg.StartS),
                            Math.Min(toS, leg.EndS == solved.Turn?.EndS ? track.LatestEndS(solved) : leg.EndS),
                            doubt
                        )
                    );
            }
        }

        SawOrbit = true;
        unknown[satellite.Index] |= track.Spacecraft == Spacecraft.Unknown;
        if (rule.Assumption == Assumption.Always || (rule.Assumption == Assumption.InTurns && turns))
            assumed[satellite.Index] = $"{track.Spacecraft.Block} {rule.LawName}: {rule.Source}".TrimStart();
    }

    private void AddDoubt(DoubtfulSpan span)
    {
        int last = doubts.FindLastIndex(known => known.Satellite == span.Satellite);
        if (last >= 0 && doubts[last].Quality.Name() == span.Quality.Name() && span.FromS <= doubts[last].ToS + 1)
            doubts[last] = doubts[last] with { ToS = span.ToS };
        else
            doubts.Add(span);
    }
}

/// <summary>
/// A span in which a satellite's yaw may be altogether wrong. It lasts until either branch of the turn has ended.
/// </summary>
internal sealed record DoubtfulSpan(SatelliteId Satellite, double FromS, double ToS, Quality Quality);
