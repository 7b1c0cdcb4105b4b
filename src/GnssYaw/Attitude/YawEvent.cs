namespace GnssYaw;

/// <summary>A turn, or a period of orbit-normal flight.</summary>
public sealed class YawEvent
{
    private const double SearchStepS = 10;
    private const int MostSearchSteps = 400;

    internal YawEvent(Track track, List<SolvedPass> passes, double startS, double endS)
    {
        (Track, Passes, StartS, EndS) = (track, passes, startS, endS);
        Quality = passes.Aggregate(Quality.Ok, (all, solved) => all | solved.Turn?.Quality ?? all) | track.TurnQuality;
        if (startS < track.Arc.StartS || endS > track.Arc.EndS)
            Quality |= Quality.Extrapolated;
    }

    /// <summary>The PRN.</summary>
    public SatelliteId Satellite => Track.Arc.Satellite;

    /// <summary>The spacecraft that held it.</summary>
    public Spacecraft Spacecraft => Track.Spacecraft;

    /// <summary>Noon, midnight or orbit-normal.</summary>
    public TurnKind Kind => Turn.Kind;

    /// <summary>
    /// When the satellite leaves nominal steering. A turn may start before the orbit does; a mode is cut to the orbit.
    /// </summary>
    public Epoch Start => Epoch.FromGpsSeconds(StartS);

    /// <summary>When it is back.</summary>
    public Epoch End => Epoch.FromGpsSeconds(EndS);

    /// <summary>Shadow entry, for laws that depend on it.</summary>
    public Epoch? ShadowEntry => Turn.Shadow is { } shadow ? Epoch.FromGpsSeconds(shadow.EntryS) : null;

    /// <summary>Shadow exit, for laws that depend on it.</summary>
    public Epoch? ShadowExit => Turn.Shadow is { } shadow ? Epoch.FromGpsSeconds(shadow.ExitS) : null;

    /// <summary>The beta angle at noon or midnight, or at the start of an orbit-normal period.</summary>
    public double BetaDeg => Track.At(Kind == TurnKind.OrbitNormal ? StartS : Passes[0].Pass.CentreS).BetaDeg;

    /// <summary>The maximum yaw rate that the turn was modelled with; NaN if its law has none.</summary>
    public double MaxRateDegS => Turn.RateDegS;

    /// <summary>The direction taken after the shadow.</summary>
    public Recovery Recovery => Turn.Recovery;

    /// <summary>Every reason to distrust any part of the event.</summary>
    public Quality Quality { get; }

    /// <summary>The largest difference from nominal yaw, up to 180 degrees. It is searched for on each call.</summary>
    public double MaxYawErrorDeg => Passes.Max(LargestErrorDeg);

    internal Track Track { get; }

    /// <summary>One pass for a turn; all that it spans for an orbit-normal period.</summary>
    internal List<SolvedPass> Passes { get; }

    internal double StartS { get; }

    internal double EndS { get; }

    private Turn Turn => Passes[0].Turn ?? throw new InvalidOperationException("An event is made of passes with turns.");

    private double LargestErrorDeg(SolvedPass solved)
    {
        double ErrorDeg(double timeS)
        {
            var sample = Track.Sample(solved, timeS);
            return Math.Abs(Angles.Wrap(sample.YawDeg - sample.NominalYawDeg));
        }

        double fromS = Math.Max(StartS, solved.Pass.StartS), spanS = Math.Min(EndS, solved.Pass.EndS) - fromS;
        int steps = Math.Clamp((int)(spanS / SearchStepS), 2, MostSearchSteps);
        double stepS = spanS / steps,
            bestS = fromS + (Enumerable.Range(0, steps).MaxBy(i => ErrorDeg(fromS + (i * stepS))) * stepS);
        double peakS = Roots.Peak(ErrorDeg, Math.Max(fromS, bestS - stepS), bestS + stepS);
        return Math.Max(ErrorDeg(bestS), ErrorDeg(peakS));
    }
}
