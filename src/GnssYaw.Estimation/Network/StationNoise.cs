namespace GnssYaw.Estimation;

/// <summary>
/// A station's phase noise at the zenith, as the variances of three parts: white, correlated over minutes like multipath,
/// and correlated over a third of an hour like weather.
/// </summary>
internal sealed record StationNoise(double WhiteM2, double FastM2, double SlowM2)
{
    public const double FastS = 120, SlowS = 1200;

    /// <summary>
    /// The variance that a link's bias gains each second. It stands for errors that the network's own parameters soak up,
    /// so that they never show in its residuals: 2 mm in an hour at the zenith.
    /// </summary>
    public const double DriftM2PerS = 0.002 * 0.002 / 3600;

    private const int FewestPairs = 100;
    private static readonly int[] Lags = [1, 2, 4, 10, 20, 40, 60];

    public double TotalM2 => WhiteM2 + FastM2 + SlowM2;

    /// <summary>Fits the three parts to how the residuals' differences grow with the time between them.</summary>
    public static StationNoise Fit(IEnumerable<(Link Link, double ScaledM)> residuals, double sigmaM)
    {
        var (sums, pairs) = (new double[Lags.Length], new int[Lags.Length]);
        foreach (var arc in residuals.GroupBy(entry => entry.Link.Arc))
        {
            var byEpoch = arc.ToDictionary(entry => entry.Link.Epoch, entry => entry.ScaledM);
            foreach (var (epoch, scaledM) in byEpoch)
            {
                for (int i = 0; i < Lags.Length; i++)
                {
                    if (byEpoch.TryGetValue(epoch + Lags[i], out double laterM))
                        (sums[i], pairs[i]) = (sums[i] + ((laterM - scaledM) * (laterM - scaledM) / 2), pairs[i] + 1);
                }
            }
        }

        // Multiplicative updates keep the variances positive, and leave an even split where the data do not decide.
        double[] parts = [sigmaM * sigmaM / 3, sigmaM * sigmaM / 3, sigmaM * sigmaM / 3];
        var known = Lags.Index()
            .Where(lag => pairs[lag.Index] >= FewestPairs)
            .Select(lag =>
                (Seen: sums[lag.Index] / pairs[lag.Index], Shares: new[] { 1, Lost(lag.Item, FastS), Lost(lag.Item, SlowS) })
            )
            .ToList();
        for (int round = 0; round < 500 && known.Count > 0; round++)
        {
            double[] now = parts, fitted = [.. known.Select(lag => lag.Shares.Zip(now, (share, part) => share * part).Sum())];
            parts =
            [
                .. now.Select(
                    (part, p) =>
                        Math.Max(
                            1e-8,
                            part
                                * known.Select((lag, i) => lag.Shares[p] * lag.Seen / (fitted[i] * fitted[i])).Sum()
                                / known.Select((lag, i) => lag.Shares[p] / fitted[i]).Sum()
                        )
                ),
            ];
        }

        return new(parts[0], parts[1], parts[2]);

        static double Lost(int lag, double correlationS) => 1 - Math.Exp(-lag * Observation.GridS / correlationS);
    }
}
