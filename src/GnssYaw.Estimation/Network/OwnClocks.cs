namespace GnssYaw.Estimation;

/// <summary>A satellite clock that is steady enough to show wind-up: its mean drift, and how it wanders about that.</summary>
internal sealed record SteadyClock(double DriftMS, ClockWander Wander);

/// <summary>
/// The satellite clocks outside turns as the network itself saw them. The network's time scale is that of the published
/// clocks, with their jumps, so they are judged against the steadiest of themselves.
/// </summary>
internal sealed class OwnClocks
{
    /// <summary>No clock weighs more in the reference than the one in this place, lest one be measured against itself.</summary>
    private const int FewestInReference = 6;

    private const double OutlierSigmas = 4;

    private readonly Dictionary<SatelliteId, SteadyClock> steady = [];

    /// <summary>Finds the reference and each clock's wander.</summary>
    /// <param name="sky">The satellites.</param>
    /// <param name="stepsM">For each of them, the clock's step into each epoch; NaN where unseen or turning.</param>
    public OwnClocks(SkyTable sky, double[][] stepsM)
    {
        double[] medianStepsM = MedianSteps(stepsM, sky.Count);
        double[] referenceStepsM = WeightedSteps(stepsM, medianStepsM);
        ReferenceM = new double[sky.Count];
        for (int epoch = 1; epoch < sky.Count; epoch++)
            ReferenceM[epoch] = ReferenceM[epoch - 1] + referenceStepsM[epoch];
        var clocks = InParallel.Map(stepsM, own => Fit(own, referenceStepsM));
        foreach (var (table, clock) in sky.Satellites.Zip(clocks))
        {
            if (clock.Wander.Grade == ClockGrade.Steady)
                steady[table.Id] = clock;
        }
    }

    /// <summary>What all the clocks have in common at each epoch.</summary>
    public double[] ReferenceM { get; }

    public SteadyClock? SteadyClockOf(SatelliteId satellite) => steady.GetValueOrDefault(satellite);

    /// <summary>The mean and the scatter of a clock's steps against a reference, without its jumps.</summary>
    private static (double MeanM, double SigmaM) Describe(double[] stepsM, double[] referenceStepsM)
    {
        var againstM = new List<double>(stepsM.Length);
        for (int epoch = 0; epoch < stepsM.Length; epoch++)
        {
            if (!double.IsNaN(stepsM[epoch]))
                againstM.Add(stepsM[epoch] - referenceStepsM[epoch]);
        }

        double medianM = Robust.Median(againstM);
        double sigmaM = Robust.SigmaPerMedian * Robust.Median(againstM.ConvertAll(stepM => Math.Abs(stepM - medianM)));
        againstM.RemoveAll(stepM => Math.Abs(stepM - medianM) > OutlierSigmas * sigmaM);
        return againstM.Count == 0 ? (double.NaN, double.NaN) : (againstM.Average(), sigmaM);
    }

    /// <summary>A first reference, which no jump of one clock can move.</summary>
    private static double[] MedianSteps(double[][] stepsM, int epochs)
    {
        double[] mediansM = new double[epochs];
        double[] driftsM = InParallel.Map(stepsM, own => Describe(own, mediansM).MeanM);
        var seenM = new List<double>();
        for (int epoch = 0; epoch < epochs; epoch++)
        {
            seenM.Clear();
            for (int s = 0; s < stepsM.Length; s++)
            {
                if (!double.IsNaN(stepsM[s][epoch]))
                    seenM.Add(stepsM[s][epoch] - driftsM[s]);
            }

            mediansM[epoch] = seenM.Count == 0 ? 0 : Robust.Median(seenM);
        }

        return mediansM;
    }

    /// <summary>The final one. Unlike medians, means add up to a scale in which white noise stays white.</summary>
    private static double[] WeightedSteps(double[][] stepsM, double[] medianStepsM)
    {
        const double LeastSigmaM = 0.0005;
        var described = InParallel.Map(stepsM, own => Describe(own, medianStepsM));
        var sigmasM = described.Select(clock => clock.SigmaM).Where(double.IsFinite).Order();
        double floorM = Math.Max(LeastSigmaM, sigmasM.Take(FewestInReference).LastOrDefault());
        double[] referenceM = [.. medianStepsM];
        for (int epoch = 0; epoch < referenceM.Length; epoch++)
        {
            double sumM = 0, weights = 0;
            for (int s = 0; s < stepsM.Length; s++)
            {
                double sigmaM = Math.Max(floorM, described[s].SigmaM);
                double apartM = stepsM[s][epoch] - described[s].MeanM - medianStepsM[epoch];
                if (Math.Abs(apartM) <= OutlierSigmas * sigmaM)
                    (sumM, weights) = (sumM + (apartM / (sigmaM * sigmaM)), weights + (1 / (sigmaM * sigmaM)));
            }

            referenceM[epoch] += weights > 0 ? sumM / weights : 0;
        }

        return referenceM;
    }

    private static SteadyClock Fit(double[] stepsM, double[] referenceStepsM)
    {
        // The level is lost in a gap. Moving what follows a day on keeps any difference from spanning it.
        var (timesS, offsetsM) = (new List<double>(), new List<double>());
        double driftM = Describe(stepsM, referenceStepsM).MeanM, timeS = 0, offsetM = 0;
        for (int epoch = 0; epoch < stepsM.Length; epoch++)
        {
            if (double.IsNaN(stepsM[epoch]))
            {
                timeS += Epoch.SecondsPerDay;
                continue;
            }

            timesS.Add(timeS += ObservedEpoch.GridS);
            offsetsM.Add(offsetM += stepsM[epoch] - referenceStepsM[epoch] - driftM);
        }

        return new(driftM / ObservedEpoch.GridS, ClockWander.Fit([.. timesS], [.. offsetsM]));
    }
}
