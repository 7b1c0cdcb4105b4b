namespace GnssYaw.Estimation;

/// <summary>What a network of stations, or a set of attitude files, showed.</summary>
public sealed class Estimate
{
    internal Estimate()
    {
    }

    /// <summary>One row for each turn, in order of time.</summary>
    public IReadOnlyList<YawRate> Rates { get; internal init; } = [];

    /// <summary>The yaw epoch by epoch around each turn, by time and satellite.</summary>
    public IReadOnlyList<ObservedYaw> ObservedYaw { get; internal init; } = [];

    /// <summary>The stations that took part; none if the input was attitudes.</summary>
    public IReadOnlyList<StationFit> Stations { get; internal init; } = [];

    /// <summary>Stations and satellites that were left out, and whatever had to be assumed, a sentence each.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>What is worth knowing but does not bear on the results, a sentence each.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];
}

/// <summary>How one station fits the network solution.</summary>
/// <param name="Name">Its marker name, or its file's name.</param>
/// <param name="Observations">The phases used.</param>
/// <param name="ScatterM">The robust scatter of its residuals, reduced to the zenith.</param>
public sealed record StationFit(string Name, int Observations, double ScatterM);
