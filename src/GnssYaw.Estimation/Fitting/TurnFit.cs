namespace GnssYaw.Estimation;

/// <summary>Judges the trials of one turn: which way it went, at what rate, and whether either can be believed.</summary>
internal sealed class TurnFit
{
    /// <summary>A measurement must be twice as good as the catalog, and rest on more than a few instants.</summary>
    private const double WeakShare = ErrorBudget.CatalogRateShare / 2;
    private const int FewestSamples = 3;

    /// <summary>It takes more to overrule a way of which the model is sure than to settle one of which it is not.</summary>
    private const double OverrulingSigmas = 5;

    private readonly TurnCandidate candidate;
    private readonly TurnEvidence evidence;
    private readonly RateSearch search;
    private readonly double factor = 1, waySigmas = double.NaN;
    private readonly Trial best;
    private readonly bool wayIsDecided;

    public TurnFit(TurnCandidate candidate, TurnEvidence evidence)
    {
        (this.candidate, this.evidence, search, Solved) = (candidate, evidence, new(candidate, evidence), candidate.Prior);
        best = search.Bests.FirstOrDefault() ?? new(candidate.Prior, candidate.Ways[0], 0);
        if (SpanOf(best.Solved) is var (fromS, toS) && evidence.Samples(fromS, toS) > 0)
        {
            factor = evidence.VarianceFactor(search.YawsDeg(best.Solved), fromS, toS);
            waySigmas = SigmasOver(search.Bests.Where(trial => trial.Way != best.Way));
        }

        bool overrules = !candidate.IsDoubtful && best.Way != candidate.Ways[0];
        wayIsDecided = waySigmas >= (overrules ? OverrulingSigmas : YawRate.DecisiveSigmas);
        if (overrules && !wayIsDecided)
        {
            // The model stands, unless the data speak against it so clearly that neither can be believed.
            IsContradicted = waySigmas >= YawRate.DecisiveSigmas;
            (best, waySigmas) = (search.Bests.Find(trial => trial.Way == candidate.Ways[0]) ?? best, double.NaN);
        }

        IsContradicted |= !candidate.CanApply(best.Way);
        Row = candidate.HasRate ? WithRate() : WithoutRate();
        if (Row?.IsUsable != true)
            Solved = candidate.Prior;
        if (candidate.Prior.Turn is null && Row?.IsUsable != true && !(candidate.IsMode && IsContradicted))
            Row = null;
    }

    /// <summary>The result; null if neither the catalog nor the data give this pass a turn.</summary>
    public YawRate? Row { get; }

    /// <summary>The pass as the model has it once the row is applied.</summary>
    public SolvedPass Solved { get; private set; }

    /// <summary>Whether the data show that the satellite did something else than any trial, or than the model allows.</summary>
    public bool IsContradicted { get; private set; }

    /// <summary>Whether it is sure how many whole turns the satellite has made by the end of the pass.</summary>
    public bool KnowsWholeTurns =>
        !IsContradicted && (Row?.Quality == Quality.Ok || !(candidate.IsDoubtful || candidate.HasRecovery));

    /// <summary>How much worse nominal yaw fits than a history, in sigmas; negative if it fits better.</summary>
    private double NominalSigmas(double[] yawsDeg)
    {
        double gain = (search.ChiSquare(search.NominalYawsDeg) - search.ChiSquare(yawsDeg)) / factor;
        return Math.CopySign(Math.Sqrt(Math.Abs(gain)), gain);
    }

    /// <summary>How much worse the best of some rivals fits, in sigmas; NaN if there is none.</summary>
    private double SigmasOver(IEnumerable<Trial> rivals)
    {
        double rivalChiSquare = rivals.Select(trial => trial.ChiSquare).DefaultIfEmpty(double.NaN).Min();
        return Math.Sqrt(Math.Max(0, rivalChiSquare - best.ChiSquare) / factor);
    }

    /// <summary>The span that a row describes. That of a mode is the part of the pass that was seen.</summary>
    private (double FromS, double ToS)? SpanOf(SolvedPass solved)
    {
        if (!candidate.IsMode)
            return solved.Turn is { } turn ? (turn.StartS, turn.EndS) : null;
        int[] seen = [.. evidence.Within(candidate.FromS, candidate.ToS)];
        return seen.Length > 0 ? (evidence.TimesS[seen[0]], evidence.TimesS[seen[^1]]) : null;
    }

