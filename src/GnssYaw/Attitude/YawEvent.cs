namespace GnssYaw;

/// <summary>A turn, or a period of orbit-normal flight.</summary>
public sealed class YawEvent
{
    private const double SearchStepS = 10;
    private const int MostSearchSteps = 400;

    internal const string Header =
        "sat,svn,block,kind,start,end,shadow_entry,shadow_exit,beta_deg,max_rate_deg_s,recovery,max_yaw_error_deg,quality";

    private readonly ShadowSpan? shadow;

    /// <summary>Null once the event is detached from its orbit; the largest error is known by then.</summary>
    private Track? track;
    private double? largestErrorDeg;

    internal YawEvent(Track track, List<SolvedPass> passes, double startS, double endS)
    {
        var turn = passes[0].Turn ?? throw new ArgumentException("An event is made of passes with turns.", nameof(passes));
        (this.track, Passes, StartS, EndS) = (track, passes, startS, endS);
        (Satellite, Spacecraft) = (track.Arc.Satellite, track.Spacecraft);
        (Kind, shadow, MaxRateDegS, Recovery) = (turn.Kind, turn.Shadow, turn.RateDegS, turn.Recovery);
        BetaDeg = track.At(Kind == TurnKind.OrbitNormal ? startS : passes[0].Pass.CentreS).BetaDeg;
        Quality = passes.Aggregate(Quality.Ok, (all, solved) => all | solved.Turn?.Quality ?? all) | track.TurnQuality;
        if (startS < track.Arc.StartS || endS > track.Arc.EndS)
            Quality |= Quality.Extrapolated;
        if (track.IsBlindedByMoon(startS, endS))
            Quality |= Quality.Unpredictable;
    }

    /// <summary>The PRN.</summary>
    public SatelliteId Satellite { get; }

    /// <summary>The spacecraft that held it.</summary>
    public Spacecraft Spacecraft { get; }

    /// <summary>Noon, midnight or orbit-normal.</summary>
    public TurnKind Kind { get; }

    /// <summary>
    /// When the satellite leaves nominal steering. A turn may start before the orbit does; a mode is cut to the orbit.
    /// </summary>
    public Epoch Start => Epoch.FromGpsSeconds(StartS);

    /// <summary>When it is back.</summary>
    public Epoch End => Epoch.FromGpsSeconds(EndS);

    /// <summary>Shadow entry, for laws that depend on it.</summary>
    public Epoch? ShadowEntry => shadow is { } known ? Epoch.FromGpsSeconds(known.EntryS) : null;

    /// <summary>Shadow exit, for laws that depend on it.</summary>
    public Epoch? ShadowExit => shadow is { } known ? Epoch.FromGpsSeconds(known.ExitS) : null;

    /// <summary>The beta angle at noon or midnight, or at the start of an orbit-normal period.</summary>
    public double BetaDeg { get; }

    /// <summary>The maximum yaw rate that the turn was modelled with; NaN if its law has none.</summary>
    public double MaxRateDegS { get; }

    /// <summary>The direction taken after the shadow.</summary>
    public Recovery Recovery { get; }

    /// <summary>Every reason to distrust any part of the event.</summary>
    public Quality Quality { get; private set; }

    /// <summary>The largest difference from nominal yaw, up to 180 degrees. It may be searched for on each call.</summary>
    public double MaxYawErrorDeg => largestErrorDeg ?? Passes.Max(LargestErrorDeg);

    internal Track Track => track ?? throw new InvalidOperationException("The event is detached from its orbit.");

    /// <summary>One pass for a turn; all that it spans for an orbit-normal period.</summary>
    internal List<SolvedPass> Passes { get; private set; }

    internal double StartS { get; }

    internal double EndS { get; private set; }

    /// <summary>The satellite, kind, span, beta and quality in one line.</summary>
    public override string ToString() =>
        $"{Satellite} {Kind.Name()} from {Start.RoundedToSecond()} to {End.RoundedToSecond()}, "
        + $"beta {Digits.Fixed(BetaDeg, 2)} deg, {Quality.Name()}";

    /// <summary>A copy that does not keep the orbit alive, for runs that are longer than memory.</summary>
    internal YawEvent Detached()
    {
        var copy = (YawEvent)MemberwiseClone();
        (copy.largestErrorDeg, copy.track, copy.Passes) = (MaxYawErrorDeg, null, []);
        return copy;
    }

    /// <summary>
    /// Appends the event to those before it. A turn is found twice if a gap or the border of two windows lies in it, and
    /// counts once. An orbit-normal period is found in pieces, which are joined.
    /// </summary>
    internal void AddTo(List<YawEvent> events)
    {
        if (events is not [.., var last] || (last.Satellite, last.Spacecraft, last.Kind) != (Satellite, Spacecraft, Kind)
            || last.EndS <= StartS)
        {
            events.Add(this);
        }
        else if (Kind == TurnKind.OrbitNormal)
        {
            var joined = events[^1] = last.Detached();
            (joined.EndS, joined.Quality) = (EndS, last.Quality | Quality);
            joined.largestErrorDeg = Math.Max(joined.MaxYawErrorDeg, MaxYawErrorDeg);
        }
    }

    internal Cell[] Cells() =>
    [
        Satellite.ToString(),
        Spacecraft.Svn,
        Spacecraft.Block,
        Kind.Name(),
        Start.ToCell(),
        End.ToCell(),
        ShadowEntry.ToCell(),
        ShadowExit.ToCell(),
        Cell.Number(BetaDeg, 3),
        Cell.Rate(MaxRateDegS),
        Recovery.Name(),
        Cell.Number(MaxYawErrorDeg, 2),
        Quality.Name(),
    ];

    private double LargestErrorDeg(SolvedPass solved)
    {
        double ErrorDeg(double timeS)
        {
            var geometry = Track.At(timeS);
            return Math.Abs(Angles.Wrap(Track.Motion(solved, timeS, geometry).YawDeg - geometry.NominalYawDeg));
        }

        double fromS = Math.Max(StartS, solved.Pass.StartS), spanS = Math.Min(EndS, solved.Pass.EndS) - fromS;
        int steps = Math.Clamp((int)(spanS / SearchStepS), 2, MostSearchSteps);
        double stepS = spanS / steps,
            bestS = fromS + (Enumerable.Range(0, steps).MaxBy(i => ErrorDeg(fromS + (i * stepS))) * stepS);
        double peakS = Roots.Peak(ErrorDeg, Math.Max(fromS, bestS - stepS), bestS + stepS);
        return Math.Max(ErrorDeg(bestS), ErrorDeg(peakS));
    }
}
