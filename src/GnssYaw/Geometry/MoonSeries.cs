namespace GnssYaw;

/// <summary>The Moon on the ecliptic of date, from the main terms of Brown's theory. It is good to 0.06 degrees.</summary>
/// <param name="centuries">Julian centuries of terrestrial time since J2000.</param>
internal readonly struct MoonSeries(double centuries)
{
    private readonly double elongationDeg = 297.85020 + (445267.11152 * centuries);
    private readonly double sunAnomalyDeg = 357.52911 + (35999.05029 * centuries);
    private readonly double anomalyDeg = 134.96341 + (477198.86763 * centuries);
    private readonly double fromNodeDeg = 93.27210 + (483202.01753 * centuries);

    public double LongitudeDeg => 218.31646 + (481267.88134 * centuries) + SumOfSines(LongitudeTerms);

    public double LatitudeDeg => SumOfSines(LatitudeTerms);

    public double DistanceM =>
        385_000_600 - (20_905_400 * Angles.Cos(anomalyDeg)) - (3_699_100 * Angles.Cos((2 * elongationDeg) - anomalyDeg))
        - (2_956_000 * Angles.Cos(2 * elongationDeg)) - (569_900 * Angles.Cos(2 * anomalyDeg));

    /// <summary>Each term over 0.01 degrees: its multiples of the four angles above, and its amplitude in degrees.</summary>
    private static ReadOnlySpan<double> LongitudeTerms =>
    [
        0, 0, 1, 0, 6.28877,
        2, 0, -1, 0, 1.27403,
        2, 0, 0, 0, 0.65831,
        0, 0, 2, 0, 0.21362,
        0, 1, 0, 0, -0.18512,
        0, 0, 0, 2, -0.11433,
        2, 0, -2, 0, 0.05879,
        2, -1, -1, 0, 0.05707,
        2, 0, 1, 0, 0.05332,
        2, -1, 0, 0, 0.04576,
        0, 1, -1, 0, -0.04092,
        1, 0, 0, 0, -0.03472,
        0, 1, 1, 0, -0.03038,
        2, 0, 0, -2, 0.01533,
        0, 0, 1, 2, -0.01253,
        0, 0, 1, -2, 0.01098,
        4, 0, -1, 0, 0.01067,
        0, 0, 3, 0, 0.01003,
    ];

    private static ReadOnlySpan<double> LatitudeTerms =>
    [
        0, 0, 0, 1, 5.12812,
        0, 0, 1, 1, 0.28060,
        0, 0, 1, -1, 0.27769,
        2, 0, 0, -1, 0.17324,
        2, 0, -1, 1, 0.05541,
        2, 0, -1, -1, 0.04627,
        2, 0, 0, 1, 0.03257,
        0, 0, 2, 1, 0.01720,
    ];

    private double SumOfSines(ReadOnlySpan<double> terms)
    {
        double sumDeg = 0;
        for (int i = 0; i < terms.Length; i += 5)
        {
            double angleDeg = (terms[i] * elongationDeg) + (terms[i + 1] * sunAnomalyDeg)
                + (terms[i + 2] * anomalyDeg) + (terms[i + 3] * fromNodeDeg);
            sumDeg += terms[i + 4] * Angles.Sin(angleDeg);
        }

        return sumDeg;
    }
}
