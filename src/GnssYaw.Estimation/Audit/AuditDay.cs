namespace GnssYaw.Estimation;

/// <summary>A day of GPS time, which answers for the turns that are centred in it.</summary>
/// <param name="Date">Its first instant.</param>
/// <param name="OwnsFromS">Its start; the first day also takes a turn that is under way as the orbit begins.</param>
/// <param name="OwnsBeforeS">Its end, likewise.</param>
/// <param name="FromS">The start of the clocks that it needs, for the turns at its ends and to find their wander.</param>
/// <param name="ToS">Their end.</param>
internal readonly record struct AuditDay(Epoch Date, double OwnsFromS, double OwnsBeforeS, double FromS, double ToS)
{
    private const double MarginS = 3 * 3600, DayS = Epoch.SecondsPerDay;

    public bool Owns(TurnSpan turn) => turn.CentreS >= OwnsFromS && turn.CentreS < OwnsBeforeS;

    public bool Meets(Track track) => track.ToS >= OwnsFromS && track.FromS < OwnsBeforeS;

    /// <summary>The days of an orbit's span that begin within a part of it.</summary>
    public static IEnumerable<AuditDay> Within(Epoch start, Epoch end, Epoch from, Epoch before)
    {
        double startS = start.GpsSeconds, endS = end.GpsSeconds;
        for (double dayS = Math.Floor(from.GpsSeconds / DayS) * DayS; dayS < Math.Min(endS, before.GpsSeconds); dayS += DayS)
        {
            bool isFirst = dayS <= startS, isLast = dayS + DayS >= endS;
            if (Math.Max(dayS, startS) < from.GpsSeconds)
                continue;

            // A part of a day at either end borrows from its neighbour, so as to have as many clock values as a whole one.
            yield return new(
                Epoch.FromGpsSeconds(dayS),
                isFirst ? double.NegativeInfinity : dayS,
                isLast ? double.PositiveInfinity : dayS + DayS,
                Math.Min(dayS, endS - DayS) - MarginS,
                Math.Max(dayS, startS) + DayS + MarginS);
        }
    }
}
