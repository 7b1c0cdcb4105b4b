namespace GnssYaw.Estimation;

/// <summary>
/// A pass in which the satellite may leave nominal yaw, with each way in which it may do so, and the span that any of them
/// could cover at any feasible rate.
/// </summary>
internal sealed record TurnCandidate(Track Track, SolvedPass Prior, double FromS, double ToS)
{
    /// <summary>
    /// The rates that a real satellite may have, as a factor either way on its block's: 0.065 to 0.165 deg/s for Block IIA.
    /// </summary>
    public static readonly (double Low, double High) Feasible = (0.54, 1.38);

    /// <summary>The rates that another model may have used.</summary>
    public static readonly (double Low, double High) Conceivable = (0.4, 2.5);

    /// <summary>The largest change that one spacecraft's rate has been seen to make, in 1995.</summary>
    private const double LargestJump = 1.3;

    /// <summary>Every law's direction flips at a beta within this, so it is tested there even without doubt.</summary>
    private const double NearCriticalBetaDeg = 1;

    /// <summary>A law that holds all round the orbit is within a few degrees of nominal yaw beyond this orbit angle.</summary>
    private const double LongestHalfTurnDeg = 30;

    /// <summary>The longest recovery is a little over half a turn, at this share of the block's rate.</summary>
    private const double LongestRecoveryDeg = 200, SlowestShare = 0.65;

    private const double MarginS = 60;

    /// <summary>The range of rates to search; NaN if the turn has no rate to fit.</summary>
    public double LowestDegS { get; private init; } = double.NaN;

    public double HighestDegS { get; private init; } = double.NaN;

    public bool HasRate => !double.IsNaN(LowestDegS);

    /// <summary>The ways to be told apart, the model's own first.</summary>
    public List<TurnWay> Ways { get; private init; } = [];

    /// <summary>Whether the model itself is unsure of the way.</summary>
    public bool IsDoubtful { get; private init; }

    /// <summary>Whether there is a recovery from the shadow, whose direction is a further choice.</summary>
    public bool HasRecovery { get; private init; }

    /// <summary>Whether the question is orbit-normal against nominal flight, through the whole pass.</summary>
    public bool IsMode => Ways.Contains(TurnWay.OrbitNormal);

    public SatelliteId Satellite => Track.Arc.Satellite;

    public YawLaw Law => Track.Span.Rule.LawOf(Prior.Pass.Kind);

    public static IEnumerable<TurnCandidate> In(
        AttitudeModel model,
        SatelliteId satellite,
        double fromS,
        double toS,
        (double Low, double High) range
    )
    {
        foreach (var track in model.TracksOf(satellite).Where(track => track.ToS >= fromS && track.FromS <= toS))
        {
            double firstS = Math.Max(fromS, track.FromS);
            foreach (var prior in track.SolvedOver(firstS, Math.Min(toS, track.ToS)))
            {
                var candidate = OfTurn(track, prior, range) ?? OfMode(track, prior);
                if (candidate is not null && candidate.ToS >= firstS && candidate.FromS <= Math.Min(toS, track.Arc.EndS))
                    yield return candidate;
            }
        }
    }

    public static TurnWay WayOf(SolvedPass solved) => solved.Turn?.Way ?? TurnWay.Nominal;

    /// <summary>The pass as it goes in one way, at a rate and with a recovery.</summary>
    public SolvedPass Solve(TurnWay way, double rateDegS, Recovery recovery = Recovery.None)
    {
        var settings = Prior.Settings with { Way = way, WayIsMeasured = true, RateDegS = rateDegS, Recovery = recovery };
        if (!IsMode || CanApply(way))
            return Track.Solve(Prior.Pass, settings);
        return new(Prior.Pass, settings, way == TurnWay.Nominal ? null : new OrbitNormalLaw(0).Solve(Prior.Pass, settings));
    }

    /// <summary>Whether the model can follow a way. Only a law that has two modes can be told to take the other.</summary>
    public bool CanApply(TurnWay way) => !IsMode || way == Ways[0] || Law is OrbitNormalSeasonLaw;

    private static bool IsInDoubt(Turn? turn) =>
        turn is not null && (turn.Legs[0].Quality & (Quality.Ambiguous | Quality.Unpredictable)) != 0;

