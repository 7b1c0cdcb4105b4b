namespace GnssYaw;

/// <summary>
/// The attitude of every satellite in a set of orbits. Queries may come in any order and from any thread; an answer
/// depends on the orbits and the options alone. Once a turn has been solved, a query allocates nothing.
/// </summary>
public sealed class AttitudeModel
{
    private readonly Track[]?[] tracks = new Track[]?[SatelliteId.IndexCount];

    /// <summary>A model of some orbits. Nothing is solved until it is asked for.</summary>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public AttitudeModel(OrbitSet orbits, ModelOptions? options = null) =>
        (Orbits, Options) = (orbits, (options ?? new()).Frozen());

    /// <summary>The orbits.</summary>
    public OrbitSet Orbits { get; }

    /// <summary>The options.</summary>
    public ModelOptions Options { get; }

    /// <summary>Gaps in the orbits, a stale catalog, unknown satellites and assumed laws, a sentence each.</summary>
    public IReadOnlyList<string> Warnings => Caveats.Warnings();

    /// <summary>What was passed over that bears on no attitude, and options that have nothing to act on.</summary>
    public IReadOnlyList<string> Notes => Caveats.Notes();

    internal SatelliteCatalog Catalog => Options.Catalog ?? SatelliteCatalog.BuiltIn;

    /// <summary>
    /// Carries on to midnight every arc that stops one interval short of it, and not only the last of the orbits.
    /// </summary>
    internal bool FinishesDays { get; init; }

    private ModelCaveats Caveats => new ModelCaveats().Add(this, Orbits.Satellites, Orbits.Start, Orbits.End);

    /// <summary>A satellite's attitude at an instant.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The satellite has no orbit at that instant.</exception>
    public AttitudeSample At(SatelliteId satellite, Epoch time)
    {
        double timeS = time.GpsSeconds;
        var track = TrackAt(satellite, timeS)
            ?? throw new ArgumentOutOfRangeException(nameof(time), NoOrbitMessage(satellite, time));
        return track.Sample(timeS);
    }

    /// <summary>Like <see cref="At"/>, but returns false where the satellite has no orbit.</summary>
    public bool TryAt(SatelliteId satellite, Epoch time, out AttitudeSample sample)
    {
        double timeS = time.GpsSeconds;
        if (TrackAt(satellite, timeS) is { } track)
        {
            sample = track.Sample(timeS);
            return true;
        }

        sample = default;
        return false;
    }

    /// <summary>A satellite's turns and orbit-normal periods, in order of time.</summary>
    public IReadOnlyList<YawEvent> Events(SatelliteId satellite) => Events([satellite], Orbits.Start, Orbits.End);

    /// <summary>The events of several satellites that reach into a span, by satellite and then by time.</summary>
    public IReadOnlyList<YawEvent> Events(IEnumerable<SatelliteId> satellites, Epoch from, Epoch to)
    {
        var events = new List<YawEvent>();
        foreach (var next in satellites.SelectMany(TracksOf).SelectMany(track => track.Events(from.GpsSeconds, to.GpsSeconds)))
            next.AddTo(events);
        return events;
    }

    internal string NoOrbitMessage(SatelliteId satellite, Epoch time) =>
        Orbits.ArcsOf(satellite) is { Count: > 0 } arcs
            ? $"{satellite} has no orbit at {time}; it has one from {PlainText.List([.. arcs.Select(arc => $"{arc.Start} to {arc.End}")], 3)}."
            : $"{satellite} is not in the orbit.";

    internal Track? TrackAt(SatelliteId satellite, double timeS)
    {
        // Backward, so that the instant of a handover belongs to the new spacecraft.
        var own = TracksOf(satellite);
        for (int i = own.Length - 1; i >= 0; i--)
        {
            if (timeS >= own[i].FromS)
                return timeS <= own[i].ToS ? own[i] : null;
        }

        return null;
    }

    internal Track[] TracksOf(SatelliteId satellite) => tracks[satellite.Index] ??= BuildTracks(satellite);

    private Track[] BuildTracks(SatelliteId satellite)
    {
        var built = new List<Track>();
        var (arcs, doubts) = (Orbits.ArcsOf(satellite), Orbits.NumberDoubts.FindAll(doubt => doubt.Satellite == satellite));
        SpacecraftSpan SpanAt(Epoch time) => new(satellite, time, Options, doubts.Exists(doubt => doubt.Holds(time)));
        for (int i = 0; i < arcs.Count; i++)
        {
            var arc = arcs[i];
            double beyondS = SecondsCarriedOn(arc, i + 1 < arcs.Count ? arcs[i + 1].Start : Epoch.Never);
            var (reach, reachS) = (arc.End.AddSeconds(beyondS), arc.EndS + beyondS);
            var (span, fromS) = (SpanAt(arc.Start), arc.StartS);
            foreach (var change in SpacecraftSpan.Changes(satellite, arc.Start, reach, Catalog, doubts))
            {
                var next = SpanAt(change);
                if (next.Spacecraft == span.Spacecraft && next.Rule == span.Rule)
                    continue;
                built.Add(new(arc, span, fromS, Math.BitDecrement(change.GpsSeconds), Options.Sun));
                (span, fromS) = (next, change.GpsSeconds);
            }

            built.Add(new(arc, span, fromS, reachS, Options.Sun));
        }

        return [.. built];
    }

    private double SecondsCarriedOn(OrbitArc arc, Epoch nextStart)
    {
        if (arc.End == Orbits.End)
            return Orbits.IntervalS;
        var midnight = arc.End.AddSeconds(Orbits.IntervalS).StartOfDay;
        return FinishesDays && midnight > arc.End && midnight < nextStart ? midnight.SecondsSince(arc.End) : 0;
    }
}
