namespace GnssYaw.Estimation;

/// <summary>Sums up what the turns of one block say of each candidate. It does not grow with their number.</summary>
internal sealed class BlockEvidence
{
    /// <summary>
    /// A candidate is ruled out on its own where the clocks are so many sigmas from it, and at least half-way to another.
    /// </summary>
    private const double MisfitSigmas = 4.5, MisfitShare = 0.5;

    /// <summary>A candidate is called the best only if the clocks are closer to it than this.</summary>
    private const double GoodFitSigmas = 3;

    /// <summary>
    /// Fixed yaw leaves a plain step, as any jump of a clock does, and few makers use it. So it needs a turn more.
    /// </summary>
    private const double FixedYawHandicap = PairEvidence.Decisive;

    private const int FewestContradictions = 3;

    /// <summary>Attitudes that are never further apart are the same to any user.</summary>
    private const double SameAttitudeDeg = 1;

    private static readonly int Count = Candidates.Labels.Length;

    private readonly PairEvidence[] pairs = [.. Enumerable.Range(0, Count * Count).Select(_ => new PairEvidence())];
    private readonly int[] tested = new int[Count], contradicted = new int[Count];
    private readonly double[] lawSums = new double[Count], lawWeights = new double[Count];

    public PairEvidence this[int candidate, int rival] => pairs[(candidate * Count) + rival];

    public int TurnsOf(int candidate) => tested[candidate];

    /// <summary>Adds a turn to the contests among the profiles.</summary>
    public void AddProfiles(TurnWindow window, StepSearch steps) => Add(window, steps, isOrbexRound: false);

    /// <summary>Adds a turn, at the epochs of the ORBEX file, to the contests between that file and the profiles.</summary>
    public void AddOrbex(TurnWindow window, StepSearch steps) => Add(window, steps, isOrbexRound: true);

    /// <summary>Adds the turns of other days.</summary>
    public void Add(BlockEvidence other)
    {
        foreach (var (own, theirs) in pairs.Zip(other.pairs))
            own.Add(theirs);
        for (int candidate = 0; candidate < Count; candidate++)
        {
            tested[candidate] += other.tested[candidate];
            contradicted[candidate] += other.contradicted[candidate];
            lawSums[candidate] += other.lawSums[candidate];
            lawWeights[candidate] += other.lawWeights[candidate];
        }
    }

    public bool RulesOut(int candidate)
    {
        if (contradicted[candidate] >= FewestContradictions && 2 * contradicted[candidate] > tested[candidate])
            return true;
        return Doubt(candidate) > PairEvidence.Decisive
            || SharesOfOthers(candidate).Any(share => share.Sigmas > MisfitSigmas && Math.Abs(share.Size) > MisfitShare);
    }

    public bool FitsWell(int candidate) =>
        tested[candidate] > 0 && SharesOfOthers(candidate).All(share => share.Sigmas < GoodFitSigmas);

    public bool AreSame(int candidate, int other) => this[candidate, other].ApartDeg < SameAttitudeDeg;

    /// <summary>The most that any rival is preferred to a candidate, in -2 log likelihood.</summary>
    public double Doubt(int candidate) =>
        Against(candidate).Select((pair, rival) => pair.Preference - HandicapOf(rival)).Max();

    /// <summary>
    /// If the maker is known to have used a candidate: how much of the standard law's departure from nominal yaw the real
    /// spacecraft shows. It is 1 if they fly that law, and 0 if they keep to nominal yaw.
    /// </summary>
    public ShapeFit LawFactor(int maker) => new(1 + (lawSums[maker] / lawWeights[maker]), 1 / Math.Sqrt(lawWeights[maker]));

    private static double HandicapOf(int rival) => rival == Candidates.OrbitNormal ? FixedYawHandicap : 0;

    private ArraySegment<PairEvidence> Against(int candidate) => new(pairs, candidate * Count, Count);

    /// <summary>How far the clocks lie from a candidate toward each rival that is another attitude.</summary>
    private IEnumerable<ShapeFit> SharesOfOthers(int candidate) =>
        Against(candidate).Where(pair => pair.ApartDeg >= SameAttitudeDeg).Select(pair => pair.Share);

    private void Add(TurnWindow window, StepSearch steps, bool isOrbexRound)
    {
        var fits = TurnFits.ForVerdict(window);
        double varianceFactor = TurnFits.VarianceFactor(fits.Min(fit => fit.Squares), fits[0].Freedom);
        foreach (var fit in fits)
        {
            bool isOrbex = fit.Candidate == Candidates.Orbex;
            foreach (var rival in fits)
            {
                if (rival != fit && (isOrbex || rival.Candidate == Candidates.Orbex) == isOrbexRound)
                    this[fit.Candidate, rival.Candidate].Add(window, fit, rival, varianceFactor);
            }

            if (isOrbex == isOrbexRound)
                Tally(window, fit, steps, varianceFactor);
        }
    }

    private void Tally(TurnWindow window, CandidateFit fit, StepSearch steps, double varianceFactor)
    {
        int candidate = fit.Candidate;
        tested[candidate]++;
        if (window.IsDoubtful)
            return;
        contradicted[candidate] += steps.Contradicts(candidate) ? 1 : 0;
        var excess = fit.Fit(window.SignalM(window.YawDeg[Candidates.Nominal] ?? []), varianceFactor);
        lawSums[candidate] += excess.Size / (excess.Sigma * excess.Sigma);
        lawWeights[candidate] += 1 / (excess.Sigma * excess.Sigma);
    }
}
