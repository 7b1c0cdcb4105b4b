namespace GnssYaw.Estimation;

/// <summary>Data on one pass of one satellite, by which any history of its yaw can be judged.</summary>
internal abstract class TurnEvidence
{
    /// <summary>The instants at which the yaw matters, in order.</summary>
    public abstract double[] TimesS { get; }

    /// <summary>The longest recovery, as an angle, that is worth trying.</summary>
    public abstract double LongestRecoveryDeg { get; }

    /// <summary>The residuals for a yaw at each instant, made independent and of unit variance.</summary>
    public abstract double[] Whitened(double[] yawsDeg);

    /// <summary>The factor by which the best fit shows the variances to be understated.</summary>
    public abstract double VarianceFactor(double[] yawsDeg, double fromS, double toS);

    /// <summary>Plain chi-square per degree of freedom over a span; NaN without data there.</summary>
    public abstract double Misfit(double[] yawsDeg, double fromS, double toS);

    /// <summary>Whether a span's residuals are far more than noise.</summary>
    public abstract bool FitsBadly(double[] yawsDeg, double fromS, double toS);

    /// <summary>How many stations saw a span.</summary>
    public abstract int Stations(double fromS, double toS);

    /// <summary>How many instants of a span have data.</summary>
    public int Samples(double fromS, double toS) => Within(fromS, toS).Count();

    /// <summary>The places of the instants of a span that have data.</summary>
    public IEnumerable<int> Within(double fromS, double toS) =>
        Enumerable.Range(0, TimesS.Length).Where(i => TimesS[i] >= fromS && TimesS[i] <= toS && HasData(i));

    protected virtual bool HasData(int index) => true;
}
