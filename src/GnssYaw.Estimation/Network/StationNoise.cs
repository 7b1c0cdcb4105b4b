namespace GnssYaw.Estimation;

/// <summary>
/// The phase noise of one system at one station, at the zenith, as the variances of four parts: white, correlated over minutes
/// like multipath, correlated over a third of an hour like weather, and a drift without bound like an orbit's error.
/// </summary>
internal sealed record StationNoise(double WhiteM2, double FastM2, double SlowM2, double DriftM2PerS)
{
    public const double FastS = 120, SlowS = 1200;

    /// <summary>
    /// Errors that the network's own parameters soak up never show in its residuals. This much drift stands for them: 2 mm
    /// in an hour.
    /// </summary>
    private const double HiddenDriftM2PerS = 0.002 * 0.002 / 3600;

    private const int Rounds = 300;

    public double BoundedM2 => WhiteM2 + FastM2 + SlowM2;

    /// <summary>Fits the parts to how the residuals' differences grow with the time between them.</summary>
    /// <param name="variogram">At each lag, half the mean square of the differences.</param>
    /// <param name="sigmaM">The station's scatter, which is split evenly where the variogram does not decide.</param>
    public static StationNoise Fit(List<(double LagS, double HalfSquareM2)> variogram, double sigmaM)
    {
        const double HourS = 3600, LeastM2 = 1e-8;
        double thirdM2 = sigmaM * sigmaM / 3;
        double[] parts = [thirdM2, thirdM2, thirdM2, thirdM2 / 10];
        double[][] shares =
        [
            .. variogram.Select(lag =>
                new[] { 1, 1 - Math.Exp(-lag.LagS / FastS), 1 - Math.Exp(-lag.LagS / SlowS), lag.LagS / HourS / 2 }
            ),
        ];

        // Multiplicative updates keep the variances positive.
        for (int round = 0; round < Rounds && variogram.Count > 0; round++)
        {
            for (int part = 0; part < parts.Length; part++)
            {
                double seen = 0, expected = 0;
                for (int i = 0; i < shares.Length; i++)
                {
                    double[] share = shares[i];
                    double fittedM2 = 0;
                    for (int other = 0; other < parts.Length; other++)
                        fittedM2 += share[other] * parts[other];
                    seen += share[part] * variogram[i].HalfSquareM2 / (fittedM2 * fittedM2);
                    expected += share[part] / fittedM2;
                }

                parts[part] = Math.Max(LeastM2, parts[part] * seen / expected);
            }
        }

        return new(parts[0], parts[1], parts[2], HiddenDriftM2PerS + (parts[3] / HourS));
    }
}
