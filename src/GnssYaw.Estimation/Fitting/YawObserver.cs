namespace GnssYaw.Estimation;

/// <summary>
/// The yaw at each epoch of a turn from that epoch's phases alone. The biases come from before and after, so no law enters.
/// </summary>
internal static class YawObserver
{
    private const int Steps = 720;
    private const double StepDeg = 360.0 / Steps;

    /// <summary>A second minimum within two sigma makes an epoch ambiguous; beyond this error it is weak.</summary>
    private const double RivalChiSquare = 4, WeakDeg = 30;

    /// <summary>A bias known worse than this leaves no room for a signal of 10 cm.</summary>
    private const double WorstBiasM2 = 0.05 * 0.05;

    /// <summary>Some nominal yaw is shown on both sides, as a check.</summary>
    private const double ShownFlankS = 600;

    private static readonly (double Sin, double Cos)[] Circle =
    [
        .. Enumerable.Range(0, Steps).Select(step => Math.SinCos(step * StepDeg * Angles.RadPerDeg)),
    ];

    public static IEnumerable<ObservedYaw> Observe(TurnCandidate candidate, TurnLinks links, SolvedPass model)
    {
        var track = candidate.Track;
        double[] steeredDeg = Array.ConvertAll(links.TimesS, timeS => track.Sample(model with { Turn = null }, timeS).YawDeg);
        var (biasesM, normals) = links.FitBiases(steeredDeg, timeS => timeS < candidate.FromS || timeS > candidate.ToS);
        double[][] covariance =
        [
            .. Enumerable
                .Range(0, links.ArcCount)
                .Select(arc => normals.Solve([.. Enumerable.Range(0, links.ArcCount).Select(k => k == arc ? 1.0 : 0)])),
        ];
        double ApartM2(Sighting a, Sighting b) =>
            covariance[a.Arc][a.Arc] + covariance[b.Arc][b.Arc] - (2 * covariance[a.Arc][b.Arc]);
        double? lastDeg = null;
        foreach (var (i, epoch) in links.Epochs.Index())
        {
            // Only arcs whose biases are tied to each other can be used together; the largest such group is taken.
            double timeS = links.TimesS[i];
            var tied = epoch
                .Select(one => Array.FindAll(epoch, other => ApartM2(one, other) < WorstBiasM2))
                .MaxBy(group => group.Length)
                ?? [];
            if (tied.Length < 2 || timeS < candidate.FromS - ShownFlankS || timeS > candidate.ToS + ShownFlankS)
                continue;

            // The flanks' correlated noise does not average out of a bias, and the bias drifts on the way into the turn.
            double driftS = Math.Max(0, Math.Min(timeS - candidate.FromS, candidate.ToS - timeS)) + (TurnLinks.FlankS / 2);
            double[] weights = Array.ConvertAll(tied, seen =>
                1
                / (
                    seen.VarianceM2
                    + (seen.Spread * ((seen.Noise.SlowM2 / 2) + (StationNoise.DriftM2PerS * driftS)))
                    + (tied.Average(other => ApartM2(seen, other)) / 2)
                )
            );
            double[] chiSquares = Array.ConvertAll(Circle, yaw => ChiSquare(tied, weights, biasesM, yaw));
            var (yawDeg, sigmaDeg, isAmbiguous) = Minimum(chiSquares, lastDeg ?? steeredDeg[i]);
            var sample = track.Sample(model, timeS);
            var quality = (isAmbiguous ? Quality.Ambiguous : Quality.Ok) | (sigmaDeg > WeakDeg ? Quality.Weak : Quality.Ok);
            lastDeg = yawDeg;
            yield return new(
                Epoch.FromGpsSeconds(timeS),
                track.Arc.Satellite,
                yawDeg,
                sigmaDeg,
                tied.Length,
                sample.YawDeg,
                sample.NominalYawDeg,
                quality
            );
        }
    }

    private static double ChiSquare(Sighting[] epoch, double[] weights, double[] biasesM, (double, double) yaw)
    {
        double total = 0, sumM = 0, squaresM2 = 0, firstM = epoch[0].ValueM - biasesM[epoch[0].Arc];
        for (int s = 0; s < epoch.Length; s++)
        {
            double residualM = epoch[s].ResidualM(yaw) - biasesM[epoch[s].Arc] - firstM;
            (total, sumM, squaresM2) = (
                total + weights[s],
                sumM + (weights[s] * residualM),
                squaresM2 + (weights[s] * residualM * residualM)
            );
        }

        return squaresM2 - (sumM * sumM / total);
    }

    /// <summary>The best yaw. Two stations always allow two; of equals, the one nearer the epoch before is taken.</summary>
    private static (double YawDeg, double SigmaDeg, bool IsAmbiguous) Minimum(double[] chiSquares, double nearDeg)
    {
        double At(int step) => chiSquares[(step + Steps) % Steps];
        double lowest = chiSquares.Min();
        List<int> minima =
        [
            .. Enumerable
                .Range(0, Steps)
                .Where(step => At(step) <= At(step - 1) && At(step) <= At(step + 1) && At(step) < lowest + RivalChiSquare),
        ];
        int best = minima.MinBy(step => At(step) + (0.1 * Math.Abs(Angles.Wrap((step * StepDeg) - nearDeg)) / 180));
        int Reach(int direction) =>
            Enumerable.Range(1, Steps / 2).TakeWhile(away => At(best + (direction * away)) < At(best) + RivalChiSquare).Count();
        double sigmaDeg = Math.Min(ErrorBudget.UnknownDeg, (Math.Max(Reach(1), Reach(-1)) + 0.5) * StepDeg / 2);
        return (Angles.Wrap(best * StepDeg), sigmaDeg, minima.Count > 1);
    }
}
