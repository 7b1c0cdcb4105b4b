namespace GnssYaw.Estimation;

/// <summary>
/// The yaw at each epoch of a turn from that epoch's phases alone. The biases and a steady clock come from before and after,
/// so that a law gives nothing but the number of whole turns. Orbit-normal flight has no before and after: there they come from
/// the whole pass, in the mode that fitted.
/// </summary>
internal sealed class YawObserver
{
    private const int Steps = 720;
    private const double StepDeg = 360.0 / Steps;

    /// <summary>A second minimum within two sigma makes an epoch ambiguous; beyond this error it is weak.</summary>
    private const double RivalChiSquare = 4, WeakDeg = 30;

    /// <summary>A bias or a clock known worse than this leaves no room for a signal of 10 cm.</summary>
    private const double WorstBiasM2 = 0.05 * 0.05;

    /// <summary>Some nominal yaw is shown on both sides, as a check.</summary>
    private const double ShownFlankS = 600;

    private static readonly Yaw[] Circle = [.. Enumerable.Range(0, Steps).Select(step => Yaw.Of(step * StepDeg))];

    private readonly TurnCandidate candidate;
    private readonly TurnLinks links;
    private readonly BiasFit biases;
    private readonly double[][] covariance;
    private readonly double[] chiSquares = new double[Steps];
    private readonly double spanS;

    private YawObserver(TurnCandidate candidate, TurnLinks links, Yaw[] modelled, bool usesClock)
    {
        (this.candidate, this.links, spanS) = (candidate, links, links.TimesS[^1] - links.TimesS[0]);
        var clock = ClockShape.Wandering(usesClock ? links.Wander : null, spanS);
        bool IsKnown(double timeS) => candidate.IsMode || timeS < candidate.FromS || timeS > candidate.ToS;

        // A clock that may follow a whole pass would only echo the mode.
        biases = new(links, modelled, candidate.IsMode ? ClockShape.Free : clock, spanS: 0, IsKnown);
        covariance = biases.Covariance();
    }

    public static List<ObservedYaw> Observe(TurnCandidate candidate, TurnLinks links, TurnFit fit)
    {
        var (track, series) = (candidate.Track, new List<ObservedYaw>());
        if (links.ArcCount == 0)
            return series;
        var geometry = Array.ConvertAll(links.TimesS, track.At);
        double ModelDeg(double timeS, SunGeometry at) => Angles.Wrap(track.Motion(fit.Solved, timeS, at).YawDeg);
        double[] modelDeg = [.. links.TimesS.Zip(geometry, ModelDeg)];
        var modelled = links.Unwrapped(modelDeg);
        var observer = new YawObserver(candidate, links, modelled, fit.KnowsWholeTurns);
        for (int epoch = 0; epoch < links.TimesS.Length; epoch++)
        {
            double timeS = links.TimesS[epoch];
            if (timeS < candidate.FromS - ShownFlankS || timeS > candidate.ToS + ShownFlankS)
                continue;
            if (observer.Scan(epoch, modelled[epoch].Turns) is not (> 0 and int stations))
                continue;
            var (yawDeg, sigmaDeg, isAmbiguous) = observer.Minimum(series.Count > 0 ? series[^1].YawDeg : modelDeg[epoch]);
            var quality = (isAmbiguous ? Quality.Ambiguous : Quality.Ok) | (sigmaDeg > WeakDeg ? Quality.Weak : Quality.Ok);
            var time = Epoch.FromGpsSeconds(timeS);
            double nominalDeg = geometry[epoch].NominalYawDeg;
            series.Add(new(time, candidate.Satellite, yawDeg, sigmaDeg, stations, modelDeg[epoch], nominalDeg, quality));
        }

        return YawContinuity.Screen(series);
    }

    private double ApartM2(in Sighting a, in Sighting b) =>
        covariance[a.Arc][a.Arc] + covariance[b.Arc][b.Arc] - (2 * covariance[a.Arc][b.Arc]);

    /// <summary>Only arcs whose biases are tied to each other can be used together; this is the largest such group.</summary>
    private Sighting[] Tied(Sighting[] epoch)
    {
        Sighting[] largest = [];
        for (int i = 0; i < epoch.Length && largest.Length <= epoch.Length / 2; i++)
        {
            var group = Array.FindAll(epoch, other => ApartM2(epoch[i], other) < WorstBiasM2);
            largest = group.Length > largest.Length ? group : largest;
        }

        return largest;
    }

