namespace GnssYaw;

/// <summary>A pass with the settings that it was solved with, and its turn if it has one.</summary>
internal sealed record SolvedPass(Pass Pass, TurnSettings Settings, Turn? Turn);

/// <summary>
/// One spacecraft on one orbit arc. Its passes are found and solved on first use. Each result depends on the orbit and
/// the settings alone, so threads that race for one get the same value.
/// </summary>
/// <param name="arc">The orbit.</param>
/// <param name="span">The spacecraft.</param>
/// <param name="fromS">The first instant that the track answers for.</param>
/// <param name="toS">The last.</param>
/// <param name="sun">The caller's Sun, or null.</param>
internal sealed class Track(OrbitArc arc, SpacecraftSpan span, double fromS, double toS, Func<Epoch, Vector3D>? sun)
    : GeometrySource
{
    private readonly bool hasBiasAngle = span.Rule.HasBiasAngle;
    private readonly Quality cruiseQuality = span.Rule.Assumption == Assumption.Always ? Quality.Assumed : Quality.Ok;
    private PassTable? table;

    public OrbitArc Arc => arc;

    public SpacecraftSpan Span => span;

    public Spacecraft Spacecraft { get; } = span.Spacecraft;

    public double FromS => fromS;

    public double ToS => toS;

    public Quality TurnQuality => span.Rule.Assumption == Assumption.None ? Quality.Ok : Quality.Assumed;

    private PassTable Table => table ??= new(Pass.Covering(this, fromS, toS), FindMoonDoubts());

    public override SunGeometry At(double timeS) => SunGeometry.From(arc.StateAt(timeS), SunAt(timeS));

    public Vector3D SunAt(double timeS) => sun is null ? Sun.DirectionAt(timeS) : sun(Epoch.FromGpsSeconds(timeS)).Unit;

    public SolvedPass SolvedAt(double timeS) => Solved(Table.IndexOf(timeS));

    /// <summary>The solved passes that reach into a span.</summary>
    public IEnumerable<SolvedPass> SolvedOver(double startS, double endS)
    {
        for (int i = Table.IndexOf(startS), last = Table.IndexOf(endS); i <= last; i++)
            yield return Solved(i);
    }

    /// <summary>Solves a pass with any settings, as the estimator does to try a rate.</summary>
    public SolvedPass Solve(Pass pass, TurnSettings settings) =>
        new(pass, settings, span.Rule.LawOf(pass.Kind).Solve(pass, settings));

    public SolvedPass OtherBranch(SolvedPass solved) => Solve(solved.Pass, solved.Settings with { OtherWay = true });

    /// <summary>What may happen in one of the track's own passes beyond its turn.</summary>
    public TurnMargin MarginOf(SolvedPass solved) => Margin(Table.IndexOf(solved.Pass.CentreS));

    /// <summary>The parts of a span that are ambiguous or unpredictable, in order of their starts.</summary>
    public List<DoubtfulSpan> Doubts(double startS, double endS)
    {
        var doubts = new List<DoubtfulSpan>();
        void Add(TurnDoubt doubt, bool inMoonShadow)
        {
            if (doubt.ToS > startS && doubt.FromS <= endS)
                doubts.Add(
                    new(arc.Satellite, Math.Max(startS, doubt.FromS), Math.Min(endS, doubt.ToS), doubt.Quality, inMoonShadow));
        }

        foreach (var solved in SolvedOver(startS, endS))
        {
            foreach (var doubt in TurnMargin.HasDoubts(solved.Turn) ? MarginOf(solved).Doubts : [])
                Add(doubt, inMoonShadow: false);
        }

        foreach (var doubt in Table.MoonDoubts)
            Add(doubt, inMoonShadow: true);
        return Table.MoonDoubts.Length == 0 ? doubts : [.. doubts.OrderBy(doubt => doubt.FromS)];
    }

    /// <summary>Whether the Moon's shadow, or the recovery from it, reaches into a span.</summary>
    public bool IsBlindedByMoon(double startS, double endS)
    {
        foreach (var doubt in Table.MoonDoubts)
        {
            if (doubt.FromS <= endS && doubt.ToS > startS)
                return true;
        }

        return false;
    }

    /// <summary>The yaw alone, for a caller that has the geometry already.</summary>
    public YawMotion Motion(SolvedPass solved, double timeS, in SunGeometry geometry) =>
        solved.Turn?.LegAt(timeS) is { } leg ? leg.At(timeS, geometry) : Cruise(timeS, geometry);

    /// <summary>The same for a caller that has nominal yaw too, which is the answer most of the time.</summary>
    public double YawDeg(double timeS, in SunGeometry geometry, double nominalDeg)
    {
        var solved = SolvedAt(timeS);
        return hasBiasAngle || solved.Turn?.LegAt(timeS) is not null ? Motion(solved, timeS, geometry).YawDeg : nominalDeg;
    }

    /// <summary>The body axes alone, which spares the other turns that sigma rests on.</summary>
    public BodyAxes AxesAt(double timeS)
    {
        var state = arc.StateAt(timeS);
        return state.AxesAt(Motion(SolvedAt(timeS), timeS, SunGeometry.From(state, SunAt(timeS))).YawDeg);
    }

    public AttitudeSample Sample(double timeS)
    {
        int index = Table.IndexOf(timeS);
        return Sample(Solved(index), Margin(index), timeS);
    }

    /// <summary>The same for a caller that asks for many satellites at each instant.</summary>
    public AttitudeSample Sample(double timeS, SharedInstant instant)
    {
        int index = Table.IndexOf(timeS);
        var geometry = instant.GeometryAt(this, timeS, out var state);
        return Sample(Solved(index), Margin(index), timeS, state, geometry);
    }

    /// <summary>A sample of any solution of a pass. Only the track's own has its margin.</summary>
    public AttitudeSample Sample(SolvedPass solved, double timeS) =>
        Sample(solved, ReferenceEquals(solved, SolvedAt(solved.Pass.CentreS)) ? MarginOf(solved) : null, timeS);

    /// <summary>
    /// Whether the attitude follows from position and Sun alone, and until when that answer stands. If so, the bias is the
    /// one whose angle is to be added.
    /// </summary>
    public bool IsCruising(double timeS, out double untilS, out double biasDeg)
    {
        var (pass, _, turn) = SolvedAt(timeS);
        bool turning = turn is not null && timeS >= turn.StartS && timeS < turn.EndS;
        untilS = Math.Min(Math.Min(toS, arc.EndS), turning ? turn!.EndS : turn?.StartS > timeS ? turn.StartS : pass.EndS);
        double? fixedDeg = hasBiasAngle ? span.Bias.FixedDegOver(timeS, untilS) : 0;
        biasDeg = fixedDeg ?? 0;
        return !turning && fixedDeg is not null && sun is null && timeS < arc.EndS;
    }

    /// <summary>The events that reach into a span. The passes of an orbit-normal period make one event.</summary>
    public List<YawEvent> Events(double startS, double endS)
    {
        var (events, lastS) = (new List<YawEvent>(), Math.Min(toS, arc.EndS));
        foreach (var solved in SolvedOver(fromS, toS))
        {
            var legs = Array.FindAll(solved.Turn?.Legs ?? [], leg => leg.Regime != Regime.Nominal && leg.EndS > leg.StartS);
            if (legs.Length == 0 || legs[^1].EndS <= fromS || legs[0].StartS > toS)
                continue;
            if (solved.Turn?.Kind != TurnKind.OrbitNormal)
                events.Add(new(this, [solved], legs[0].StartS, legs[^1].EndS));
            else if (events.Count > 0 && events[^1].EndS == legs[0].StartS)
                events[^1] = new(this, [.. events[^1].Passes, solved], events[^1].StartS, Math.Min(legs[^1].EndS, lastS));
            else if (legs[0].StartS <= lastS)
                events.Add(new(this, [solved], Math.Max(legs[0].StartS, fromS), Math.Min(legs[^1].EndS, lastS)));
        }

        return events.FindAll(found => found.EndS >= startS && found.StartS <= endS);
    }

    private AttitudeSample Sample(SolvedPass solved, TurnMargin? margin, double timeS)
    {
        var state = arc.StateAt(timeS);
        return Sample(solved, margin, timeS, state, SunGeometry.From(state, SunAt(timeS)));
    }

    private AttitudeSample Sample(
        SolvedPass solved, TurnMargin? margin, double timeS, in OrbitState state, in SunGeometry geometry)
    {
        var quality = timeS < arc.StartS || timeS > arc.EndS ? cruiseQuality | Quality.Extrapolated : cruiseQuality;
        var leg = solved.Turn?.LegAt(timeS);
        var motion = leg is null ? Cruise(timeS, geometry) : leg.At(timeS, geometry);
        double sigmaDeg = ErrorBudget.PointingDeg;
        if (leg is not null)
        {
            sigmaDeg = ErrorBudget.SigmaDeg(motion.Partials, solved.Settings, leg.SigmaDeg);
            quality |= leg.Quality | TurnQuality;
            if (solved.Turn?.DependsOnOrbitOutside(arc.StartS, arc.EndS) == true)
                quality |= Quality.Extrapolated;
        }

        if (margin is not null && timeS >= margin.FromS && timeS < margin.ToS)
        {
            double leastDeg = margin.SigmaDeg(timeS, geometry, motion.YawDeg, Cruise(timeS, geometry).YawDeg);
            sigmaDeg = Math.Max(sigmaDeg, ErrorBudget.WithPointing(leastDeg));
            quality |= margin.QualityAt(timeS);
        }

        if (IsBlindedByMoon(timeS, timeS))
            quality |= Quality.Unpredictable;
        if ((quality & Quality.Unpredictable) != 0)
            sigmaDeg = ErrorBudget.UnknownDeg;
        return new(Spacecraft, state, geometry, motion, leg?.Regime ?? Regime.Nominal, quality, sigmaDeg);
    }

    /// <summary>Nothing is published on what a satellite does there, so it gets the time for half a turn afterwards.</summary>
    private TurnDoubt[] FindMoonDoubts()
    {
        if (span.RecoveryRateDegSAt(Epoch.FromGpsSeconds(fromS)) is not { } rateDegS)
            return [];
        var crossings = MoonShadow.Crossings(timeS => arc.StateAt(timeS).PositionM, fromS - (180 / rateDegS), toS + 1);
        var doubts = new TurnDoubt[crossings.Count];
        foreach (var (i, (entryS, exitS)) in crossings.Index())
        {
            double halfTurnS = 180 / (span.RecoveryRateDegSAt(Epoch.FromGpsSeconds(exitS)) ?? rateDegS);
            doubts[i] = new(entryS, exitS + halfTurnS, Quality.Unpredictable);
        }

        return doubts;
    }

    private YawMotion Cruise(double timeS, in SunGeometry geometry) =>
        BiasAngle.Steering(geometry, hasBiasAngle ? span.Bias.DegAt(timeS, geometry.BetaSign) : 0);

    private SolvedPass Solved(int index)
    {
        var known = Table;
        return known.Solved[index] ??= Solve(known.Passes[index], span.SettingsFor(known.Passes[index]));
    }

    private TurnMargin Margin(int index) => Table.Margins[index] ??= FindMargin(Solved(index));

    private TurnMargin FindMargin(SolvedPass solved) =>
        TurnMargin.Of(span.Rule.LawOf(solved.Pass.Kind), solved.Pass, solved.Settings, solved.Turn);
}
