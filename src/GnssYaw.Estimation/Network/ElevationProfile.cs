namespace GnssYaw.Estimation;

/// <summary>How a station's scatter grows toward the horizon. Real stations differ too much for any fixed formula.</summary>
internal sealed class ElevationProfile
{
    /// <summary>The typical profile counts as this many residuals in each band, which matters only where there are few.</summary>
    private const double PriorCount = 20;

    /// <summary>Residuals count as no larger than this many sigmas, so that outliers do not set the scale.</summary>
    private const double ClippedSigmas = 4;
    private const double LeastSigmaM = 0.001;

    private static readonly double[] NodesDeg = [9, 14, 20, 28, 40, 65];

    private readonly double[] sigmasM = new double[NodesDeg.Length];

    public ElevationProfile(List<(double ElevationDeg, double SizeM)> residuals)
    {
        var (bandsM, reducedM) = (Array.ConvertAll(NodesDeg, _ => new List<double>()), new List<double>());
        foreach (var (elevationDeg, sizeM) in residuals)
        {
            var (below, share) = Between(elevationDeg);
            bandsM[share > 0.5 ? below + 1 : below].Add(sizeM);
            reducedM.Add(sizeM / Math.Sqrt(TypicalSpread(Angles.Sin(elevationDeg))));
        }

        double typicalM = Robust.SigmaPerMedian * Robust.Median(reducedM);
        foreach (var (i, sizesM) in bandsM.Index())
        {
            double clipM = ClippedSigmas * Robust.SigmaPerMedian * Robust.Median(sizesM);
            double squaresM2 = sizesM.Sum(sizeM => Math.Min(sizeM, clipM) * Math.Min(sizeM, clipM))
                + (PriorCount * typicalM * typicalM * TypicalSpread(Angles.Sin(NodesDeg[i])));
            sigmasM[i] = Math.Max(LeastSigmaM, Math.Sqrt(squaresM2 / (sizesM.Count + PriorCount)));
        }

        // Near the horizon the fitted troposphere soaks up noise, so the scatter may level off there but not fall.
        for (int i = sigmasM.Length - 2; i >= 0; i--)
            sigmasM[i] = Math.Max(sigmasM[i], sigmasM[i + 1]);
    }

    public double ZenithSigmaM => sigmasM[^1];

    /// <summary>The variance relative to the zenith's, before anything is known of a station.</summary>
    public static double TypicalSpread(double sinElevation) => 0.5 + (0.5 / (sinElevation * sinElevation));

    public double SigmaM(double elevationDeg)
    {
        var (below, share) = Between(elevationDeg);
        return double.Lerp(sigmasM[below], sigmasM[below + 1], share);
    }

    /// <summary>The node below an elevation, and the share of the way to the next.</summary>
    private static (int Below, double Share) Between(double elevationDeg)
    {
        int below = 0;
        while (below < NodesDeg.Length - 2 && elevationDeg >= NodesDeg[below + 1])
            below++;
        return (below, Math.Clamp((elevationDeg - NodesDeg[below]) / (NodesDeg[below + 1] - NodesDeg[below]), 0, 1));
    }
}
