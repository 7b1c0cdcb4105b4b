namespace GnssYaw.Estimation;

/// <summary>One ionosphere-free phase between a station and a satellite, less the model, with its partials.</summary>
internal sealed class Link
{
    public int Station { get; set; }

    public required int Prn { get; init; }

    public required int Epoch { get; init; }

    /// <summary>The run of unbroken phase that it belongs to, numbered within its station.</summary>
    public int Arc { get; set; }

    /// <summary>Observed minus computed, before any estimated parameter.</summary>
    public double PrefitM { get; set; }

    /// <summary>The same for the code, which only sets the start values of biases and missing clocks.</summary>
    public double CodeM { get; set; }

    /// <summary>After the station's parameters and the arc's bias. Both clocks are still in it.</summary>
    public double ResidualM { get; set; }

    /// <summary>The unit vector to the satellite.</summary>
    public required Vector3D Toward { get; init; }

    public required float ElevationDeg { get; init; }

    public required float WetMapping { get; init; }

    public required float NorthMapping { get; init; }

    public required float EastMapping { get; init; }

    /// <summary>The noise's variance at this elevation, relative to that at the zenith.</summary>
    public required float Spread { get; set; }

    /// <summary>From 1 down to 0 for an outlier.</summary>
    public float Trust { get; set; } = 1;

    /// <summary>The satellite may be turning, so the link is kept out of the network and saved for that turn.</summary>
    public bool InTurn { get; set; }

    /// <summary>Its arc has a bias in the network solution.</summary>
    public bool IsSolved { get; set; }
}

/// <summary>A station of the network with its links, in order of time.</summary>
internal sealed class Station(string name, List<Link> links)
{
    public string Name => name;

    public List<Link> Links => links;

    public int ArcCount { get; set; }

    /// <summary>The scatter of its phase at the zenith.</summary>
    public double SigmaM { get; set; } = 0.005;
}