    private YawRate? WithoutRate()
    {
        // With nothing to fit, the data must tell one way from the other, or the law from nominal yaw and side with it.
        double[] yawsDeg = search.YawsDeg(best.Solved);
        double sigmas = search.Separation(yawsDeg, search.NominalYawsDeg) / Math.Sqrt(factor);
        bool isSeen = wayIsDecided || (!candidate.IsMode && sigmas >= YawRate.DecisiveSigmas && NominalSigmas(yawsDeg) > 0);
        Solved = wayIsDecided ? best.Solved : candidate.Prior;
        return Describe(best.Solved, isWeak: !isSeen);
    }

    private YawRate? WithRate()
    {
        bool isSeen = SpanOf(best.Solved) is var (fromS, toS) && evidence.Samples(fromS, toS) > 0;
        var trials = search.Trials.FindAll(trial => candidate.IsDoubtful || trial.Way == best.Way);
        double sigmaDegS = isSeen ? search.SigmaDegS(best, trials, factor) : double.NaN;
        bool atEdge = Math.Min(best.RateDegS - candidate.LowestDegS, candidate.HighestDegS - best.RateDegS) < search.StepDegS;
        bool isWeak = !(sigmaDegS <= WeakShare * best.RateDegS) || atEdge;

        // A way that was in question is worth keeping even where the rate is not.
        if (isWeak && wayIsDecided && (candidate.IsDoubtful || best.Way != candidate.Ways[0]))
            return Describe(Solved = candidate.Solve(best.Way, candidate.Prior.Settings.RateDegS), isWeak: false);
        if (!(sigmaDegS < (candidate.HighestDegS - candidate.LowestDegS) / 2))
            return Describe(candidate.Prior, isWeak: true);
        if (Describe(Solved = best.Solved, isWeak) is not { } row)
            return null;
        row = row with { MaxRateDegS = best.RateDegS, SigmaDegS = sigmaDegS };
        return best.Recovery == Recovery.None ? row : WithRecovery(row);
    }

    private YawRate WithRecovery(YawRate row)
    {
        var rivals = search.Trials.Concat(search.Bests).Where(trial => trial.Way == best.Way && trial.Recovery != best.Recovery);
        double sigmas = SigmasOver(rivals);

        // Close to nominal at exit, the two recoveries are the same motion, and there is nothing to decide.
        bool isUndecided = sigmas < YawRate.DecisiveSigmas && Math.Abs(best.Solved.Turn!.ExitErrorDeg) >= 90;
        return row with
        {
            Recovery = best.Recovery,
            RecoverySigmas = sigmas,
            Quality = isUndecided && row.Quality != Quality.Weak ? row.Quality | Quality.Ambiguous : row.Quality,
        };
    }

    /// <summary>A row without a rate.</summary>
    private YawRate? Describe(SolvedPass solved, bool isWeak)
    {
        if (SpanOf(solved) is not var (fromS, toS))
            return null;
        double[] yawsDeg = search.YawsDeg(solved), nominalDeg = search.NominalYawsDeg;
        double nominalSigmas = evidence.Samples(fromS, toS) > 0 ? NominalSigmas(yawsDeg) : double.NaN;
        IsContradicted |= evidence.FitsBadly(yawsDeg, fromS, toS) || nominalSigmas < -OverrulingSigmas;
        isWeak |= IsContradicted || nominalSigmas < -YawRate.DecisiveSigmas;
        isWeak |= evidence.Samples(fromS, toS) < FewestSamples;
        return new(candidate.Track.Spacecraft.Svn, Epoch.FromGpsSeconds(fromS), Epoch.FromGpsSeconds(toS), double.NaN, double.NaN)
        {
            Satellite = candidate.Satellite,
            Kind = candidate.IsMode ? TurnKind.OrbitNormal : solved.Pass.Kind,
            Law = candidate.Law.Name,
            BetaDeg = candidate.Track.At(solved.Pass.CentreS).BetaDeg,
            Way = wayIsDecided ? best.Way : TurnWay.None,
            WaySigmas = waySigmas,
            NominalSigmas = nominalSigmas,
            Stations = evidence.Stations(fromS, toS),
            Misfit = evidence.Misfit(yawsDeg, fromS, toS),
            MisfitNominal = evidence.Misfit(nominalDeg, fromS, toS),

            // A file keeps only the gravest flag, and "weak" must survive the trip.
            Quality = isWeak ? Quality.Weak : DoubtOfWay() | candidate.Track.TurnQuality,
        };
    }

    private Quality DoubtOfWay()
    {
        if (!candidate.IsDoubtful || wayIsDecided)
            return Quality.Ok;
        return candidate.Prior.Turn?.Quality.HasFlag(Quality.Unpredictable) == true ? Quality.Unpredictable : Quality.Ambiguous;
    }
}
