namespace GnssYaw.Estimation;

/// <summary>A satellite's clock as published and less the maker's reference, and how the latter wanders outside turns.</summary>
internal sealed record CleanClock(ClockSeries Published, ClockSeries Series, ClockWander Wander);

/// <summary>A product's clocks over about a day, made ready for the turns in it.</summary>
internal sealed class ClockDay
{
    /// <summary>The maker's turn may start a little sooner and end a little later than ours.</summary>
    private const double GuardS = 300;

    private readonly Candidates candidates;
    private readonly ClockSet clocks;
    private readonly AuditDay day;
    private readonly List<TurnSpan>?[] turns = new List<TurnSpan>?[SatelliteId.IndexCount];
    private readonly ClockReference reference;

    public ClockDay(Candidates candidates, ClockSet clocks, AuditDay day)
    {
        (this.candidates, this.clocks, this.day) = (candidates, clocks, day);
        foreach (var satellite in candidates.Truth.Orbits.Satellites)
            turns[satellite.Index] = TurnSpan.Of(candidates.Truth, satellite, day.FromS, day.ToS);
        reference = new(clocks.All.ConvertAll(OutsideTurns));
    }

    /// <summary>The turns that this day answers for.</summary>
    public List<TurnSpan> OwnTurnsOf(SatelliteId satellite) => TurnsOf(satellite).FindAll(day.Owns);

    /// <summary>A turn's window, or why its clock cannot be read.</summary>
    public (TurnWindow? Window, Obstacle Obstacle) Read(TurnSpan turn, CleanClock? clock)
    {
        TurnWindow? window = null;
        var obstacle = clock is null ? Obstacle.NoClock : Obstacles.Of(clock.Wander.Grade);
        if (clock is not null && obstacle == Obstacle.None)
            (window, obstacle) = TurnWindow.Of(turn, clock, candidates);
        bool isPredicted = window is null && clocks.IsPredicted(turn.Satellite, turn.CentreS);
        return (window, isPredicted ? Obstacle.Predicted : obstacle);
    }

    public CleanClock? Clean(SatelliteId satellite)
    {
        if (clocks[satellite] is not { } published)
            return null;
        var cleaned = reference.RemoveFrom(published);
        var wander = WanderOf(cleaned);
        if (TurnsOf(satellite).Count == 0)
            return new(published, cleaned, wander);

        // The reference's noise would hide an interpolation; and among noisy clocks, a steady one is better off alone.
        const double ClearlyQuieter = 0.8;
        var own = WanderOf(published);
        bool standsAlone = own.Grade == ClockGrade.Interpolated || own.NoiseM < ClearlyQuieter * wander.NoiseM;
        return standsAlone ? new(published, published, own) : new(published, cleaned, wander);
    }

    private List<TurnSpan> TurnsOf(SatelliteId satellite) => turns[satellite.Index] ?? [];

    private ClockWander WanderOf(ClockSeries clock) => ClockWander.Fit(clock.TimesS, OutsideTurns(clock).OffsetsM);

    private ClockSeries OutsideTurns(ClockSeries clock)
    {
        if (TurnsOf(clock.Satellite) is not { Count: > 0 } own)
            return clock;
        double[] offsetsM = [.. clock.OffsetsM];
        foreach (var turn in own)
            offsetsM.AsSpan(clock.IndexFrom(turn.StartS - GuardS)..clock.IndexFrom(turn.SettledS + GuardS)).Fill(double.NaN);
        return clock with { OffsetsM = offsetsM };
    }
}
