namespace GnssYaw.Estimation;

/// <summary>One history of yaw, and how well it fits.</summary>
/// <param name="Solved">The pass.</param>
/// <param name="Way">The way that was asked for. At a high rate the pass may have no turn at all.</param>
/// <param name="ChiSquare">Of the whitened residuals.</param>
internal sealed record Trial(SolvedPass Solved, TurnWay Way, double ChiSquare)
{
    public double RateDegS => Solved.Settings.RateDegS;

    public Recovery Recovery => Solved.Turn?.Recovery ?? Recovery.None;
}

/// <summary>
/// Tries every way, recovery and rate of a turn. The misfit has several minima and jumps where the recovery reverses, so the
/// whole feasible range is searched for each, and the best rate is then refined on the model's partials.
/// </summary>
internal sealed class RateSearch
{
    /// <summary>For Block IIA, three degrees by the end of the longest shadow: far finer than the minima are wide.</summary>
    private const double FinestStepDegS = 0.001, StepShare = 0.01;

    private readonly TurnCandidate candidate;
    private readonly TurnEvidence evidence;
    private readonly SunGeometry[] geometry;

    public RateSearch(TurnCandidate candidate, TurnEvidence evidence)
    {
        (this.candidate, this.evidence) = (candidate, evidence);
        geometry = Array.ConvertAll(evidence.TimesS, candidate.Track.At);
        StepDegS = Math.Max(FinestStepDegS, StepShare * candidate.LowestDegS);
        Recovery[] recoveries = candidate.HasRecovery ? [Recovery.Continue, Recovery.Reverse] : [Recovery.None];
        foreach (var way in candidate.Ways)
        {
            foreach (var recovery in recoveries)
                Search(way, recovery);
        }

        // Ties go to the model's own way, which is the first.
        Bests = [.. Bests.OrderBy(trial => trial.ChiSquare)];
    }

    public double StepDegS { get; }

    /// <summary>Every trial on the grid of rates.</summary>
    public List<Trial> Trials { get; } = [];

    /// <summary>The best of each way and recovery, best first.</summary>
    public List<Trial> Bests { get; } = [];

    public double[] NominalYawsDeg => Array.ConvertAll(geometry, at => at.NominalYawDeg);

    public double[] YawsDeg(SolvedPass solved, double nudgeDegS = 0)
    {
        double[] timesS = evidence.TimesS, yawsDeg = new double[timesS.Length];
        for (int i = 0; i < timesS.Length; i++)
        {
            var motion = candidate.Track.Motion(solved, timesS[i], geometry[i]);
            yawsDeg[i] = motion.YawDeg + (nudgeDegS * motion.Partials.ByRate);
        }

        return yawsDeg;
    }

    public double ChiSquare(double[] yawsDeg)
    {
        double[] whitened = evidence.Whitened(yawsDeg);
        return Dot(whitened, whitened);
    }

    /// <summary>By how many sigmas the data could tell two histories apart.</summary>
    public double Separation(double[] yawsDeg, double[] otherDeg) =>
        Math.Sqrt(evidence.Whitened(yawsDeg).Zip(evidence.Whitened(otherDeg), (a, b) => (a - b) * (a - b)).Sum());

    /// <summary>
    /// From the curvature, or the spread of all rates tried, each by its likelihood, if other minima make that larger.
    /// </summary>
    public double SigmaDegS(Trial best, IEnumerable<Trial> trials, double factor)
    {
        double spread = 0, total = 0;
        foreach (var trial in trials)
        {
            double likelihood = Math.Exp((best.ChiSquare - trial.ChiSquare) / (2 * factor));
            (spread, total) = (spread + (likelihood * Math.Pow(trial.RateDegS - best.RateDegS, 2)), total + likelihood);
        }

        return Math.Sqrt(Math.Max(factor / Derivatives(best.Solved).Curvature, spread / Math.Max(1, total)));
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    private void Search(TurnWay way, Recovery recovery)
    {
        int steps = candidate.HasRate ? (int)((candidate.HighestDegS - candidate.LowestDegS) / StepDegS) : 0;
        Trial? best = null;
        for (int step = 0; step <= steps; step++)
        {
            double rateDegS = candidate.HasRate ? candidate.LowestDegS + (step * StepDegS) : candidate.Prior.Settings.RateDegS;
            if (Try(way, rateDegS, recovery) is not { } trial)
                continue;
            Trials.Add(trial);
            best = trial.ChiSquare >= best?.ChiSquare ? best : trial;
        }

        if (best is not null)
            Bests.Add(candidate.HasRate ? Refine(best) : best);
    }

    private Trial? Try(TurnWay way, double rateDegS, Recovery recovery)
    {
        var solved = candidate.Solve(way, rateDegS, recovery);
        bool isTooLong = Math.Abs(solved.Turn?.ExitErrorDeg ?? 0) > evidence.LongestRecoveryDeg;
        return isTooLong ? null : new(solved, way, ChiSquare(YawsDeg(solved)));
    }

    /// <summary>Gauss-Newton, halving any step that does not help.</summary>
    private Trial Refine(Trial best)
    {
        const double SmallestStepDegS = 1e-7;
        for (int round = 0; round < 20; round++)
        {
            var (slope, curvature) = Derivatives(best.Solved);
            double stepDegS = Math.Clamp(-slope / curvature, -StepDegS, StepDegS);
            var start = best;
            for (; ReferenceEquals(best, start) && Math.Abs(stepDegS) > SmallestStepDegS; stepDegS /= 2)
            {
                double rateDegS = Math.Clamp(best.RateDegS + stepDegS, candidate.LowestDegS, candidate.HighestDegS);
                if (Try(best.Way, rateDegS, best.Solved.Settings.Recovery) is { } trial && trial.ChiSquare < best.ChiSquare)
                    best = trial;
            }

            if (ReferenceEquals(best, start))
                break;
        }

        return best;
    }

    /// <summary>Half the chi-square's first and second derivatives by the rate, through the partials of the yaw.</summary>
    private (double Slope, double Curvature) Derivatives(SolvedPass solved)
    {
        const double NudgeDegS = 1e-6;
        double[] residuals = evidence.Whitened(YawsDeg(solved)), changes = evidence.Whitened(YawsDeg(solved, NudgeDegS));
        for (int i = 0; i < changes.Length; i++)
            changes[i] = (changes[i] - residuals[i]) / NudgeDegS;
        return (Dot(changes, residuals), Dot(changes, changes));
    }
}
