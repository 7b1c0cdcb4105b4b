namespace GnssYaw.Estimation;

/// <summary>Choices for <see cref="RateEstimator.FromFiles"/>.</summary>
public sealed record EstimateOptions
{
    /// <summary>The laws to fit, the catalog and the biases.</summary>
    public ModelOptions Model { get; init; } = new();

    /// <summary>RINEX clock files, whose satellite clocks replace those of the orbit files.</summary>
    public IReadOnlyList<string> ClockPaths { get; init; } = [];

    /// <summary>
    /// Picks, from the orbit's satellites, those whose turns are wanted; null for all. The network uses all of GPS and of
    /// their systems.
    /// </summary>
    public Func<IReadOnlyList<SatelliteId>, IEnumerable<SatelliteId>>? ChooseSatellites { get; init; }

    /// <summary>
    /// Leaves out the 30 minutes after each shadow, as GYM95 did. The recovery's direction is then not measured.
    /// </summary>
    public bool DropPostShadow { get; init; }

    /// <summary>Told of each stage in a few words, possibly from several threads.</summary>
    public Action<string>? Progress { get; init; }
}
