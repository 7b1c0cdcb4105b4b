using MathNet.Numerics.Statistics;

namespace GnssYaw.Estimation;

/// <summary>Takes the turns of one block, one by one, and gives the verdict on it and the advice on each.</summary>
internal sealed class BlockAudit(string block, bool hasOrbex)
{
    private readonly BlockEvidence evidence = new();
    private readonly List<double> noisesM = [];
    private readonly List<PendingTurn> turns = [];
    private readonly Dictionary<Obstacle, int> obstacles = [];
    private readonly Stretches stretches = new();
    private BlockEvidence today = new();

    public string Block => block;

    /// <summary>The candidates that the clocks do not rule out.</summary>
    public List<int> Fitting =>
        [.. Enumerable.Range(0, hasOrbex ? Candidates.Orbex + 1 : Candidates.Orbex).Where(one => !evidence.RulesOut(one))];

    public void AddNoise(ClockWander? wander)
    {
        if (wander is { Grade: not ClockGrade.TooShort })
            noisesM.Add(wander.NoiseM);
    }

    /// <summary>Adds a turn that says nothing of the maker's attitude, though there may be advice on it.</summary>
    public void Add(TurnSpan turn, Obstacle obstacle, StepFinding? advice = null)
    {
        obstacles[obstacle] = obstacles.GetValueOrDefault(obstacle) + 1;
        var finding = advice ?? StepFinding.Unknown(obstacle);
        turns.Add(new(turn.ToRow(), finding, finding));
    }

    /// <param name="window">A turn whose clock can be read.</param>
    /// <param name="atOrbexEpochs">The same with the yaw of the ORBEX file, if that covers it.</param>
    public void Add(TurnWindow window, TurnWindow? atOrbexEpochs)
    {
        bool orbexHasAll = atOrbexEpochs?.Count == window.Count;
        var steps = new StepSearch(orbexHasAll ? atOrbexEpochs ?? window : window);
        turns.Add(new(window.Turn.ToRow(), steps.AdviseIfSteered(), steps.Advise(_ => true)));

        var obstacle = window.IsDoubtful && !window.MayBeMirrored ? Obstacle.DoubtfulWay : Obstacle.None;
        obstacle = window.Turn.Event.Quality.HasFlag(Quality.Assumed) ? Obstacle.AssumedLaw : obstacle;
        if (obstacle != Obstacle.None)
        {
            obstacles[obstacle] = obstacles.GetValueOrDefault(obstacle) + 1;
            return;
        }

        today.AddProfiles(window, steps);
        if (atOrbexEpochs is not null)
            today.AddOrbex(atOrbexEpochs, orbexHasAll ? steps : new(atOrbexEpochs));
    }

    /// <summary>Counts the turns that were added since the last call.</summary>
    public void EndDay(Epoch day)
    {
        evidence.Add(today);
        stretches.Add(day, today);
        today = new();
    }

    /// <summary>That some days rule out the profile which all of them together suggest; null if none do.</summary>
    public string? Disagreement(int preferred) =>
        Choose(preferred) is { } chosen && stretches.Against(chosen) is var (from, to)
            ? $"the days disagree: {Candidates.Labels[chosen]} is ruled out within {from.ToDateString()} to {to.ToDateString()}"
            : null;

    /// <summary>
    /// Fixed yaw leaves half a cycle in every turn, which would excuse half of any step. So the block must have shown it.
    /// </summary>
    public IEnumerable<AuditedTurn> Turns()
    {
        var fitting = Fitting;
        bool mayBeOrbitNormal = fitting.Contains(Candidates.OrbitNormal);
        bool isOrbitNormal = mayBeOrbitNormal && !Candidates.Steered.Any(fitting.Contains);
        foreach (var (row, ifSteered, ifAny) in turns)
        {
            bool isHalfCycle = (ifSteered.Advice, ifAny.Advice) == (TurnAdvice.Drop, TurnAdvice.Use)
                && Math.Abs(ifSteered.Cycles.Size) < 0.7;
            if (isOrbitNormal)
                yield return ifAny.Onto(row);
            else if (mayBeOrbitNormal && isHalfCycle)
                yield return ifSteered.Onto(row) with { Advice = TurnAdvice.Unknown, Reason = "only fixed yaw explains it" };
            else
                yield return ifSteered.Onto(row);
        }
    }

