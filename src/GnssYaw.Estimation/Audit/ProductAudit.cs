namespace GnssYaw.Estimation;

/// <summary>Hands each day's turns to the audits of their blocks.</summary>
internal sealed class ProductAudit(IReadOnlyList<SatelliteId> satellites, MakerAttitudes? orbex)
{
    private readonly SortedDictionary<string, BlockAudit> blocks = new(StringComparer.Ordinal);

    public IReadOnlyCollection<BlockAudit> Blocks => blocks.Values;

    public void Add(AuditDay day, Candidates candidates, ClockSet clocks)
    {
        var clockDay = new ClockDay(candidates, clocks, day);
        foreach (var satellite in satellites)
        {
            var clock = clockDay.Clean(satellite);
            if (Array.FindLast(candidates.Truth.TracksOf(satellite), day.Meets) is { } track)
                BlockOf(track.Spacecraft.Block).AddNoise(clock?.Wander);
            foreach (var turn in clockDay.OwnTurnsOf(satellite))
            {
                var (window, obstacle) = clockDay.Read(turn, clock);
                var block = BlockOf(turn.Block);
                if (window is null)
                    block.Add(turn, obstacle);
                else if (turn.IsUpsetByShadow)
                    block.Add(turn, Obstacle.Shadow, UpsetShadow.Advise(window));
                else
                    block.Add(window, orbex is null ? null : window.WithOrbex(timeS => orbex.YawDegAt(turn.Track, timeS)));
            }
        }

        foreach (var block in blocks.Values)
            block.EndDay(day.Date);
    }

    private BlockAudit BlockOf(string name) =>
        blocks.TryGetValue(name, out var block) ? block : blocks[name] = new(name, hasOrbex: orbex is not null);
}
