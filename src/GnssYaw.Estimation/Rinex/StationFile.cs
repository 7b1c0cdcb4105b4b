namespace GnssYaw.Estimation;

/// <summary>One GPS satellite's dual-frequency phase and code at one epoch, in metres.</summary>
/// <param name="TagS">The receiver's time tag, in GPS time.</param>
/// <param name="Prn">The satellite's number.</param>
/// <param name="LostLock">The phase may have slipped since the last observation kept.</param>
/// <param name="Phase1M">L1 phase.</param>
/// <param name="Phase2M">L2 phase.</param>
/// <param name="Code1M">L1 code.</param>
/// <param name="Code2M">L2 code.</param>
internal readonly record struct Observation(
    double TagS,
    byte Prn,
    bool LostLock,
    double Phase1M,
    double Phase2M,
    double Code1M,
    double Code2M
)
{
    public const double LightMS = 299_792_458, F1Hz = 1575.42e6, F2Hz = 1227.60e6;

    /// <summary>The estimator works on this grid of epochs; denser files are thinned to it.</summary>
    public const double GridS = 30;

    private const double Weight1 = F1Hz * F1Hz / ((F1Hz * F1Hz) - (F2Hz * F2Hz));

    public long GridIndex => (long)Math.Round(TagS / GridS);

    public double TagOffsetS => TagS - (GridIndex * GridS);

    public double IonosphereFreePhaseM => Phase2M + (Weight1 * (Phase1M - Phase2M));

    public double IonosphereFreeCodeM => Code2M + (Weight1 * (Code1M - Code2M));

    public double GeometryFreeM => Phase1M - Phase2M;

    /// <summary>The Melbourne-Wübbena combination, in wide-lane cycles.</summary>
    public double WideLaneCycles =>
        ((F1Hz * Phase1M) - (F2Hz * Phase2M) - (((F1Hz * Code1M) + (F2Hz * Code2M)) * (F1Hz - F2Hz) / (F1Hz + F2Hz))) / LightMS;
}

/// <summary>What the estimator keeps of a station's observation files.</summary>
internal sealed class StationFile(string path)
{
    public string Path => path;

    public string Marker { get; set; } = "";

    public string AntennaType { get; set; } = "";

    /// <summary>In order of time.</summary>
    public List<Observation> Observations { get; } = [];
}
