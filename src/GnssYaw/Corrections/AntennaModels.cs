namespace GnssYaw;

/// <summary>The satellite and receiver antennas of an ANTEX file. Immutable.</summary>
public sealed class AntennaModels
{
    private readonly List<Antenna> antennas;

    internal AntennaModels(List<Antenna> antennas) => this.antennas = antennas;

    internal string Name { get; private init; } = "The ANTEX";

    /// <summary>Reads an ANTEX 1.x file, plain or compressed.</summary>
    /// <exception cref="InputException">The file is missing, damaged or of another kind.</exception>
    public static AntennaModels Load(string path)
    {
        using var reader = LineReader.Open(path);
        return new(new AntexReader(reader).Read()) { Name = reader.Name };
    }

    /// <summary>
    /// By spacecraft and date. An old ANTEX leaves a PRN open for a spacecraft that has since handed it over,
    /// so the PRN decides only where no spacecraft is known.
    /// </summary>
    internal Antenna? OfSatellite(SatelliteId satellite, Spacecraft spacecraft, Epoch time)
    {
        string prn = satellite.ToString();
        var own = spacecraft.Svn.Length == 0 ? [] : antennas.FindAll(antenna => antenna.Svn == spacecraft.Svn);
        bool Valid(Antenna antenna) => antenna.From <= time && time <= antenna.To;
        return own.FindLast(Valid)
            ?? own.Where(antenna => antenna.From <= time).MaxBy(antenna => antenna.From)
            ?? antennas.FindLast(antenna =>
                antenna.Serial == prn && Valid(antenna) && (antenna.Svn.Length == 0 || spacecraft.Svn.Length == 0)
            );
    }

    /// <summary>
    /// By RINEX antenna type: the unit's own calibration, else the type's mean, and never another unit's. As the IGS does,
    /// an uncalibrated radome falls back on the antenna without one.
    /// </summary>
    internal Antenna? OfReceiver(string type, string serial = "")
    {
        string model = type.PadRight(20)[..16].Trim(), radome = type.PadRight(20)[16..20].Trim();
        Antenna? Find(string cover, string unit) =>
            antennas.Find(antenna => antenna.Type == model.PadRight(16) + cover && antenna.Serial == unit);
        return Find(radome, serial) ?? Find(radome, "") ?? Find("NONE", serial) ?? Find("NONE", "");
    }
}
