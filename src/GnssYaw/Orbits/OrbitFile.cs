namespace GnssYaw;

/// <summary>One position of a satellite, as a file gave it.</summary>
/// <param name="TimeS">Seconds of GPS time.</param>
/// <param name="PositionM">Earth-fixed.</param>
/// <param name="ClockS">The satellite's clock offset, or NaN.</param>
/// <param name="Line">The line of the file, for messages.</param>
/// <param name="AfterManoeuvre">The orbit was changed since the position before.</param>
internal readonly record struct OrbitNode(double TimeS, Vector3D PositionM, double ClockS, int Line, bool AfterManoeuvre)
{
    /// <summary>The position is a forecast, as in the second half of an ultra-rapid orbit.</summary>
    public bool IsPredicted { get; init; }

    public bool ClockIsPredicted { get; init; }

    /// <summary>The clock jumped or was swapped since the position before.</summary>
    public bool ClockHasEvent { get; init; }
}

/// <summary>What one orbit file holds, before it is joined to others.</summary>
internal sealed class OrbitFile(string name)
{
    public string Name => name;

    /// <summary>Each satellite's positions in order of time, by <see cref="SatelliteId.Index"/>; null where not listed.</summary>
    public List<OrbitNode>?[] Nodes { get; } = new List<OrbitNode>?[SatelliteId.IndexCount];

    /// <summary>The broadcast ephemerides, if this is a navigation file.</summary>
    public List<Ephemeris> Ephemerides { get; } = [];

    /// <summary>Where an orbit stands under two numbers, so that the spacecraft, and with it the law, is not sure.</summary>
    public List<NumberDoubt> NumbersInDoubt { get; } = [];

    public List<OrbitNote> Notes { get; } = [];

    /// <summary>The first few comments of the header.</summary>
    public List<string> Comments { get; } = [];

    public Epoch Start { get; set; }

    public Epoch End { get; set; }

    public double IntervalS { get; set; }

    public int LastLine { get; set; }

    /// <summary>The terrestrial frame's name, as the file spells it.</summary>
    public string Frame { get; set; } = "";

    /// <summary>Who made the orbit, as the file spells it.</summary>
    public string Agency { get; set; } = "";

    public static OrbitFile Read(LineReader reader) =>
        reader.Expect("an orbit", FileKind.Sp3, FileKind.Navigation) == FileKind.Sp3
            ? new Sp3Reader(reader).Read()
            : NavigationReader.Read(reader);

    public static OrbitFile Read(string path)
    {
        using var reader = LineReader.Open(path);
        return Read(reader);
    }
}
