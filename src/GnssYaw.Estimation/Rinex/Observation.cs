namespace GnssYaw.Estimation;

/// <summary>One satellite's phase and code on two carriers at one epoch. It takes 32 bytes, for a day has millions.</summary>
/// <param name="Phase1Cycles">The first carrier's phase.</param>
/// <param name="Phase2Cycles">The second's.</param>
/// <param name="Code1M">The first carrier's code, or the only one.</param>
/// <param name="Code2LessCode1M">The second's, less that; NaN if the file has only one.</param>
/// <param name="Satellite">The <see cref="SatelliteId.Index"/>.</param>
/// <param name="Pair">The carriers' place in <see cref="SignalPair.All"/>.</param>
/// <param name="LostLock">The phase may have slipped since the last observation kept.</param>
internal readonly record struct Observation(
    double Phase1Cycles,
    double Phase2Cycles,
    double Code1M,
    float Code2LessCode1M,
    short Satellite,
    byte Pair,
    bool LostLock
);

/// <summary>What a receiver observed at one time tag, in GPS time. Each satellite is there once.</summary>
internal readonly record struct ObservedEpoch(double TagS, Observation[] Seen)
{
    /// <summary>The estimator works on this grid of epochs. Of denser files it keeps the epoch nearest to each.</summary>
    public const double GridS = 30;

    public long GridIndex => GridIndexOf(TagS);

    public double TagOffsetS => TagS - (GridIndex * GridS);

    /// <summary>The cells part just off the quarter minute, so that tags that jitter about it stay on one side.</summary>
    public static long GridIndexOf(double tagS) => (long)Math.Floor((tagS + (GridS / 2) - 0.6) / GridS);
}

/// <summary>What stood on a marker. When any of it changes, the phase centre may have moved.</summary>
/// <param name="Marker">The marker's name.</param>
/// <param name="AntennaType">With its radome.</param>
/// <param name="AntennaSerial">The antenna's serial number.</param>
/// <param name="EccentricityM">The antenna's height, east and north from the marker.</param>
internal sealed record StationSetup(string Marker, string AntennaType, string AntennaSerial, Vector3D EccentricityM)
{
    /// <summary>Archives spell one marker in several ways, but its first four letters stay.</summary>
    public bool IsSameAs(StationSetup other) =>
        this with { Marker = other.Marker } == other
        && string.Compare(Marker, 0, other.Marker, 0, 4, StringComparison.OrdinalIgnoreCase) == 0;
}

/// <summary>The observations made with one antenna in one place. A file holds several if its antenna was moved.</summary>
internal sealed class Occupation(string path, StationSetup setup)
{
    public string Path => path;

    public StationSetup Setup => setup;

    /// <summary>The file says that the antenna was set up anew, so this continues no earlier occupation.</summary>
    public bool StartsAnew { get; init; }

    /// <summary>After <see cref="Sort"/>, in order of time, with one for each epoch of the grid at most.</summary>
    public List<ObservedEpoch> Epochs { get; set; } = [];

    /// <summary>The marker's first word, since some put the whole address there.</summary>
    public string Name => setup.Marker.Length > 0 ? setup.Marker.Split(' ')[0] : System.IO.Path.GetFileName(path);

    public int ObservationCount => Epochs.Sum(epoch => epoch.Seen.Length);

    public string LeftOut(string why) => $"Station left out: {path}: {why}";

    public void Sort() =>
        Epochs = [.. Epochs.OrderBy(epoch => epoch.GridIndex).DistinctBy(epoch => epoch.GridIndex)];
}

/// <summary>What the estimator keeps of one observation file.</summary>
internal sealed class ObservationFile
{
    public List<Occupation> Occupations { get; } = [];

    /// <summary>The letters of the systems of which anything was kept.</summary>
    public HashSet<char> Systems { get; } = [];

    /// <summary>The GLONASS channels that the header states, by <see cref="SatelliteId.Index"/>.</summary>
    public Dictionary<int, int> Channels { get; } = [];

    /// <summary>What was damaged or had to be dropped, a sentence each.</summary>
    public List<string> Warnings { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>The epochs that were passed over because another lay nearer to the grid.</summary>
    public int ThinnedEpochs { get; set; }

    /// <summary>The epochs that were dropped for want of an orbit.</summary>
    public int OutsideEpochs { get; set; }
}