    /// <summary>The flanks' correlated noise does not average out of a bias, which also drifts on into the turn.</summary>
    private double VarianceM2(in Sighting seen, Sighting[] tied, double timeS)
    {
        double driftS = candidate.IsMode
            ? spanS / 6
            : Math.Max(0, Math.Min(timeS - candidate.FromS, candidate.ToS - timeS)) + (TurnLinks.FlankS / 2);
        double apartM2 = 0;
        foreach (var other in tied)
            apartM2 += ApartM2(seen, other) / tied.Length;
        double ownM2 = seen.Noise.BoundedM2 + (seen.Noise.SlowM2 / 2) + (seen.Noise.DriftM2PerS * driftS);
        return (seen.Spread * ownM2) + (apartM2 / 2);
    }

    /// <summary>Fills in the chi-square of every yaw within half a turn of the model's, and counts the stations used.</summary>
    private int Scan(int epoch, double modelTurns)
    {
        var tied = Tied(links.Epochs[epoch]);
        double commonM2 = tied.Length == 0 ? double.PositiveInfinity : biases.CommonVarianceM2(tied, epoch, covariance);
        bool hasClock = commonM2 < WorstBiasM2;
        if (tied.Length < 2 && !hasClock)
            return 0;

        // A residual is linear in 1, cos, sin and the turns, so the chi-square is a quadratic form in those four.
        Span<double> form = stackalloc double[16], sums = stackalloc double[4];
        double weights = hasClock ? 1 / commonM2 : 0;
        foreach (var seen in tied)
        {
            double weight = 1 / VarianceM2(seen, tied, links.TimesS[epoch]);
            ReadOnlySpan<double> row = [seen.ValueM - biases.OffsetM(seen, epoch), -seen.CosineM, -seen.SineM, seen.WindUpM];
            weights += weight;
            for (int i = 0; i < 16; i++)
                form[i] += weight * row[i / 4] * row[i % 4];
            for (int i = 0; i < 4; i++)
                sums[i] += weight * row[i];
        }

        for (int i = 0; i < 16; i++)
            form[i] -= sums[i / 4] * sums[i % 4] / weights;
        for (int step = 0; step < Steps; step++)
        {
            var (sin, cos, turns) = Circle[step];
            turns += Math.Round(modelTurns - turns);
            chiSquares[step] = (cos * ((2 * form[1]) + (cos * form[5]) + (2 * sin * form[6]) + (2 * turns * form[7])))
                + (sin * ((2 * form[2]) + (sin * form[10]) + (2 * turns * form[11])))
                + (turns * ((2 * form[3]) + (turns * form[15])));
        }

        return tied.Length;
    }

    /// <summary>The best yaw. Two stations always allow two; of equals, the one nearer the epoch before is taken.</summary>
    private (double YawDeg, double SigmaDeg, bool IsAmbiguous) Minimum(double nearDeg)
    {
        double At(int step) => chiSquares[(step + Steps) % Steps];
        double lowest = chiSquares.Min(), bestScore = double.PositiveInfinity;
        int best = 0, minima = 0;
        for (int step = 0; step < Steps; step++)
        {
            if (chiSquares[step] >= lowest + RivalChiSquare || At(step) > At(step - 1) || At(step) > At(step + 1))
                continue;
            minima++;
            double score = At(step) + (0.1 * Math.Abs(Angles.Wrap((step * StepDeg) - nearDeg)) / 180);
            if (score < bestScore)
                (best, bestScore) = (step, score);
        }

        int Reach(int direction)
        {
            int away = 0;
            while (away < Steps / 2 && At(best + (direction * (away + 1))) < At(best) + RivalChiSquare)
                away++;
            return away;
        }

        double sigmaDeg = Math.Min(ErrorBudget.UnknownDeg, (Math.Max(Reach(1), Reach(-1)) + 0.5) * StepDeg / 2);
        return (Angles.Wrap(best * StepDeg), sigmaDeg, minima > 1);
    }
}
