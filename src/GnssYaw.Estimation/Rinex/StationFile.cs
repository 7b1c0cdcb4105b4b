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
    public List<Observation> Observations { get; private set; } = [];

    /// <summary>The marker's first word, since some put the whole address there.</summary>
    public string Name => Marker.Length > 0 ? Marker.Split(' ')[0] : System.IO.Path.GetFileName(path);

    public string LeftOut(string why) => $"Station left out: {path}: {why}";

    public void Sort() => Observations = [.. Observations.OrderBy(seen => seen.GridIndex)];

    /// <summary>Adds the epochs of another file that this one lacks, and tells whether there were any.</summary>
    public bool TakeIn(StationFile other)
    {
        var (known, before) = (Observations.Select(seen => seen.GridIndex).ToHashSet(), Observations.Count);
        Observations.AddRange(other.Observations.Where(seen => !known.Contains(seen.GridIndex)));
        Sort();
        return Observations.Count > before;
    }

    /// <summary>Epoch by epoch, the observations of satellites that have an orbit and an antenna.</summary>
    public List<Observation[]> EpochsIn(SkyTable sky) =>
    [
        .. Observations.Where(seen => sky[seen.Prn, seen.GridIndex - sky.FirstIndex] is not null)
            .GroupBy(seen => seen.GridIndex).Select(epoch => epoch.DistinctBy(seen => seen.Prn).ToArray()),
    ];
}
