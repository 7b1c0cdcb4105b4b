namespace GnssYaw.Estimation;

/// <summary>A noon or midnight turn, cut to the part in which the yaw moves.</summary>
internal sealed record TurnSpan(YawEvent Event, double StartS, double EndS)
{
    /// <summary>A turn over more of the orbit than this belongs to a law that acts all the way round.</summary>
    private const double LongestTurnDeg = 60, CutHalfLengthDeg = 15;

    /// <summary>
    /// Within this of a beta at which the way of a turn changes, satellite and maker may each have gone either way.
    /// </summary>
    private const double DoubtfulBetaDeg = 0.2;

    public Track Track => Event.Track;

    public SatelliteId Satellite => Event.Satellite;

    public string Block => Event.Spacecraft.Block;

    public double CentreS => Event.Passes[0].Pass.CentreS;

    public bool IsUpsetByShadow => Event.Kind == TurnKind.Midnight && BlockTraits.ShadowUpsetsClock(Block);

    /// <summary>When the clock is back to its usual wander.</summary>
    public double SettledS => IsUpsetByShadow ? EndS + BlockTraits.SettlingS : EndS;

    /// <summary>Whether the way of the turn hangs on hundredths of a degree, which differ from one program to the next.</summary>
    public bool IsDoubtful
    {
        get
        {
            double betaDeg = Event.BetaDeg, biasDeg = Track.Span.Bias.DegAt(CentreS, Angles.Sign(betaDeg));
            return (Event.Quality & (Quality.Ambiguous | Quality.Unpredictable)) != Quality.Ok
                || Math.Abs(betaDeg) < DoubtfulBetaDeg
                || (Event.Kind == TurnKind.Noon && Math.Abs(betaDeg - biasDeg) < DoubtfulBetaDeg);
        }
    }

    /// <summary>A satellite's turns that reach into a span.</summary>
    public static List<TurnSpan> Of(AttitudeModel truth, SatelliteId satellite, double fromS, double toS)
    {
        var turns = new List<TurnSpan>();
        foreach (var found in truth.Events([satellite], Epoch.FromGpsSeconds(fromS), Epoch.FromGpsSeconds(toS)))
        {
            if (found.Kind == TurnKind.OrbitNormal)
                continue;
            var turn = Cut(found);
            bool hasOrbit = turn.EndS > found.Track.FromS && turn.StartS < found.Track.ToS;
            if (hasOrbit && turn.EndS > Math.Max(turn.StartS, fromS) && turn.StartS <= toS)
                turns.Add(turn);
        }

        return turns;
    }

    public AuditedTurn ToRow() => new()
    {
        Satellite = Satellite,
        Spacecraft = Event.Spacecraft,
        Kind = Event.Kind,
        Start = Epoch.FromGpsSeconds(StartS),
        End = Epoch.FromGpsSeconds(EndS),
        BetaDeg = Event.BetaDeg,
    };

    private static TurnSpan Cut(YawEvent found)
    {
        var pass = found.Passes[0].Pass;
        bool reachesPassEnd = found.StartS <= pass.StartS || found.EndS >= pass.EndS;
        if (!reachesPassEnd && found.EndS - found.StartS < (pass.EndS - pass.StartS) * LongestTurnDeg / 180)
            return new(found, found.StartS, found.EndS);
        return new(
            found,
            Math.Max(found.StartS, pass.TimeAtOffset(-CutHalfLengthDeg)),
            Math.Min(found.EndS, pass.TimeAtOffset(CutHalfLengthDeg)));
    }
}