    /// <summary>
    /// Only blocks that have an orbit-normal mode are tested, whatever the profile or a command says: for any other the true
    /// rival is its turn, and not nominal yaw. BeiDou-2 spacecraft are, even if they are thought to have given the mode up.
    /// </summary>
    private static TurnCandidate? OfMode(Track track, SolvedPass prior)
    {
        var standardLaw = Profiles.Find(ModelProfile.Standard, track.Spacecraft.Block).Noon;
        bool hasMode = standardLaw is OrbitNormalLaw or OrbitNormalSeasonLaw;
        if (!hasMode || track.Span.Rule.LawOf(prior.Pass.Kind) is not (OrbitNormalLaw or OrbitNormalSeasonLaw or CosineTurnLaw))
            return null;
        var modelled = WayOf(prior) == TurnWay.OrbitNormal ? TurnWay.OrbitNormal : TurnWay.Nominal;
        return new(track, prior, prior.Pass.StartS, Math.BitDecrement(prior.Pass.EndS))
        {
            Ways = [modelled, modelled == TurnWay.Nominal ? TurnWay.OrbitNormal : TurnWay.Nominal],
            IsDoubtful = IsInDoubt(prior.Turn),
        };
    }

    private static TurnCandidate? OfTurn(Track track, SolvedPass prior, (double Low, double High) range)
    {
        var (pass, typicalDegS, priorDegS) = (prior.Pass, track.Span.Rule.RateDegS, prior.Settings.RateDegS);
        double lowestDegS = Math.Max(YawRateRange.LowestDegS, Math.Min(range.Low * typicalDegS, priorDegS / LargestJump));
        double highestDegS = Math.Min(YawRateRange.HighestDegS, Math.Max(range.High * typicalDegS, priorDegS * LargestJump));

        // Rates that were given are only a start: what they say of the way is measured afresh.
        var open = prior.Settings with { Way = TurnWay.None, WayIsMeasured = false, RecoveryIsMeasured = false };
        var slow = open with { RateDegS = lowestDegS };
        if (track.Solve(pass, slow).Turn is not { Kind: not TurnKind.OrbitNormal } slowest)
            return null;
        var usual = track.Solve(pass, open).Turn ?? slowest;
        bool isDoubtful = IsInDoubt(usual) || (usual.Recovery == Recovery.None && usual.Quality.HasFlag(Quality.Ambiguous));
        bool isNearCritical = Math.Abs(track.At(pass.CentreS).BetaDeg) < NearCriticalBetaDeg;
        var branches = Branches(track, pass, slow, usual.Way, triesOthers: isDoubtful || isNearCritical);
        if (!branches.Exists(turn => Array.Exists(turn.Legs, leg => leg.Regime != Regime.Nominal)))
            return null;

        bool hasRate = !double.IsNaN(slowest.RateDegS);
        var (fromS, toS) = hasRate ? SpanWithRate(branches, typicalDegS) : SpanWithoutRate(branches, pass);
        if (fromS >= toS)
            return null;
        return new(track, prior, fromS - MarginS, toS + MarginS)
        {
            LowestDegS = hasRate ? lowestDegS : double.NaN,
            HighestDegS = highestDegS,
            Ways = branches.ConvertAll(turn => turn.Way),
            IsDoubtful = isDoubtful && branches.Count > 1,
            HasRecovery = slowest.Recovery != Recovery.None,
        };
    }

    /// <summary>One turn for each way that the law can take, the usual one first.</summary>
    private static List<Turn> Branches(Track track, Pass pass, TurnSettings settings, TurnWay usual, bool triesOthers)
    {
        TurnWay[] tried = triesOthers ? [usual, TurnWay.Positive, TurnWay.Negative, TurnWay.Nominal] : [usual];
        var turns = tried.Select(way => track.Solve(pass, settings with { Way = way }).Turn);
        return [.. turns.OfType<Turn>().DistinctBy(turn => turn.Way)];
    }

    private static (double FromS, double ToS) SpanWithRate(List<Turn> branches, double typicalDegS)
    {
        double longestRecoveryS = LongestRecoveryDeg / (SlowestShare * typicalDegS);
        double EndS(Turn turn) => turn.Recovery == Recovery.None ? turn.EndS : turn.Legs[^1].StartS + longestRecoveryS;
        return (branches.Min(turn => turn.StartS), branches.Max(EndS));
    }

    private static (double FromS, double ToS) SpanWithoutRate(List<Turn> branches, Pass pass) =>
    (
        Math.Max(branches.Min(turn => turn.StartS), pass.TimeAtOffset(-LongestHalfTurnDeg)),
        Math.Min(branches.Max(turn => turn.EndS), pass.TimeAtOffset(LongestHalfTurnDeg))
    );
}
