namespace GnssYaw;

/// <summary>The epochs of a grid from one place up to, and not including, another.</summary>
internal readonly record struct Stretch(long First, long After)
{
    public long Count => After - First;

    public Stretch Within(Stretch other) => new(Math.Max(First, other.First), Math.Min(After, other.After));
}

/// <summary>The epochs of a grid at which satellites have an orbit, so that the work follows the data and not the span.</summary>
internal sealed class Coverage(EpochGrid grid, IReadOnlyList<SatelliteId> satellites)
{
    private readonly List<Stretch>[] bySatellite = [.. satellites.Select(_ => new List<Stretch>())];

    public EpochGrid Grid => grid;

    /// <summary>The satellites that have an orbit at any epoch.</summary>
    public List<SatelliteId> Present => [.. satellites.Where((_, i) => bySatellite[i].Count > 0)];

    /// <summary>Takes in the next window.</summary>
    public void Add(AttitudeModel model, OrbitWindow window)
    {
        for (int i = 0; i < satellites.Count; i++)
        {
            foreach (var track in model.TracksOf(satellites[i]))
            {
                var covered = new Stretch(CountBefore(track.FromS), CountBefore(Math.BitIncrement(track.ToS)));
                Append(bySatellite[i], covered.Within(Of(window)));
            }
        }
    }

    public Stretch Of(OrbitWindow window) => new(grid.CountBefore(window.From), grid.CountBefore(window.Before));

    /// <summary>The stretches in which any satellite has an orbit, in order.</summary>
    public List<Stretch> Stretches()
    {
        var all = new List<Stretch>();
        Array.ForEach(bySatellite, all.AddRange);
        all.Sort((a, b) => a.First.CompareTo(b.First));
        var joined = new List<Stretch>();
        all.ForEach(stretch => Append(joined, stretch));
        return joined;
    }

    /// <summary>Each stretch within a whole in which a satellite that is present has no orbit.</summary>
    public IEnumerable<(SatelliteId Satellite, Stretch Gap)> Gaps(Stretch whole)
    {
        for (int i = 0; i < satellites.Count; i++)
        {
            long coveredUntil = whole.First;
            foreach (var stretch in bySatellite[i])
            {
                if (stretch.First > coveredUntil)
                    yield return (satellites[i], new(coveredUntil, stretch.First));
                coveredUntil = stretch.After;
            }

            if (bySatellite[i].Count > 0 && coveredUntil < whole.After)
                yield return (satellites[i], new(coveredUntil, whole.After));
        }
    }

    private static void Append(List<Stretch> stretches, Stretch next)
    {
        if (next.Count <= 0)
            return;
        if (stretches.Count > 0 && next.First <= stretches[^1].After)
            stretches[^1] = stretches[^1] with { After = Math.Max(stretches[^1].After, next.After) };
        else
            stretches.Add(next);
    }

    /// <summary>A track's ends are seconds in a double, so the epochs next to them are compared in that form too.</summary>
    private long CountBefore(double timeS)
    {
        long count = Math.Max(0, grid.CountBefore(Epoch.FromGpsSeconds(timeS)) - 1);
        while (count < grid.Count && grid[count].GpsSeconds < timeS)
            count++;
        return count;
    }
}
