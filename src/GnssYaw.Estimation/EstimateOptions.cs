namespace GnssYaw.Estimation;

/// <summary>Choices for <see cref="RateEstimator.FromObservations"/>.</summary>
public sealed record EstimateOptions
{
    /// <summary>The laws to fit, the catalog and the biases.</summary>
    public ModelOptions Model { get; init; } = new();

    /// <summary>RINEX clock files, whose satellite clocks replace those of the orbit files.</summary>
    public IReadOnlyList<string> ClockPaths { get; init; } = [];

    /// <summary>
    /// Picks, from the orbit's GPS satellites, those whose turns are wanted; null for all. The network uses all.
    /// </summary>
    public Func<IReadOnlyList<SatelliteId>, IEnumerable<SatelliteId>>? ChooseSatellites { get; init; }

    /// <summary>
    /// Leaves out the 30 minutes after each shadow, as GYM95 did. The recovery's direction is then not measured.
    /// </summary>
    public bool DropPostShadow { get; init; }

    /// <summary>Told of each stage in a few words, possibly from several threads.</summary>
    public Action<string>? Progress { get; init; }
}

/// <summary>What a network of stations showed.</summary>
public sealed class Estimate
{
    internal Estimate()
    {
    }

    /// <summary>One row for each turn, in order of time.</summary>
    public IReadOnlyList<YawRate> Rates { get; internal init; } = [];

    /// <summary>The yaw epoch by epoch around each turn, by time and satellite.</summary>
    public IReadOnlyList<ObservedYaw> ObservedYaw { get; internal init; } = [];

    /// <summary>The stations that took part.</summary>
    public IReadOnlyList<StationFit> Stations { get; internal init; } = [];

    /// <summary>Stations and satellites that were left out, and whatever had to be assumed, a sentence each.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}

/// <summary>How one station fits the network solution.</summary>
/// <param name="Name">Its marker name, or its file's name.</param>
/// <param name="Observations">The phases used.</param>
/// <param name="ScatterM">The robust scatter of its residuals, reduced to the zenith.</param>
public sealed record StationFit(string Name, int Observations, double ScatterM);
