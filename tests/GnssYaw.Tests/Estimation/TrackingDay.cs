using System.Collections.Concurrent;
using System.IO.Compression;
using GnssYaw.Estimation;

namespace GnssYaw.Tests;

/// <summary>A day of the reference data set's tracking data. Its whole estimate is made once, for all tests.</summary>
internal sealed class TrackingDay
{
    private static readonly ConcurrentDictionary<string, TrackingDay> Days = [];
    private static readonly ConcurrentDictionary<string, AntennaModels> Antex = [];

    private readonly Lazy<Estimate> whole;

    private TrackingDay(string name)
    {
        Folder = ReferenceData.Data($"tracking/{name}");
        bool isOld = string.CompareOrdinal(name, "2012") < 0;
        AntexPath = ReferenceData.Data(isOld ? "antex/igs08_1648.atx.gz" : "antex/igs14_sats_only.atx.gz");
        (Orbits, Antennas) = (OrbitSet.Load(Folder), Antex.GetOrAdd(AntexPath, AntennaModels.Load));
        Stations = [.. Directory.GetFiles(Path.Join(Folder, "obs")).Order(StringComparer.Ordinal)];
        whole = new(() => Run(Stations));
    }

    public string Folder { get; }

    public string AntexPath { get; }

    public OrbitSet Orbits { get; }

    public AntennaModels Antennas { get; }

    public string[] Stations { get; }

    public Estimate Whole => whole.Value;

    public static TrackingDay Of(string name) => Days.GetOrAdd(name, _ => new(name));

    /// <summary>The row of a satellite's turn that is under way at a time of its day.</summary>
    public static YawRate Turn(Estimate estimate, string satellite, string time) =>
        estimate.Rates
            .Where(row => $"{row.Satellite}" == satellite)
            .Single(row => row.Start < Epoch.Parse(time) && row.End > Epoch.Parse(time));

    public static string Unzip(string path)
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        return reader.ReadToEnd();
    }

    public Estimate Run(IEnumerable<string> stations, EstimateOptions? options = null) =>
        RateEstimator.FromFiles(stations, Orbits, Antennas, options);
}
