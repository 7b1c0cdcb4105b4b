namespace GnssYaw.Estimation;

/// <summary>
/// Fits one turn's rate. The misfit has several minima and jumps where the recovery reverses, so each direction is a
/// hypothesis of its own: the whole feasible range is searched, and the best rate is then refined on the model's partials.
/// </summary>
internal sealed class RateFit
{
    /// <summary>Three degrees by the end of the longest shadow: far finer than the minima are wide.</summary>
    private const double SearchStepDegS = 0.001;

    /// <summary>A measurement must be twice as good as the catalog, and rest on more than a few instants.</summary>
    private const double WeakShare = ErrorBudget.CatalogRateShare / 2;
    private const int FewestSamples = 3;

    private const double DecisiveSigmas = 3;

    private readonly TurnCandidate candidate;
    private readonly TurnEvidence evidence;
    private readonly SunGeometry[] geometry;

    public RateFit(TurnCandidate candidate, TurnEvidence evidence)
    {
        (this.candidate, this.evidence) = (candidate, evidence);
        geometry = Array.ConvertAll(evidence.TimesS, candidate.Track.At);
        Solved = candidate.Prior;
        if (!candidate.HasRate)
        {
            Row = Describe(Solved, double.NaN, double.NaN, isWeak: false);
            return;
        }

        List<List<Trial>> searches = [.. Hypotheses().Select(Search).Where(search => search.Count > 0)];
        List<Trial> bests =
        [
            .. searches.Select(search => Refine(search.MinBy(trial => trial.ChiSquare)!)).OrderBy(trial => trial.ChiSquare),
        ];
        var (best, trials) = (bests[0], searches.SelectMany(search => search).ToList());
        double sigmaDegS = double.NaN, factor = 1;
        if (best.Solved.Turn is { } turn && evidence.Samples(turn.StartS, turn.EndS) > 0)
        {
            factor = evidence.VarianceFactor(Yaws(best.Solved), turn.StartS, turn.EndS);
            sigmaDegS = SigmaDegS(best, trials, factor);
        }

        bool atEdge =
            best.RateDegS < candidate.LowestDegS + SearchStepDegS || best.RateDegS > candidate.HighestDegS - SearchStepDegS;
        bool isWeak = !(sigmaDegS <= WeakShare * best.RateDegS) || atEdge;
        Solved = isWeak ? candidate.Prior : best.Solved;

        var rival = trials.Concat(bests).Where(trial => trial.Way != best.Way).MinBy(trial => trial.ChiSquare);
        double decidedSigmas = rival is null ? double.NaN : Math.Sqrt(Math.Max(0, rival.ChiSquare - best.ChiSquare) / factor);
        Row =
            sigmaDegS < (candidate.HighestDegS - candidate.LowestDegS) / 2
                ? Describe(best.Solved, sigmaDegS, decidedSigmas, isWeak)
                : Describe(candidate.Prior, double.NaN, double.NaN, isWeak: true);
        if (candidate.Prior.Turn is null && Row?.Quality.HasFlag(Quality.Weak) != false)
            Row = null;
    }

    /// <summary>The result; null if neither the catalog nor the data give this pass a turn.</summary>
    public YawRate? Row { get; }

    /// <summary>The pass with the measured rate, or as the catalog has it if the fit is weak.</summary>
    public SolvedPass Solved { get; }

    private IEnumerable<TurnSettings> Hypotheses()
    {
        var (settings, turn) = (candidate.Prior.Settings, candidate.Prior.Turn);
        return turn is { Recovery: not Recovery.None }
                ? [settings with { Recovery = Recovery.Continue }, settings with { Recovery = Recovery.Reverse }]
            : turn?.Quality.HasFlag(Quality.Ambiguous) == true ? [settings, settings with { OtherWay = true }]
            : [settings];
    }

    private List<Trial> Search(TurnSettings settings) =>
    [
        .. Enumerable.Range(0, (int)((candidate.HighestDegS - candidate.LowestDegS) / SearchStepDegS) + 1)
            .Select(step => Try(settings with { RateDegS = candidate.LowestDegS + (step * SearchStepDegS) })).OfType<Trial>(),
    ];

    private Trial? Try(TurnSettings settings)
    {
        var solved = candidate.Track.Solve(candidate.Prior.Pass, settings);
        return Math.Abs(solved.Turn?.ExitErrorDeg ?? 0) > evidence.LongestRecoveryDeg
            ? null
            : new(solved, evidence.Whitened(Yaws(solved)).Sum(r => r * r));
    }

