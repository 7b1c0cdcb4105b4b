namespace GnssYaw.Estimation;

/// <summary>
/// Yaw angles themselves. Their errors are unknown, so they are taken from the fit; misfits are in square degrees.
/// </summary>
internal sealed class SeriesEvidence(double[] timesS, double[] givenDeg) : TurnEvidence
{
    /// <summary>Even an exact series is not known better than its orbit and Sun allow.</summary>
    private const double LeastErrorDeg = 0.001;

    /// <summary>Published laws for one block differ by less than this.</summary>
    private const double WorstSharedErrorDeg = 10;

    public override double[] TimesS => timesS;

    public override double LongestRecoveryDeg => 360;

    public override double[] Whitened(double[] yawsDeg) =>
        [.. givenDeg.Zip(yawsDeg, (given, model) => Angles.Wrap(given - model))];

    /// <summary>The scatter, widened for the correlation between neighbours that a wrong law or smoothing leaves.</summary>
    public override double VarianceFactor(double[] yawsDeg, double fromS, double toS)
    {
        double[] errorsDeg = ErrorsDeg(yawsDeg, fromS, toS);
        double squares = errorsDeg.Sum(error => error * error);
        double correlation = squares > 0 ? Math.Max(0, errorsDeg.Zip(errorsDeg.Skip(1), (a, b) => a * b).Sum() / squares) : 0;
        double widening = Math.Min(errorsDeg.Length, (1 + correlation) / (1 - correlation));
        return Math.Max(LeastErrorDeg * LeastErrorDeg, squares / Math.Max(1, errorsDeg.Length - 1) * widening);
    }

    public override double Misfit(double[] yawsDeg, double fromS, double toS) =>
        ErrorsDeg(yawsDeg, fromS, toS).Select(error => error * error).DefaultIfEmpty(double.NaN).Average();

    /// <summary>Noise of any size is no fault of the law. An error that neighbours share is.</summary>
    public override bool FitsBadly(double[] yawsDeg, double fromS, double toS)
    {
        double[] errorsDeg = ErrorsDeg(yawsDeg, fromS, toS);

        // Near half a turn the errors wrap, and their signs mean nothing.
        static double Shared(double a, double b) => Math.Abs(a - b) > 180 ? -a * b : a * b;
        return errorsDeg.Zip(errorsDeg.Skip(1), Shared).DefaultIfEmpty().Average() > WorstSharedErrorDeg * WorstSharedErrorDeg;
    }

    public override int Stations(double fromS, double toS) => 0;

    private double[] ErrorsDeg(double[] yawsDeg, double fromS, double toS) =>
        [.. Whitened(yawsDeg).Where((_, i) => timesS[i] >= fromS && timesS[i] <= toS)];
}
