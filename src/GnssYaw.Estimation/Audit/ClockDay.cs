namespace GnssYaw.Estimation;

/// <summary>A satellite's clock as published and less the maker's reference, and how the latter wanders outside turns.</summary>
internal sealed record CleanClock(ClockSeries Published, ClockSeries Series, ClockWander Wander);

/// <summary>A product's clocks over about a day, made ready for the turns in it.</summary>
internal sealed class ClockDay
{
    /// <summary>The maker's turn may start a little sooner and end a little later than ours.</summary>
    private const double GuardS = 300;

    private readonly ClockSet clocks;
    private readonly List<TurnSpan>?[] turns = new List<TurnSpan>?[SatelliteId.IndexCount];
    private readonly ClockReference reference;

    public ClockDay(AttitudeModel truth, ClockSet clocks, double fromS, double toS)
    {
        this.clocks = clocks;
        foreach (var satellite in truth.Orbits.Satellites)
            turns[satellite.Index] = TurnSpan.Of(truth, satellite, fromS, toS);
        reference = new(clocks.All.ConvertAll(OutsideTurns));
    }

    public List<TurnSpan> TurnsOf(SatelliteId satellite) => turns[satellite.Index] ?? [];

    public bool IsPredicted(TurnSpan turn) => clocks.IsPredicted(turn.Satellite, turn.CentreS);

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
