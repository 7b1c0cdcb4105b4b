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

    private readonly double[] sigmasM;

    public ElevationProfile(List<(double ElevationDeg, double SizeM)> residuals)
    {
        double typicalM =
            Robust.SigmaPerMedian
            * Robust.Median([.. residuals.Select(entry => entry.SizeM / Math.Sqrt(TypicalSpread(entry.ElevationDeg)))]);
        var bands = residuals.ToLookup(
            entry => NodesDeg.MinBy(nodeDeg => Math.Abs(nodeDeg - entry.ElevationDeg)),
            entry => entry.SizeM
        );
        sigmasM = Array.ConvertAll(NodesDeg, nodeDeg =>
        {
            double clipM = ClippedSigmas * Robust.SigmaPerMedian * Robust.Median([.. bands[nodeDeg]]);
            double squaresM2 =
                bands[nodeDeg].Sum(sizeM => Math.Pow(Math.Min(sizeM, clipM), 2))
                + (PriorCount * typicalM * typicalM * TypicalSpread(nodeDeg));
            return Math.Max(LeastSigmaM, Math.Sqrt(squaresM2 / (bands[nodeDeg].Count() + PriorCount)));
        });

        // Near the horizon the fitted troposphere soaks up noise, so the scatter may level off there but not fall.
        for (int i = sigmasM.Length - 2; i >= 0; i--)
            sigmasM[i] = Math.Max(sigmasM[i], sigmasM[i + 1]);
    }

    public double ZenithSigmaM => sigmasM[^1];

    /// <summary>The variance relative to the zenith's, before anything is known of a station.</summary>
    public static double TypicalSpread(double elevationDeg) => 0.5 + (0.5 / Math.Pow(Angles.Sin(elevationDeg), 2));

    public double SigmaM(double elevationDeg)
    {
        int next = Math.Clamp(~Array.BinarySearch(NodesDeg, Math.BitIncrement(elevationDeg)), 1, NodesDeg.Length - 1);
        return double.Lerp(
            sigmasM[next - 1],
            sigmasM[next],
            Math.Clamp((elevationDeg - NodesDeg[next - 1]) / (NodesDeg[next] - NodesDeg[next - 1]), 0, 1)
        );
    }
}
