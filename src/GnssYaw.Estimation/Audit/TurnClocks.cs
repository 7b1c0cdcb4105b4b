namespace GnssYaw.Estimation;

/// <summary>The clocks through the turns of some satellites and a span, for pictures.</summary>
internal sealed class TurnClocks
{
    private readonly SortedSet<Obstacle> obstacles = [];

    /// <param name="model">The orbits and what is known of the satellites. Its profiles play no part.</param>
    /// <param name="satellites">Whose turns.</param>
    /// <param name="from">The start of the span.</param>
    /// <param name="to">Its end.</param>
    /// <param name="clockPaths">RINEX clock files; none for the clocks of the orbit files.</param>
    /// <param name="cancellation">Stops the work between days.</param>
    /// <exception cref="InputException">A clock file is missing, damaged, of another kind or of other days.</exception>
    public TurnClocks(
        AttitudeModel model,
        IReadOnlyList<SatelliteId> satellites,
        Epoch from,
        Epoch to,
        IReadOnlyList<string> clockPaths,
        CancellationToken cancellation = default)
    {
        var orbits = model.Orbits;
        var (candidates, source) = (new Candidates(orbits, model.Options), new ClockSource(clockPaths));
        bool IsInSpan(TurnSpan turn) => turn.EndS > from.GpsSeconds && turn.StartS < to.GpsSeconds;
        foreach (var day in AuditDay.Within(orbits.Start, orbits.End, orbits.Start, orbits.End))
        {
            cancellation.ThrowIfCancellationRequested();
            if (day.ToS < from.GpsSeconds || day.FromS > to.GpsSeconds)
                continue;
            var clocks = new ClockDay(candidates, source.Over(orbits, day.FromS, day.ToS), day);
            foreach (var satellite in satellites)
            {
                if (clocks.OwnTurnsOf(satellite).FindAll(IsInSpan) is { Count: > 0 } turns)
                    Add(clocks, clocks.Clean(satellite), turns);
            }
        }

        Warnings = clockPaths.Count > 0 ? source.Finish(new(orbits)) : source.RivalWarnings;
    }

    /// <summary>The turns whose clocks can be read, by day and satellite.</summary>
    public List<TurnClock> Readable { get; } = [];

    public List<string> Warnings { get; }

    /// <summary>Why the other turns cannot be read, or that there is no turn at all.</summary>
    public string WhyNoMore =>
        obstacles.Count > 0 ? string.Join("; ", obstacles.Select(obstacle => obstacle.Describe())) : Obstacles.NoTurn;

    private void Add(ClockDay clocks, CleanClock? clock, List<TurnSpan> turns)
    {
        foreach (var turn in turns)
        {
            var (window, obstacle) = clocks.Read(turn, clock);
            if (window is null)
                obstacles.Add(obstacle);
            else
                Readable.Add(TurnClock.Of(window));
        }
    }
}