    /// <summary>Gauss-Newton, halving any step that does not help.</summary>
    private Trial Refine(Trial best)
    {
        for (int round = 0; round < 20; round++)
        {
            var (slope, curvature) = Derivatives(best.Solved);
            Trial? better = null;
            for (
                double stepDegS = Math.Clamp(-slope / curvature, -SearchStepDegS, SearchStepDegS);
                better is null && Math.Abs(stepDegS) > 1e-8;
                stepDegS /= 2
            )
            {
                double rateDegS = Math.Clamp(best.RateDegS + stepDegS, candidate.LowestDegS, candidate.HighestDegS);
                better =
                    Try(best.Solved.Settings with { RateDegS = rateDegS }) is { } trial && trial.ChiSquare < best.ChiSquare
                        ? trial
                        : null;
            }

            if (better is null)
                break;
            best = better;
        }

        return best;
    }

    /// <summary>Half the chi-square's first and second derivatives by the rate, through the partials of the yaw.</summary>
    private (double Slope, double Curvature) Derivatives(SolvedPass solved)
    {
        const double NudgeDegS = 1e-6;
        double[] residuals = evidence.Whitened(Yaws(solved));
        double[] changes =
        [
            .. evidence.Whitened(Yaws(solved, NudgeDegS)).Zip(residuals, (nudged, plain) => (nudged - plain) / NudgeDegS),
        ];
        return (changes.Zip(residuals, (a, b) => a * b).Sum(), changes.Sum(change => change * change));
    }

    /// <summary>
    /// From the curvature, or the spread of all rates tried, each by its likelihood, if other minima make that larger.
    /// </summary>
    private double SigmaDegS(Trial best, List<Trial> trials, double factor)
    {
        double Likelihood(Trial trial) => Math.Exp((best.ChiSquare - trial.ChiSquare) / (2 * factor));
        double spread =
            trials.Sum(trial => Likelihood(trial) * Math.Pow(trial.RateDegS - best.RateDegS, 2))
            / Math.Max(1, trials.Sum(Likelihood));
        return Math.Sqrt(Math.Max(factor / Derivatives(best.Solved).Curvature, spread));
    }

    private double[] Yaws(SolvedPass solved, double nudgeDegS = 0)
    {
        double[] timesS = evidence.TimesS, yawsDeg = new double[timesS.Length];
        for (int i = 0; i < timesS.Length; i++)
        {
            var motion = candidate.Track.Motion(solved, timesS[i], geometry[i]);
            yawsDeg[i] = motion.YawDeg + (nudgeDegS * motion.Partials.ByRate);
        }

        return yawsDeg;
    }

    private YawRate? Describe(SolvedPass solved, double sigmaDegS, double decidedSigmas, bool isWeak)
    {
        if (solved.Turn is not { } turn)
            return null;
        bool measured = !double.IsNaN(sigmaDegS), undecided = decidedSigmas < DecisiveSigmas || solved.Settings.OtherWay;

        // Close to nominal at exit, the two recoveries are the same motion, and there is nothing to decide.
        undecided &= !(Math.Abs(turn.ExitErrorDeg) < 90);
        isWeak |= evidence.Samples(turn.StartS, turn.EndS) < FewestSamples;
        return new(
            candidate.Track.Spacecraft.Svn,
            Epoch.FromGpsSeconds(turn.StartS),
            Epoch.FromGpsSeconds(turn.EndS),
            measured ? turn.RateDegS : double.NaN,
            sigmaDegS
        )
        {
            Satellite = candidate.Track.Arc.Satellite,
            Kind = turn.Kind,
            BetaDeg = candidate.Track.At(solved.Pass.CentreS).BetaDeg,
            Recovery = measured ? turn.Recovery : Recovery.None,
            RecoverySigmas = turn.Recovery == Recovery.None ? double.NaN : decidedSigmas,
            Stations = evidence.Stations(turn.StartS, turn.EndS),
            Misfit = evidence.Misfit(Yaws(solved), turn.StartS, turn.EndS),
            MisfitNominal = evidence.Misfit(Array.ConvertAll(geometry, at => at.NominalYawDeg), turn.StartS, turn.EndS),

            // A file keeps only the gravest flag, and "weak" must survive the trip.
            Quality = isWeak
                ? Quality.Weak
                : (turn.Quality & Quality.Unpredictable)
                    | (undecided ? Quality.Ambiguous : Quality.Ok)
                    | candidate.Track.TurnQuality,
        };
    }

    private sealed record Trial(SolvedPass Solved, double ChiSquare)
    {
        public double RateDegS => Solved.Settings.RateDegS;

        public (Recovery, bool) Way => (Solved.Turn?.Recovery ?? Recovery.None, Solved.Settings.OtherWay);
    }
}