    /// <summary>The fitting profile to use: the preferred one if it fits, else the least doubted; null if none fits.</summary>
    public int? Choose(int preferred)
    {
        var profiles = Fitting.FindAll(candidate => candidate != Candidates.Orbex);
        if (profiles.Contains(preferred))
            return preferred;
        if (profiles.Count > 1)
            profiles.Remove(Candidates.OrbitNormal);
        if (profiles.Count == 0)
            return null;
        int likeliest = profiles.MinBy(evidence.Doubt);
        bool isAsNominal = profiles.Contains(Candidates.Nominal) && evidence.AreSame(likeliest, Candidates.Nominal);
        return isAsNominal ? Candidates.Nominal : likeliest;
    }

    /// <summary>Whether a profile is not ruled out, but two sigmas less likely than another.</summary>
    public bool LeansAgainst(int profile) => !evidence.RulesOut(profile) && evidence.Doubt(profile) > 4;

    /// <param name="preferred">The profile to name as the best, among several that are the same attitude.</param>
    public AuditedBlock Verdict(int preferred)
    {
        var fitting = Fitting;
        var contenders = fitting.FindAll(candidate => evidence.TurnsOf(candidate) > 0);
        int? best = Choose(preferred) ?? (contenders.Count > 0 ? contenders[0] : null);
        bool isClear = best is { } chosen && IsClearlyFavoured(chosen, contenders) && Disagreement(preferred) is null;
        return new(evidence)
        {
            Block = block,
            Turns = turns.Count,
            TestedTurns = evidence.TurnsOf(Candidates.Standard),
            NoiseMm = 1000 * noisesM.Median(),
            Fits = fitting.ConvertAll(candidate => Candidates.Labels[candidate]).AsReadOnly(),
            Best = isClear ? Candidates.Labels[best.GetValueOrDefault()] : "",
            Reason = Disagreement(preferred) ?? Reason(fitting),
        };
    }

    private bool IsClearlyFavoured(int chosen, List<int> contenders)
    {
        // Turns so slight that the laws keep to nominal yaw in them say nothing of the others.
        bool isTooSlight = contenders.Contains(Candidates.Nominal) && contenders.Contains(Candidates.Standard);
        return !isTooSlight && evidence.FitsWell(chosen) && contenders.TrueForAll(other => evidence.AreSame(chosen, other));
    }

    private string Reason(List<int> fitting)
    {
        int tested = evidence.TurnsOf(Candidates.Standard);
        if (turns.Count == 0)
            return Obstacles.NoTurn;
        if (tested == 0)
        {
            var commonestFirst = obstacles.OrderByDescending(entry => entry.Value).ThenBy(entry => entry.Key);
            return string.Join(" / ", commonestFirst.Select(entry => entry.Key.Describe()));
        }

        var reasons = new List<string>();
        if (fitting.TrueForAll(candidate => candidate == Candidates.Orbex))
            reasons.Add("no profile fits");
        else if (Candidates.Steered.All(fitting.Contains))
            reasons.Add(tested == 1 ? "one turn alone decides nothing" : "the profiles differ too little for these clocks");
        if (hasOrbex && evidence.TurnsOf(Candidates.Orbex) == 0)
            reasons.Add("the ORBEX file does not cover these turns");
        else if (hasOrbex && 2 * evidence.TurnsOf(Candidates.Orbex) < tested)
            reasons.Add($"the ORBEX file covers only {evidence.TurnsOf(Candidates.Orbex)} of these turns");
        return string.Join(" / ", reasons);
    }

    /// <summary>A turn's advice if the maker steered toward the Sun, and if it may also have held a fixed yaw.</summary>
    private sealed record PendingTurn(AuditedTurn Row, StepFinding IfSteered, StepFinding IfAny);
}
