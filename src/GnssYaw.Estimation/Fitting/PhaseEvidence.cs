namespace GnssYaw.Estimation;

/// <summary>
/// Carrier phase at several stations. Wind-up is the same at all of them and goes into the clock; the antenna offset is not.
/// </summary>
internal sealed class PhaseEvidence(TurnLinks links) : TurnEvidence
{
    /// <summary>For the misfit, biases come from the turn and this much on either side.</summary>
    private const double MisfitFlankS = 1500;

    private readonly NoiseFilter filter = new(links);

    public override double[] TimesS => links.TimesS;

    /// <summary>The satellite takes the short way, give or take the model's errors and the sensor's own offset.</summary>
    public override double LongestRecoveryDeg => 180 + 45;

    public override double[] Whitened(double[] yawsDeg) => filter.Whitened(yawsDeg);

    /// <summary>
    /// Never below one: a lucky fit does not make the noise smaller. A law that fits badly makes the error larger.
    /// </summary>
    public override double VarianceFactor(double[] yawsDeg, double fromS, double toS) =>
        double.MaxNumber(Math.Max(1, filter.ChiSquarePerDegree(yawsDeg)), Misfit(yawsDeg, fromS, toS));

    public override double Misfit(double[] yawsDeg, double fromS, double toS)
    {
        double[] biasesM = links
            .FitBiases(yawsDeg, timeS => timeS >= fromS - MisfitFlankS && timeS <= toS + MisfitFlankS)
            .BiasesM;
        var within = Within(fromS, toS).ToList();
        double chiSquare = within.Sum(i =>
            TurnLinks
                .Centred(links.Epochs[i], yawsDeg[i], biasesM)
                .Zip(links.Epochs[i], (residualM, seen) => residualM * residualM / seen.VarianceM2)
                .Sum()
        );
        return chiSquare / within.Sum(i => links.Epochs[i].Length - 1);
    }

    public override int Stations(double fromS, double toS) =>
        Within(fromS, toS).SelectMany(i => links.Epochs[i]).DistinctBy(seen => seen.Station).Count();

    private IEnumerable<int> Within(double fromS, double toS) =>
        Enumerable.Range(0, TimesS.Length).Where(i => TimesS[i] >= fromS && TimesS[i] <= toS);
}
