namespace GnssYaw.Estimation;

/// <summary>
/// Finds the steps that all stations share: a jump of a steady clock, or a slip at a lone station. Either would pass for a
/// cycle of wind-up.
/// </summary>
internal static class ClockJumps
{
    private const double JumpSigmas = 5, HalfCycleM = 0.05;

    /// <summary>A turn the wrong way round, at the fastest rate, winds the phase by this much in an epoch.</summary>
    private const double WindUpStepM = 0.005;

    /// <summary>For each epoch of the grid, how many jumps there have been so far.</summary>
    public static int[] Count(
        List<Remainder> remainders,
        Func<Remainder, double> valueM,
        SatelliteTable table,
        NoiseSurvey survey,
        ClockWander wander
    )
    {
        var sharesOfLimit = new List<double>?[table.Epochs.Length];
        foreach (var (before, now) in remainders.Zip(remainders.Skip(1)))
        {
            if (before.Station != now.Station || before.Arc != now.Arc)
                continue;
            int epochs = now.Epoch - before.Epoch;
            var noise = survey.NoiseOf(now.Station, table.Id);
            double stationM2 = 2 * now.Spread * (noise.WhiteM2 + (noise.FastM2 / 4));
            double sigmaM = Math.Sqrt(wander.StepVarianceM2(epochs * ObservedEpoch.GridS) + stationM2);
            double limitM = Math.Min(HalfCycleM, JumpSigmas * sigmaM) + (epochs * (WindUpStepM + table.TurnStepM));
            (sharesOfLimit[now.Epoch] ??= []).Add((valueM(now) - valueM(before)) / limitM);
        }

        int[] jumpsUpTo = new int[sharesOfLimit.Length];
        for (int epoch = 1; epoch < jumpsUpTo.Length; epoch++)
        {
            bool jumps = sharesOfLimit[epoch] is { } shares && Math.Abs(Robust.Median(shares)) > 1;
            jumpsUpTo[epoch] = jumpsUpTo[epoch - 1] + (jumps ? 1 : 0);
        }

        return jumpsUpTo;
    }
}
