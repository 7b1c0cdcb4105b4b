namespace GnssYaw.Estimation;

/// <summary>Hands each day's turns to the audits of their blocks.</summary>
internal sealed class ProductAudit(IReadOnlyList<SatelliteId> satellites, MakerAttitudes? orbex)
{
    private readonly SortedDictionary<string, BlockAudit> blocks = new(StringComparer.Ordinal);

    public IReadOnlyCollection<BlockAudit> Blocks => blocks.Values;

    /// <summary>A turn's window, or why its clock cannot be read.</summary>
    public static (TurnWindow? Window, Obstacle Obstacle) Read(TurnSpan turn, ClockDay day, CleanClock? clock, Candidates candidates)
    {
        var (window, obstacle) = (default(TurnWindow), clock is null ? Obstacle.NoClock : Obstacles.Of(clock.Wander.Grade));
        if (clock is not null && obstacle == Obstacle.None)
            (window, obstacle) = TurnWindow.Of(turn, clock, candidates);
        return (window, window is null && day.IsPredicted(turn) ? Obstacle.Predicted : obstacle);
    }

    public void Add(AuditDay day, Candidates candidates, ClockSet clocks)
    {
        var clockDay = new ClockDay(candidates.Truth, clocks, day.FromS, day.ToS);
        foreach (var satellite in satellites)
        {
            var clock = clockDay.Clean(satellite);
            foreach (var track in candidates.Truth.TracksOf(satellite))
            {
                if (track.ToS < day.OwnsFromS || track.FromS >= day.OwnsBeforeS)
                    continue;
                var block = BlockOf(track.Spacecraft.Block);
                if (clock is not null)
                    block.AddNoise(clock.Wander);
            }

            foreach (var turn in clockDay.TurnsOf(satellite).Where(day.Owns))
            {
                var (window, obstacle) = Read(turn, clockDay, clock, candidates);
                if (window is null || turn.IsUpsetByShadow)
                    BlockOf(turn.Block).Add(turn, window is null ? obstacle : Obstacle.Shadow);
                else
                    BlockOf(turn.Block).Add(window, orbex is null ? null : window.WithOrbex(timeS => orbex.YawDegAt(turn.Track, timeS)));
            }
        }
    }

    private BlockAudit BlockOf(string name) =>
        blocks.TryGetValue(name, out var block) ? block : blocks[name] = new(name, hasOrbex: orbex is not null);
}
