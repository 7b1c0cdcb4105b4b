namespace GnssYaw.Estimation;

/// <summary>
/// One ionosphere-free phase between a station and a satellite, less the model, with its partials. A day has millions, so
/// they lie in arrays, 48 bytes each, and are changed in place.
/// </summary>
internal struct Link
{
    /// <summary>Observed minus computed, before any estimated parameter.</summary>
    public double PrefitM;

    /// <summary>After the station's parameters and the arc's bias. Both clocks are still in it.</summary>
    public float ResidualM;

    /// <summary>The unit vector to the satellite, on the station's axes.</summary>
    public float North, East, Up;

    public float ElevationDeg, WetMapping;

    /// <summary>The noise's variance at this elevation, relative to that at the zenith.</summary>
    public float Spread;

    /// <summary>From 1 down to 0 for an outlier.</summary>
    public float Trust;

    /// <summary>Its place among the station's arcs; <see cref="Dropped"/> once it is given up.</summary>
    public int Arc;

    /// <summary>The <see cref="SatelliteId.Index"/>.</summary>
    public short Satellite;

    public short Epoch;

    public const int Dropped = -1;
}

/// <summary>A run of unbroken phase of one satellite on one pair of carriers.</summary>
/// <param name="Pair">The carriers' place in <see cref="SignalPair.All"/>.</param>
/// <param name="NarrowLaneM">What a whole turn of wind-up adds to the phase.</param>
internal sealed record PhaseArc(byte Pair, double NarrowLaneM)
{
    /// <summary>Its bias in the latest solution of the network.</summary>
    public double BiasM { get; set; }

    /// <summary>The bias's place among the station's unknowns; zero if the network does not solve for it.</summary>
    public int Place { get; set; }

    public bool IsSolved => Place > 0;
}
